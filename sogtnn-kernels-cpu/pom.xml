<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sogtnn</groupId>
    <artifactId>sogtnn-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sogtnn-kernels-cpu</artifactId>
  <description>The default back end: Vector API and threads.</description>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>openblas</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <!-- javac always warns of an incubator module, and JDK 17 cannot turn that off. -->
    <lint.werror>false</lint.werror>
  </properties>
</project>
