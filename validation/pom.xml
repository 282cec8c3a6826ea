<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.petrifmu</groupId>
    <artifactId>petrifmu</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>petrifmu-validation</artifactId>
  <description>Reference results, tests in third-party importers, and benchmarks.</description>

  <properties>
    <validation.sources>src/test/java</validation.sources>
    <validation.uncompiled>**/SirioAgreementTest.java</validation.uncompiled>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.petrifmu</groupId>
      <artifactId>petrifmu-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.petrifmu</groupId>
      <artifactId>petrifmu-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- ArchUnit logs through SLF4J, which complains unless it has somewhere to write. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <testSourceDirectory>${validation.sources}</testSourceDirectory>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <testExcludes>
            <testExclude>${validation.uncompiled}</testExclude>
          </testExcludes>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- The launcher builds without tests, and so without their jars. -->
      <id>test-helpers</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.petrifmu</groupId>
          <artifactId>petrifmu-engine</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
        <dependency>
          <groupId>org.petrifmu</groupId>
          <artifactId>petrifmu-fmu-export</artifactId>
          <version>${project.version}</version>
          <type>test-jar</type>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>interop</id>
      <properties>
        <validation.uncompiled>nothing</validation.uncompiled>
      </properties>
      <dependencies>
        <dependency>
          <!-- AGPL, so it stays in this profile and the benchmark's, and out of every jar. -->
          <groupId>org.oris-tool</groupId>
          <artifactId>sirio</artifactId>
          <version>2.0.3</version>
          <scope>test</scope>
          <exclusions>
            <exclusion>
              <groupId>org.slf4j</groupId>
              <artifactId>slf4j-simple</artifactId>
            </exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <!-- The benchmark takes the place of the tests. -Dbenchmark gives its arguments. -->
      <id>benchmark</id>
      <properties>
        <validation.sources>src/benchmark/java</validation.sources>
        <benchmark/>
        <petrifmu.python>python3</petrifmu.python>
        <petrifmu.thirdParty/>
        <petrifmu.prism/>
        <petrifmu.greatspn/>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.openjdk.jmh</groupId>
          <artifactId>jmh-generator-annprocess</artifactId>
          <version>1.37</version>
          <scope>test</scope>
        </dependency>
        <dependency>
          <!-- AGPL, so it stays in this profile and `interop`, and out of every jar. -->
          <groupId>org.oris-tool</groupId>
          <artifactId>sirio</artifactId>
          <version>2.0.3</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <directory>${project.basedir}/target/benchmark</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <proc>full</proc>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <configuration>
              <excludeGeneratedSources>true</excludeGeneratedSources>
            </configuration>
          </plugin>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <version>3.5.0</version>
            <executions>
              <execution>
                <phase>integration-test</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <workingDirectory>${maven.multiModuleProjectDirectory}</workingDirectory>
                  <commandlineArgs>
                    -XX:+UseSerialGC -Dfile.encoding=UTF-8 -classpath %classpath
                    "-Dpetrifmu.python=${petrifmu.python}" "-Dpetrifmu.thirdParty=${petrifmu.thirdParty}"
                    "-Dpetrifmu.prism=${petrifmu.prism}" "-Dpetrifmu.greatspn=${petrifmu.greatspn}"
                    org.petrifmu.validation.benchmark.Benchmark ${benchmark}
                  </commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
