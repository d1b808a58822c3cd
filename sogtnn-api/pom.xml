<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sogtnn</groupId>
    <artifactId>sogtnn-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sogtnn-api</artifactId>
  <description>The contracts, the problem and result types, and the Solver entry point.</description>
</project>
