<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="nullSymbol"/>
  <labeling type="rule-based">
    <rules>
      <rule description="Town" filter="kind = 'town'">
        <settings>
          <text-style fieldName="name" isExpression="0" allowHtml="0" fontWeight="50" fontSize="10" fontItalic="1" textColor="111,119,128,255" textOpacity="1">
            <text-buffer bufferDraw="1" bufferSize="0.6" bufferColor="247,247,244,255" bufferOpacity="1"/>
          </text-style>
          <placement placement="1" quadOffset="4" priority="2"/>
          <rendering drawLabels="1" obstacle="0"/>
        </settings>
      </rule>
      <rule description="Neighbourhood" filter="kind = 'neighbourhood'">
        <settings>
          <text-style fieldName="name" isExpression="0" allowHtml="0" fontWeight="50" fontSize="8" fontItalic="1" textColor="111,119,128,255" textOpacity="1">
            <text-buffer bufferDraw="1" bufferSize="0.6" bufferColor="247,247,244,255" bufferOpacity="1"/>
          </text-style>
          <placement placement="1" quadOffset="4" priority="2"/>
          <rendering drawLabels="1" obstacle="0"/>
        </settings>
      </rule>
      <rule description="Credit" filter="kind = 'credit'">
        <settings>
          <text-style fieldName="name" isExpression="0" allowHtml="0" fontWeight="50" fontSize="7" fontItalic="0" textColor="111,119,128,255" textOpacity="1">
            <text-buffer bufferDraw="1" bufferSize="0.6" bufferColor="247,247,244,255" bufferOpacity="1"/>
          </text-style>
          <placement placement="1" quadOffset="0" priority="10"/>
          <rendering drawLabels="1" obstacle="0" displayAll="1"/>
        </settings>
      </rule>
    </rules>
  </labeling>
  <layerGeometryType>0</layerGeometryType>
</qgis>
