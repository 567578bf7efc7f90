<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.conjurecompliance</groupId>
    <artifactId>conjure-compliance-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>conjure-compliance-suite</artifactId>
  <description>The published test-cases.json and IR, and the compiler that makes them.</description>

  <properties>
    <module.name>io.github.conjurecompliance.suite</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-verifier</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
