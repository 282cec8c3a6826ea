<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>zip</id>
  <formats>
    <format>zip</format>
  </formats>

  <files>
    <file>
      <source>../../petrifmu</source>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>../../petrifmu.cmd</source>
      <lineEnding>dos</lineEnding>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>../..</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>scenarios/**</include>
      </includes>
      <excludes>
        <exclude>scenarios/pom.xml</exclude>
        <exclude>scenarios/target/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${notices}</directory>
      <outputDirectory/>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.petrifmu:petrifmu-cli</include>
      </includes>
      <outputFileNameMapping>petrifmu.jar</outputFileNameMapping>
    </dependencySet>
    <dependencySet>
      <!-- Libraries stay jars of their own: JavaFMI's licence (LGPL) wants it replaceable. -->
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.petrifmu:petrifmu-cli</exclude>
      </excludes>
      <outputDirectory>lib</outputDirectory>
    </dependencySet>
  </dependencySets>
</assembly>
