<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.biu.it</groupId>
  <artifactId>dev-server</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <modules>
    <module>web</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>dev.biu</groupId>
        <artifactId>biu-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
        <configuration>
          <headers>
            <Access-Control-Allow-Origin>*</Access-Control-Allow-Origin>
          </headers>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
