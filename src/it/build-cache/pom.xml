<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.biu.it</groupId>
  <artifactId>build-cache</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules>
    <module>plain</module>
    <module>site</module>
    <module>app</module>
  </modules>
  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>
</project>
