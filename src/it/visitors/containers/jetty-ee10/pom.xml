<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.biu.it</groupId>
    <artifactId>containers</artifactId>
    <version>1</version>
  </parent>
  <artifactId>jetty-ee10</artifactId>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.eclipse.jetty.ee10</groupId>
      <artifactId>jetty-ee10-annotations</artifactId>
      <version>12.1.15</version>
    </dependency>
  </dependencies>
</project>
