<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vcts</groupId>
    <artifactId>vcts</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>vcts-hil-rig</artifactId>
  <description>The bench: sets up, runs and judges scenarios.</description>

  <dependencies>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-onboard</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-trackside</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-plant-sim</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>scenarios</directory>
        <targetPath>org/vcts/rig/scenario/examples</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
