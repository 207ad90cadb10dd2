<!-- {scale} is replaced by the amount that gets the largest symbol; it is kept in the layer variable flowmend_scale. {per} says in what time. -->
<qgis version="3.22" styleCategories="Symbology|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
  <renderer-v2 type="RuleRenderer">
    <rules key="all">
      <rule key="r0" symbol="0" label="Measured (under 1% estimated)" filter='"departures" &gt; 0 AND "filled_departures" / "departures" &lt; 0.01'/>
      <rule key="r1" symbol="1" label="1 to 10% estimated" filter='"departures" &gt; 0 AND "filled_departures" / "departures" &gt;= 0.01 AND "filled_departures" / "departures" &lt; 0.1'/>
      <rule key="r8" symbol="5" label="10 to 50% estimated" filter='"departures" &gt; 0 AND "filled_departures" / "departures" &gt;= 0.1 AND "filled_departures" / "departures" &lt; 0.5'/>
      <rule key="r2" symbol="2" label="Over 50% estimated" filter='"departures" &gt; 0 AND "filled_departures" / "departures" &gt;= 0.5'/>
      <rule key="r3" symbol="3" label="Largest circle: {scale} departures {per}, or more" filter="false"/>
      <rule key="r4" symbol="4" label="A quarter of that" filter="false"/>
      <!-- With one rule that has no filter, QGIS leaves the filter on time to SQLite, which is ten times as fast. -->
      <rule key="r5" label="With time off: all slots at once"/>
    </rules>
    <symbols>
      <symbol name="0" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="31,78,140,215"/>
            <Option name="outline_color" type="QString" value="31,78,140,255"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="4"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="size" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value='max(1, 10 * sqrt(min(1, "departures" / to_real(@flowmend_scale))))'/>
                  <Option name="type" type="int" value="3"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol name="1" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="143,179,222,230"/>
            <Option name="outline_color" type="QString" value="31,78,140,255"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="4"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="size" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value='max(1, 10 * sqrt(min(1, "departures" / to_real(@flowmend_scale))))'/>
                  <Option name="type" type="int" value="3"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol name="2" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="245,154,69,255"/>
            <Option name="outline_color" type="QString" value="143,58,5,255"/>
            <Option name="outline_style" type="QString" value="dash"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="4"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="size" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value='max(1, 10 * sqrt(min(1, "departures" / to_real(@flowmend_scale))))'/>
                  <Option name="type" type="int" value="3"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol name="3" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="221,221,221,255"/>
            <Option name="outline_color" type="QString" value="102,102,102,255"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="10"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="4" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="221,221,221,255"/>
            <Option name="outline_color" type="QString" value="102,102,102,255"/>
            <Option name="outline_style" type="QString" value="solid"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="5"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="5" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option name="name" type="QString" value="circle"/>
            <Option name="color" type="QString" value="253,224,189,255"/>
            <Option name="outline_color" type="QString" value="194,80,10,255"/>
            <Option name="outline_style" type="QString" value="dot"/>
            <Option name="outline_width" type="QString" value="0.25"/>
            <Option name="size" type="QString" value="4"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="size" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value='max(1, 10 * sqrt(min(1, "departures" / to_real(@flowmend_scale))))'/>
                  <Option name="type" type="int" value="3"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <temporal enabled="1" mode="2" limitMode="1" startField="time" endField="time_last"/>
  <customproperties>
    <Option type="Map">
      <Option name="variableNames" type="StringList">
        <Option type="QString" value="flowmend_scale"/>
      </Option>
      <Option name="variableValues" type="StringList">
        <Option type="QString" value="{scale}"/>
      </Option>
    </Option>
  </customproperties>
  <layerGeometryType>0</layerGeometryType>
</qgis>
