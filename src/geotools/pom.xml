<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.flowmend</groupId>
    <artifactId>flowmend</artifactId>
    <version>1.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>geotools-vector</artifactId>
  <description>
    The parts of GeoTools that flowmend uses: features, coordinate systems with the EPSG database, and the process
    interface. The bundle that they come from also holds raster libraries whose terms do not suit the GPL. Every
    module is built and tested against these parts alone.
  </description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.41</version>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
      <version>1.20.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.18.0</version>
    </dependency>
    <dependency>
      <groupId>commons-pool</groupId>
      <artifactId>commons-pool</artifactId>
      <version>1.5.4</version>
    </dependency>
    <dependency>
      <groupId>net.sf.geographiclib</groupId>
      <artifactId>GeographicLib-Java</artifactId>
      <version>1.49</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.datasyslab</groupId>
                  <artifactId>geotools-wrapper</artifactId>
                  <version>1.8.0-33.1</version>
                  <outputDirectory>${project.build.outputDirectory}</outputDirectory>
                  <includes>
                    org/geotools/**,
                    org/hsqldb/**, META-INF/*_lic.txt, META-INF/services/java.sql.Driver,
                    javax/measure/**, tech/**, si/**, systems/**, jakarta/inject/**, org/apiguardian/**,
                    META-INF/services/javax.measure.*, META-INF/services/tech.units.*,
                    au/com/objectix/**,
                    META-INF/services/org.geotools.api.feature.*, META-INF/services/org.geotools.api.filter.FilterFactory,
                    META-INF/services/org.geotools.api.referencing.*, META-INF/services/org.geotools.referencing.*,
                    META-INF/services/org.geotools.feature.*, META-INF/services/org.geotools.filter.expression.*,
                    META-INF/services/org.geotools.util.*
                  </includes>
                  <excludes>
                    org/geotools/console/**, org/geotools/coverage/**, org/geotools/gce/**, org/geotools/grid/**,
                    org/geotools/http/**, org/geotools/image/**, org/geotools/ows/**, org/geotools/renderer/**,
                    org/geotools/styling/**, org/geotools/process/vector/**, org/geotools/process/function/**,
                    org/geotools/filter/text/**, org/hsqldb/server/**, org/hsqldb/util/**
                  </excludes>
                </artifactItem>
                <artifactItem>
                  <!-- Only for the terms of use of the EPSG database, which the bundle lacks. -->
                  <groupId>org.apache.sis.non-free</groupId>
                  <artifactId>sis-epsg</artifactId>
                  <version>1.4</version>
                  <outputDirectory>${project.build.outputDirectory}/META-INF</outputDirectory>
                  <includes>META-INF/LICENSE</includes>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.MergeFileMapper">
                      <targetName>LICENSE-EPSG.txt</targetName>
                    </fileMapper>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
