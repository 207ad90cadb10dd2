<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flowmend</groupId>
    <artifactId>flowmend</artifactId>
    <version>1.2.0</version>
  </parent>
  <artifactId>flowmend-benchmarks</artifactId>
  <description>Times flowmend and its peer. No part of any release.</description>

  <dependencies>
    <dependency>
      <groupId>org.flowmend</groupId>
      <artifactId>flowmend-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <version>1.5.6.0</version>
    </dependency>
  </dependencies>
</project>
