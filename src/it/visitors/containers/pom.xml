<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.biu.it</groupId>
    <artifactId>visitors</artifactId>
    <version>1</version>
  </parent>
  <artifactId>containers</artifactId>
  <packaging>pom</packaging>
  <!-- Each gathers the jars on which RunTomcat.java or RunJetty.java serves the war. -->
  <modules>
    <module>tomcat9</module>
    <module>tomcat11</module>
    <module>jetty-ee8</module>
    <module>jetty-ee10</module>
  </modules>
  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
