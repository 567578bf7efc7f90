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
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
    <!-- Feign calls the default methods of JAX-RS interfaces through a private constructor. Undertow is to log as the rest do. -->
    <argLine>${test.jvm.args} --add-opens java.base/java.lang.invoke=ALL-UNNAMED -Dorg.jboss.logging.provider=slf4j</argLine>

    <conjure-java.version>8.45.0</conjure-java.version>
    <conjure-runtime.version>8.13.0</conjure-runtime.version>
    <conjure-typescript.version>3.8.1</conjure-typescript.version>
    <conjure-undertow.version>8.8.0</conjure-undertow.version>
    <dialogue.version>3.137.0</dialogue.version>
    <tools.dir>${project.build.directory}/tools</tools.dir>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Maven takes the nearest version, and these libraries need the highest. -->
      <dependency>
        <groupId>com.palantir.conjure.java</groupId>
        <artifactId>conjure-lib</artifactId>
        <version>${conjure-java.version}</version>
      </dependency>
      <dependency>
        <groupId>com.palantir.conjure.java.runtime</groupId>
        <artifactId>client-config</artifactId>
        <version>${conjure-runtime.version}</version>
      </dependency>
      <dependency>
        <groupId>com.palantir.conjure.java.runtime</groupId>
        <artifactId>keystores</artifactId>
        <version>${conjure-runtime.version}</version>
      </dependency>
      <dependency>
        <groupId>com.palantir.conjure.java.runtime</groupId>
        <artifactId>conjure-java-jackson-serialization</artifactId>
        <version>${conjure-runtime.version}</version>
      </dependency>
      <dependency>
        <groupId>com.palantir.tracing</groupId>
        <artifactId>tracing-undertow</artifactId>
        <version>6.4.0</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- The kit. All else here is under test. -->
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-test-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>

    <!-- What the generated code needs. -->
    <dependency>
      <groupId>com.palantir.conjure.java</groupId>
      <artifactId>conjure-lib</artifactId>
    </dependency>
    <dependency>
      <groupId>com.palantir.dialogue</groupId>
      <artifactId>dialogue-target</artifactId>
      <version>${dialogue.version}</version>
    </dependency>
    <dependency>
      <groupId>com.palantir.conjure.java</groupId>
      <artifactId>conjure-undertow-lib</artifactId>
      <version>${conjure-undertow.version}</version>
    </dependency>
    <dependency>
      <groupId>jakarta.ws.rs</groupId>
      <artifactId>jakarta.ws.rs-api</artifactId>
      <version>3.1.0</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.findbugs</groupId>
      <artifactId>jsr305</artifactId>
      <version>3.0.2</version>
    </dependency>

    <!-- The runtimes. -->
    <dependency>
      <groupId>com.palantir.dialogue</groupId>
      <artifactId>dialogue-serde</artifactId>
      <version>${dialogue.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.palantir.dialogue</groupId>
      <artifactId>dialogue-apache-hc5-client</artifactId>
      <version>${dialogue.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.palantir.conjure.java.runtime</groupId>
      <artifactId>conjure-java-jaxrs-client</artifactId>
      <version>${conjure-runtime.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.palantir.conjure.java.runtime</groupId>
      <artifactId>conjure-java-jackson-serialization</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.palantir.conjure.java</groupId>
      <artifactId>conjure-java-undertow-runtime</artifactId>
      <version>${conjure-undertow.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp</artifactId>
      <version>${okhttp.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- The runtimes log each bad message, and the suite sends hundreds on purpose. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>1.7.36</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>1.7.36</version>
      <scope>test</scope>
    </dependency>

    <!-- Only for running the verification server in a container. -->
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>${testcontainers.version}</version>
      <scope>test</scope>
    </dependency>

    <!-- Runs compliance classes from within other tests. -->
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-testkit</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- This module is built last, so the tests of the project as a whole are here. -->
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>conjure-tools</id>
            <phase>initialize</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <outputDirectory>${tools.dir}</outputDirectory>
              <artifactItems>
                <artifactItem>
                  <groupId>com.palantir.conjure</groupId>
                  <artifactId>conjure</artifactId>
                  <version>${conjure.version}</version>
                  <type>tgz</type>
                </artifactItem>
                <artifactItem>
                  <groupId>com.palantir.conjure.java</groupId>
                  <artifactId>conjure-java</artifactId>
                  <version>${conjure-java.version}</version>
                  <type>tgz</type>
                </artifactItem>
                <artifactItem>
                  <groupId>com.palantir.conjure.typescript</groupId>
                  <artifactId>conjure-typescript</artifactId>
                  <version>${conjure-typescript.version}</version>
                  <type>tgz</type>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>generate</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-XX:+UseSerialGC</argument>
                <argument>-cp</argument>
                <argument>${tools.dir}/conjure-java-${conjure-java.version}/lib/*</argument>
                <argument>${project.basedir}/src/build/Generate.java</argument>
                <argument>${project.basedir}</argument>
                <argument>${project.build.directory}</argument>
                <argument>${tools.dir}/conjure-${conjure.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <!-- Main sources, so that a change to a test does not compile them again. -->
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${project.build.directory}/generated-sources/conjure</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <!-- Every main source is generated, so none is linted. -->
            <id>default-compile</id>
            <configuration>
              <proc>none</proc>
              <failOnWarning>false</failOnWarning>
              <showWarnings>false</showWarnings>
              <annotationProcessorPaths combine.self="override"/>
              <compilerArgs combine.self="override">
                <arg>-XDstringConcat=inline</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- See docs/benchmark.md. -->
      <id>benchmark</id>
      <properties>
        <benchmark.rounds>7</benchmark.rounds>
        <benchmark.pairs>all</benchmark.pairs>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>benchmark</id>
                <phase>verify</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <arguments>
                    <argument>-cp</argument>
                    <classpath/>
                    <argument>io.github.conjurecompliance.example.benchmark.Benchmark</argument>
                    <argument>${maven.multiModuleProjectDirectory}</argument>
                    <argument>${benchmark.rounds}</argument>
                    <argument>${benchmark.pairs}</argument>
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
