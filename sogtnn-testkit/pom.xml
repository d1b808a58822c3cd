<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sogtnn</groupId>
    <artifactId>sogtnn-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sogtnn-testkit</artifactId>
  <description>Contract tests that a plugin author inherits.</description>

  <dependencies>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
