<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.biu.it</groupId>
    <artifactId>visitors</artifactId>
    <version>1</version>
  </parent>
  <artifactId>war</artifactId>
  <packaging>war</packaging>
  <dependencies>
    <dependency>
      <groupId>dev.biu</groupId>
      <artifactId>biu-runtime</artifactId>
      <version>${biu.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.biu.it</groupId>
      <artifactId>widgets</artifactId>
      <version>1</version>
    </dependency>
    <dependency>
      <groupId>org.webjars</groupId>
      <artifactId>jquery</artifactId>
      <version>3.7.1</version>
    </dependency>
  </dependencies>
</project>
