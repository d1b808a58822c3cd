<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sogtnn</groupId>
    <artifactId>sogtnn-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sogtnn-kernels-aparapi</artifactId>
  <description>The OpenCL back end.</description>

  <dependencies>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.aparapi</groupId>
      <artifactId>aparapi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- An OpenCL driver may replace the JVM's signal handlers; libjsig chains them. -->
          <environmentVariables>
            <LD_PRELOAD>${java.home}/lib/libjsig.so</LD_PRELOAD>
            <POCL_SIGFPE_HANDLER>0</POCL_SIGFPE_HANDLER>
            <!-- A small limit lets a test see whether the kernel's own limit is heeded. -->
            <POCL_MAX_WORK_GROUP_SIZE>16</POCL_MAX_WORK_GROUP_SIZE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
