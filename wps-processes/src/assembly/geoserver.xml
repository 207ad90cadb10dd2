<?xml version="1.0" encoding="UTF-8"?>
<!-- To unpack into WEB-INF/lib. GeoServer has GeoTools, JTS and EJML already. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>geoserver</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes>
        <include>org.flowmend:flowmend-*</include>
      </includes>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>../LICENSE</source>
      <destName>flowmend-LICENSE.txt</destName>
    </file>
  </files>
</assembly>
