<qgis version="3.22" styleCategories="Symbology|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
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
  <layerGeometryType>2</layerGeometryType>
</qgis>
