<qgis version="3.22" labelsEnabled="1" styleCategories="Symbology|Labeling|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
  <renderer-v2 type="singleSymbol">
    <symbols>
      <symbol name="0" type="fill" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option name="color" type="QString" value="255,255,255,255"/>
            <Option name="style" type="QString" value="no"/>
            <Option name="outline_color" type="QString" value="180,180,180,255"/>
            <Option name="outline_width" type="QString" value="0.15"/>
            <Option name="outline_style" type="QString" value="solid"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple">
    <settings>
      <text-style fieldName="regexp_replace(name, '^-?[0-9]+_-?[0-9]+$', '')" isExpression="1"
                  allowHtml="0" fontSize="8" fontWeight="50" textColor="60,68,77,255" textOpacity="1">
        <text-buffer bufferDraw="1" bufferSize="0.6" bufferColor="255,255,255,255" bufferOpacity="1"/>
      </text-style>
      <text-format autoWrapLength="16" useMaxLineLengthForAutoWrap="1" multilineAlign="1"/>
      <placement placement="1" quadOffset="7" yOffset="3" offsetUnits="MM" centroidWhole="1" centroidInside="1" priority="6"/>
      <rendering drawLabels="1" obstacle="0"/>
    </settings>
  </labeling>
  <layerGeometryType>2</layerGeometryType>
</qgis>
