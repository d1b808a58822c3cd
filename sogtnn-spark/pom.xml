<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sogtnn</groupId>
    <artifactId>sogtnn-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>sogtnn-spark</artifactId>
  <description>Optional: scans on Apache Spark.</description>

  <properties>
    <!-- Spark's jars lack some annotation classes, and its manifests name absent files. -->
    <lint.javac>-Xlint:all,-processing,-classfile,-path,-options</lint.javac>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-workflows</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- The test on a cluster starts the launcher. -->
    <dependency>
      <groupId>org.sogtnn</groupId>
      <artifactId>sogtnn-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-reads=org.sogtnn.spark=ALL-UNNAMED</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/spark</outputDirectory>
              <resources>
                <resource>
                  <directory>src/main/dist</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/spark/module</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/spark/jars</outputDirectory>
              <includeScope>runtime</includeScope>
              <!-- Ours are on the module path, and Logback is the one SLF4J provider. -->
              <excludeArtifactIds>log4j-slf4j2-impl</excludeArtifactIds>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
