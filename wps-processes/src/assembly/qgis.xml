<?xml version="1.0" encoding="UTF-8"?>
<!-- For "Install from ZIP" in QGIS's plugin manager. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>flowmend</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>../qgis/flowmend</directory>
      <outputDirectory/>
      <includes>
        <include>*.py</include>
        <include>processes.tsv</include>
        <include>styles/*.qml</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>../qgis/flowmend/metadata.txt</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
  </files>
</assembly>
