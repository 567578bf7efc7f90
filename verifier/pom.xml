<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.conjurecompliance</groupId>
    <artifactId>conjure-compliance-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>conjure-compliance-verifier</artifactId>
  <name>Conjure Compliance verifier</name>
  <description>Loads suites, serves and drives cases, gives verdicts and writes reports.</description>

  <properties>
    <module.name>io.github.conjurecompliance.verifier</module.name>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>conjure-compliance-wire</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- ClientAdapter.ofInterfaces takes the user's ObjectMapper. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <!-- Ignore lists may be YAML. -->
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
    </dependency>
    <!-- The verification server, which has to see malformed requests. It is relocated into this module's jar. -->
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
      <version>${netty.version}</version>
      <exclusions>
        <!-- TLS and native transports, which the server does not use. -->
        <exclusion>
          <groupId>io.netty</groupId>
          <artifactId>netty-handler</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Sends requests to a server under test, and controls a verification server at a URL. -->
    <dependency>
      <groupId>com.squareup.okhttp3</groupId>
      <artifactId>okhttp</artifactId>
      <version>${okhttp.version}</version>
    </dependency>
    <!-- Only users who run the verification server in a container add this. -->
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers</artifactId>
      <version>${testcontainers.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
    <!-- Tests read the reports as their readers do: with a Markdown parser and a browser. -->
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-gfm-tables</artifactId>
      <version>0.24.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.commonmark</groupId>
      <artifactId>commonmark-ext-autolink</artifactId>
      <version>0.24.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.38.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
      <resource>
        <directory>${project.basedir}/..</directory>
        <targetPath>io/github/conjurecompliance/verifier/format</targetPath>
        <includes>
          <include>test-cases.json</include>
          <include>verification-api.conjure.json</include>
          <include>shapes-test-cases.json</include>
          <include>shapes-api.conjure.json</include>
        </includes>
      </resource>
      <resource>
        <directory>${project.basedir}/../suite</directory>
        <targetPath>io/github/conjurecompliance/verifier/format</targetPath>
        <includes>
          <include>values.yml</include>
        </includes>
      </resource>
      <resource>
        <directory>${project.basedir}/..</directory>
        <targetPath>META-INF</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would take the shaded jar for up to date, and shade it again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <!--
          The jar gets a private copy of Netty and the installed pom names none, so a project's own Netty can be any
          version. The sources import io.netty, so that an IDE and a build that stops before this phase need nothing special.
        -->
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <artifactSet>
                <includes>
                  <include>io.netty:*</include>
                </includes>
              </artifactSet>
              <relocations>
                <relocation>
                  <!-- The copy takes its settings from the kit, and not from system properties. -->
                  <pattern>io.netty.util.internal.SystemPropertyUtil</pattern>
                  <shadedPattern>io.github.conjurecompliance.verifier.transport.NettySettings</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.netty</pattern>
                  <shadedPattern>io.github.conjurecompliance.verifier.shaded.netty</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>io.netty:*</artifact>
                  <excludes>
                    <exclude>io/netty/util/internal/SystemPropertyUtil*</exclude>
                    <!-- Without these the copy logs through the JDK, and does not start the project's logging library. -->
                    <exclude>io/netty/util/internal/logging/*Slf4J*</exclude>
                    <exclude>io/netty/util/internal/logging/Log4J*</exclude>
                    <!-- A project's own Netty and its tools would read these. -->
                    <exclude>META-INF/*.*</exclude>
                    <exclude>META-INF/native-image/**</exclude>
                    <exclude>META-INF/services/**</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>index-suites</id>
            <phase>process-classes</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>io.github.conjurecompliance.verifier.format.SuiteIndex</mainClass>
              <arguments>
                <argument>${project.build.outputDirectory}</argument>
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
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>../wire/src/fixtures/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
