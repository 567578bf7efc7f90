<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.conjurecompliance</groupId>
    <artifactId>conjure-compliance-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>conjure-compliance-example-consumer</artifactId>
  <description>Real clients and servers, checked through the public API alone.</description>

  <properties>
    <module.name>io.github.conjurecompliance.example</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-test-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
