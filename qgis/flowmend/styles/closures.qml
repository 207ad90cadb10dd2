<qgis version="3.22" styleCategories="Symbology|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="all">
      <rule key="r0" symbol="0" label="Closed, unusual or without data, and left as counted"/>
    </rules>
    <symbols>
      <symbol name="0" type="fill" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option name="color" type="QString" value="70,120,100,35"/>
            <Option name="style" type="QString" value="solid"/>
            <Option name="outline_color" type="QString" value="70,120,100,255"/>
            <Option name="outline_width" type="QString" value="0.35"/>
            <Option name="outline_style" type="QString" value="dot"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <temporal enabled="1" mode="2" limitMode="1" startField="start" endField="time_last"/>
  <layerGeometryType>2</layerGeometryType>
</qgis>
