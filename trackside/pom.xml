<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vcts</groupId>
    <artifactId>vcts</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>vcts-trackside</artifactId>
  <description>What runs beside the line: the radio block centre, the interlocking and the planner.</description>

  <dependencies>
    <dependency>
      <groupId>org.vcts</groupId>
      <artifactId>vcts-proto</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
    </dependency>
  </dependencies>
</project>
