<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>
  <groupId>dev.biu.it</groupId>
  <artifactId>dev-loop</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules>
    <module>library</module>
    <module>app</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>dev.biu</groupId>
        <artifactId>biu-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
