<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.conjurecompliance</groupId>
    <artifactId>conjure-compliance-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>conjure-compliance-suite</artifactId>
  <name>Conjure Compliance suite</name>
  <description>The published test-cases.json and IR, and the compiler that makes them.</description>

  <properties>
    <module.name>io.github.conjurecompliance.suite</module.name>
    <conjure.home>${project.build.directory}/conjure-${conjure.version}</conjure.home>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-verifier</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>reference-files</id>
            <phase>none</phase>
          </execution>
          <execution>
            <id>conjure-compiler</id>
            <phase>initialize</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>com.palantir.conjure</groupId>
                  <artifactId>conjure</artifactId>
                  <version>${conjure.version}</version>
                  <type>tgz</type>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <conjure.home>${conjure.home}</conjure.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
      <plugin>
        <!-- Implementations in other languages depend on the two files alone. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <!-- Early, so that example-consumer finds the IR in a build that stops before packaging. -->
            <phase>initialize</phase>
            <goals>
              <goal>attach-artifact</goal>
            </goals>
            <configuration>
              <artifacts>
                <artifact>
                  <file>${maven.multiModuleProjectDirectory}/test-cases.json</file>
                  <type>json</type>
                </artifact>
                <artifact>
                  <file>${maven.multiModuleProjectDirectory}/verification-api.conjure.json</file>
                  <type>conjure.json</type>
                </artifact>
                <artifact>
                  <file>${maven.multiModuleProjectDirectory}/shapes-test-cases.json</file>
                  <type>json</type>
                  <classifier>shapes</classifier>
                </artifact>
                <artifact>
                  <file>${maven.multiModuleProjectDirectory}/shapes-api.conjure.json</file>
                  <type>conjure.json</type>
                  <classifier>shapes</classifier>
                </artifact>
              </artifacts>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- mvn -pl suite -am -Pupdate-suite compile -->
      <id>update-suite</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>io.github.conjurecompliance.suite.SuiteCompiler</mainClass>
                  <arguments>
                    <argument>${project.basedir}/..</argument>
                    <argument>${conjure.home}</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
