<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.biu.it</groupId>
    <artifactId>in-place</artifactId>
    <version>1</version>
  </parent>
  <artifactId>in-place-web</artifactId>
  <packaging>war</packaging>
  <dependencies>
    <dependency>
      <groupId>dev.biu.it</groupId>
      <artifactId>in-place-files</artifactId>
      <version>1</version>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <!-- Deletes older files that it did not copy. -->
      <plugin>
        <artifactId>maven-war-plugin</artifactId>
        <version>3.3.2</version>
        <configuration>
          <failOnMissingWebXml>false</failOnMissingWebXml>
          <outdatedCheckPath>/</outdatedCheckPath>
          <warSourceExcludes>**/*.ts, drafts/**</warSourceExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
