<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.succinct</groupId>
    <artifactId>lucene-succinct</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>lucene-succinct-blacklab</artifactId>
  <name>lucene-succinct-blacklab</name>
  <description>BlackLab as a rival in the benchmarks. Only the lint profile and its own run script build it.</description>

  <properties>
    <blacklab.version>4.0.0</blacklab.version>
    <!-- BlackLab's own Lucene, which is why it has a class path to itself. -->
    <lucene.version>8.11.1</lucene.version>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>nl.inl.blacklab</groupId>
      <artifactId>blacklab-engine</artifactId>
      <version>${blacklab.version}</version>
    </dependency>
    <dependency>
      <groupId>nl.inl.blacklab</groupId>
      <artifactId>blacklab-query-parser</artifactId>
      <version>${blacklab.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>driver</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
