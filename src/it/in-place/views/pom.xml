<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.biu.it</groupId>
    <artifactId>in-place</artifactId>
    <version>1</version>
  </parent>
  <artifactId>in-place-views</artifactId>
  <build>
    <plugins>
      <!-- Copies a source only over an older file. -->
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>2.6</version>
      </plugin>
    </plugins>
  </build>
</project>
