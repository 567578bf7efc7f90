<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.conjurecompliance</groupId>
    <artifactId>conjure-compliance-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>conjure-compliance-bom</artifactId>
  <packaging>pom</packaging>
  <name>Conjure Compliance BOM</name>
  <description>Gives all of the kit's artifacts one version, and manages nothing else.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-test-engine</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-junit-extension</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-verifier</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-wire</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-cli</artifactId>
        <version>${project.version}</version>
        <classifier>standalone</classifier>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-suite</artifactId>
        <version>${project.version}</version>
        <type>conjure.json</type>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-suite</artifactId>
        <version>${project.version}</version>
        <type>json</type>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-suite</artifactId>
        <version>${project.version}</version>
        <type>conjure.json</type>
        <classifier>shapes</classifier>
      </dependency>
      <dependency>
        <groupId>${project.groupId}</groupId>
        <artifactId>conjure-compliance-suite</artifactId>
        <version>${project.version}</version>
        <type>json</type>
        <classifier>shapes</classifier>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- Publishes this pom without its parent, which would set a user's JUnit and Jackson to the oldest supported versions. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
        <version>1.8.0</version>
        <executions>
          <execution>
            <phase>process-resources</phase>
            <goals>
              <goal>flatten</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <updatePomFile>true</updatePomFile>
              <flattenMode>ossrh</flattenMode>
              <pomElements>
                <dependencyManagement>interpolate</dependencyManagement>
                <dependencies>remove</dependencies>
                <distributionManagement>remove</distributionManagement>
              </pomElements>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
