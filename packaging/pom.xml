<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.petrifmu</groupId>
    <artifactId>petrifmu</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>petrifmu-packaging</artifactId>
  <packaging>pom</packaging>
  <description>The zip: launchers, jars, scenarios, docs and the libraries' licence notices.</description>

  <properties>
    <notices>${project.build.directory}/notices</notices>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.petrifmu</groupId>
      <artifactId>petrifmu-api</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>petrifmu-${project.version}</finalName>
    <plugins>
      <plugin>
        <!-- Lists each library with the licence that its pom declares. One that declares none fails the build. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <version>2.4.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>add-third-party</goal>
            </goals>
            <configuration>
              <acceptPomPackaging>true</acceptPomPackaging>
              <includedScopes>compile,runtime</includedScopes>
              <excludedGroups>org\.petrifmu</excludedGroups>
              <excludeTransitiveDependencies>false</excludeTransitiveDependencies>
              <failOnMissing>true</failOnMissing>
              <force>true</force>
              <sortArtifactByName>true</sortArtifactByName>
              <fileTemplate>${project.basedir}/src/third-party.ftl</fileTemplate>
              <outputDirectory>${notices}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>org.petrifmu</excludeGroupIds>
              <includes>**/LICENSE*,**/NOTICE*,**/*-LICENSE,**/*-NOTICE,**/AL2.0,**/LGPL*,about.*,about_files/**</includes>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <outputDirectory>${notices}/licenses</outputDirectory>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/zip.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
