<qgis version="3.22" styleCategories="Symbology|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="all">
      <rule key="r0" symbol="0" label="Declared gap" filter="&quot;source&quot; = 'declared'"/>
      <rule key="r1" symbol="1" label="Detected gap" filter="&quot;source&quot; = 'detected'"/>
    </rules>
    <symbols>
      <symbol name="0" type="fill" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option name="color" type="QString" value="190,190,190,130"/>
            <Option name="style" type="QString" value="b_diagonal"/>
            <Option name="outline_color" type="QString" value="140,140,140,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="outline_style" type="QString" value="solid"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="fill" alpha="1" clip_to_extent="1">
        <layer class="SimpleFill" enabled="1">
          <Option type="Map">
            <Option name="color" type="QString" value="190,160,220,130"/>
            <Option name="style" type="QString" value="diagonal_x"/>
            <Option name="outline_color" type="QString" value="123,78,163,255"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="outline_style" type="QString" value="dash"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <temporal enabled="1" mode="2" limitMode="1" startField="start" endField="time_last"/>
  <layerGeometryType>2</layerGeometryType>
</qgis>
