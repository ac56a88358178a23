<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vcts</groupId>
    <artifactId>vcts</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>vcts-onboard</artifactId>
  <description>The onboard controller: estimation, tactics, control and protection.</description>

  <dependencies>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>57.1.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <version>1.9.3</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <executions>
              <execution>
                <phase>test-compile</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <targetClasses>org.vcts.onboard.protection.*</targetClasses>
              <targetTests>org.vcts.onboard.protection.*</targetTests>
              <!-- Brute force takes seconds for each mutant, and the worked cases must find them without it. -->
              <excludedTestClasses>*PropertyTest</excludedTestClasses>
              <mutationThreshold>95</mutationThreshold>
              <outputFormats>HTML,XML</outputFormats>
              <timeoutConstant>1500</timeoutConstant>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
