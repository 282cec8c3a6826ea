<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.petrifmu</groupId>
    <artifactId>petrifmu</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>petrifmu-fmu-export</artifactId>
  <description>Turns a net into C, compiles it and packs the FMU.</description>

  <dependencies>
    <dependency>
      <groupId>org.petrifmu</groupId>
      <artifactId>petrifmu-io</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/c</directory>
        <targetPath>org/petrifmu/export/c</targetPath>
      </resource>
    </resources>
  </build>
</project>
