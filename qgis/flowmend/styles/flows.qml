<!-- {scale} is replaced by the amount that gets the largest symbol; it is kept in the layer variable flowmend_scale. {per} says in what time. -->
<qgis version="3.22" styleCategories="Symbology|Temporal|Rendering|CustomProperties" simplifyDrawingHints="0">
  <renderer-v2 type="RuleRenderer" enableorderby="1">
    <rules key="all">
      <rule key="r0" symbol="0" label="Measured (under 1% estimated)" filter="&quot;origin&quot; &lt;&gt; &quot;destination&quot; AND coalesce(&quot;flow&quot;, &quot;observed&quot;, 0) &gt;= to_real(@flowmend_scale) / if(@map_start_time IS NULL AND @flowmend_one_period IS NULL, 3, 12) AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &lt; 0.01"/>
      <rule key="r1" symbol="1" label="1 to 10% estimated" filter="&quot;origin&quot; &lt;&gt; &quot;destination&quot; AND coalesce(&quot;flow&quot;, &quot;observed&quot;, 0) &gt;= to_real(@flowmend_scale) / if(@map_start_time IS NULL AND @flowmend_one_period IS NULL, 3, 12) AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &gt;= 0.01 AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &lt; 0.1"/>
      <rule key="r8" symbol="7" label="10 to 50% estimated" filter="&quot;origin&quot; &lt;&gt; &quot;destination&quot; AND coalesce(&quot;flow&quot;, &quot;observed&quot;, 0) &gt;= to_real(@flowmend_scale) / if(@map_start_time IS NULL AND @flowmend_one_period IS NULL, 3, 12) AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &gt;= 0.1 AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &lt; 0.5"/>
      <rule key="r2" symbol="2" label="Over 50% estimated" filter="&quot;origin&quot; &lt;&gt; &quot;destination&quot; AND coalesce(&quot;flow&quot;, &quot;observed&quot;, 0) &gt;= to_real(@flowmend_scale) / if(@map_start_time IS NULL AND @flowmend_one_period IS NULL, 3, 12) AND if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &gt;= 0.5"/>
      <rule key="r3" symbol="3" label="Within a zone, by area" filter='"origin" = "destination" AND coalesce("flow", "observed", 0) &gt;= to_real(@flowmend_scale) / if(@map_start_time IS NULL AND @flowmend_one_period IS NULL, 3, 12)'/>
      <rule key="r4" symbol="4" label="Small: under a twelfth of the widest" filter='NOT (@map_start_time IS NULL AND @flowmend_one_period IS NULL) AND NOT (coalesce("flow", "observed", 0) &gt;= to_real(@flowmend_scale) / 12)'/>
      <rule key="r5" symbol="5" label="Widest arrow: {scale} trips {per}, or more" filter="false"/>
      <rule key="r6" symbol="6" label="Half of that" filter="false"/>
      <!-- With one rule that has no filter, QGIS leaves the filter on time to SQLite, which is ten times as fast. -->
      <rule key="r7" label="With time off: large flows, all slots"/>
    </rules>
    <symbols>
      <symbol name="0" type="line" alpha="1" clip_to_extent="0">
        <layer class="GeometryGenerator" enabled="1">
          <Option type="Map">
            <Option name="SymbolType" type="QString" value="Line"/>
            <Option name="units" type="QString" value="MM"/>
            <Option name="geometryModifier" type="QString" value="with_variable('line', line_substring($geometry, min(3.5, length($geometry) / 10), length($geometry) - min(3.5, length($geometry) / 10)), make_line(start_point(@line), project(centroid(@line), length(@line) * 0.075, azimuth(start_point(@line), end_point(@line)) - pi() / 2), end_point(@line)))"/>
          </Option>
          <symbol name="@0@0" type="line" alpha="1" clip_to_extent="0">
            <layer class="ArrowLine" enabled="1">
              <Option type="Map">
                <Option name="is_curved" type="QString" value="1"/>
                <Option name="is_repeated" type="QString" value="1"/>
                <Option name="arrow_width" type="QString" value="1.5"/>
                <Option name="arrow_start_width" type="QString" value="1.5"/>
                <Option name="head_length" type="QString" value="2.5"/>
                <Option name="head_thickness" type="QString" value="1.6"/>
              </Option>
              <data_defined_properties>
                <Option type="Map">
                  <Option name="properties" type="Map">
                    <Option name="arrowWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowStartWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadLength" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='1.5 + 4.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadThickness" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='0.7 + 2.3 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                  </Option>
                </Option>
              </data_defined_properties>
              <symbol name="@@0@0@0" type="fill" alpha="1" clip_to_extent="1">
                <data_defined_properties>
                  <Option type="Map">
                    <Option name="properties" type="Map">
                      <Option name="alpha" type="Map">
                        <Option name="active" type="bool" value="true"/>
                        <Option name="expression" type="QString" value='min(100, 15 + 140 * coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                        <Option name="type" type="int" value="3"/>
                      </Option>
                    </Option>
                  </Option>
                </data_defined_properties>
                <layer class="SimpleFill" enabled="1">
                  <Option type="Map">
                    <Option name="color" type="QString" value="31,78,140,255"/>
                    <Option name="style" type="QString" value="solid"/>
                    <Option name="outline_color" type="QString" value="255,255,255,255"/>
                    <Option name="outline_width" type="QString" value="0.15"/>
                    <Option name="outline_style" type="QString" value="solid"/>
                  </Option>
                </layer>
              </symbol>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol name="1" type="line" alpha="1" clip_to_extent="0">
        <layer class="GeometryGenerator" enabled="1">
          <Option type="Map">
            <Option name="SymbolType" type="QString" value="Line"/>
            <Option name="units" type="QString" value="MM"/>
            <Option name="geometryModifier" type="QString" value="with_variable('line', line_substring($geometry, min(3.5, length($geometry) / 10), length($geometry) - min(3.5, length($geometry) / 10)), make_line(start_point(@line), project(centroid(@line), length(@line) * 0.075, azimuth(start_point(@line), end_point(@line)) - pi() / 2), end_point(@line)))"/>
          </Option>
          <symbol name="@1@0" type="line" alpha="1" clip_to_extent="0">
            <layer class="ArrowLine" enabled="1">
              <Option type="Map">
                <Option name="is_curved" type="QString" value="1"/>
                <Option name="is_repeated" type="QString" value="1"/>
                <Option name="arrow_width" type="QString" value="1.5"/>
                <Option name="arrow_start_width" type="QString" value="1.5"/>
                <Option name="head_length" type="QString" value="2.5"/>
                <Option name="head_thickness" type="QString" value="1.6"/>
              </Option>
              <data_defined_properties>
                <Option type="Map">
                  <Option name="properties" type="Map">
                    <Option name="arrowWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowStartWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadLength" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='1.5 + 4.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadThickness" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='0.7 + 2.3 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                  </Option>
                </Option>
              </data_defined_properties>
              <symbol name="@@1@0@0" type="fill" alpha="1" clip_to_extent="1">
                <data_defined_properties>
                  <Option type="Map">
                    <Option name="properties" type="Map">
                      <Option name="alpha" type="Map">
                        <Option name="active" type="bool" value="true"/>
                        <Option name="expression" type="QString" value='min(100, 15 + 140 * coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                        <Option name="type" type="int" value="3"/>
                      </Option>
                    </Option>
                  </Option>
                </data_defined_properties>
                <layer class="SimpleFill" enabled="1">
                  <Option type="Map">
                    <Option name="color" type="QString" value="143,179,222,230"/>
                    <Option name="style" type="QString" value="solid"/>
                    <Option name="outline_color" type="QString" value="31,78,140,255"/>
                    <Option name="outline_width" type="QString" value="0.25"/>
                    <Option name="outline_style" type="QString" value="solid"/>
                  </Option>
                </layer>
              </symbol>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol name="2" type="line" alpha="1" clip_to_extent="0">
        <layer class="GeometryGenerator" enabled="1">
          <Option type="Map">
            <Option name="SymbolType" type="QString" value="Line"/>
            <Option name="units" type="QString" value="MM"/>
            <Option name="geometryModifier" type="QString" value="with_variable('line', line_substring($geometry, min(3.5, length($geometry) / 10), length($geometry) - min(3.5, length($geometry) / 10)), make_line(start_point(@line), project(centroid(@line), length(@line) * 0.075, azimuth(start_point(@line), end_point(@line)) - pi() / 2), end_point(@line)))"/>
          </Option>
          <symbol name="@2@0" type="line" alpha="1" clip_to_extent="0">
            <layer class="ArrowLine" enabled="1">
              <Option type="Map">
                <Option name="is_curved" type="QString" value="1"/>
                <Option name="is_repeated" type="QString" value="1"/>
                <Option name="arrow_width" type="QString" value="1.5"/>
                <Option name="arrow_start_width" type="QString" value="1.5"/>
                <Option name="head_length" type="QString" value="2.5"/>
                <Option name="head_thickness" type="QString" value="1.6"/>
              </Option>
              <data_defined_properties>
                <Option type="Map">
                  <Option name="properties" type="Map">
                    <Option name="arrowWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowStartWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadLength" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='1.5 + 4.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadThickness" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='0.7 + 2.3 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                  </Option>
                </Option>
              </data_defined_properties>
              <symbol name="@@2@0@0" type="fill" alpha="1" clip_to_extent="1">
                <data_defined_properties>
                  <Option type="Map">
                    <Option name="properties" type="Map">
                      <Option name="alpha" type="Map">
                        <Option name="active" type="bool" value="true"/>
                        <Option name="expression" type="QString" value='min(100, 15 + 140 * coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                        <Option name="type" type="int" value="3"/>
                      </Option>
                    </Option>
                  </Option>
                </data_defined_properties>
                <layer class="SimpleFill" enabled="1">
                  <Option type="Map">
                    <Option name="color" type="QString" value="245,154,69,255"/>
                    <Option name="style" type="QString" value="solid"/>
                    <Option name="outline_color" type="QString" value="143,58,5,255"/>
                    <Option name="outline_width" type="QString" value="0.25"/>
                    <Option name="outline_style" type="QString" value="dash"/>
                  </Option>
                </layer>
              </symbol>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol name="3" type="line" alpha="1" clip_to_extent="0">
        <layer class="GeometryGenerator" enabled="1">
          <Option type="Map">
            <Option name="SymbolType" type="QString" value="Marker"/>
            <Option name="geometryModifier" type="QString" value="start_point($geometry)"/>
          </Option>
          <symbol name="@3@0" type="marker" alpha="1" clip_to_extent="1">
            <layer class="SimpleMarker" enabled="1">
              <Option type="Map">
                <Option name="name" type="QString" value="circle"/>
                <Option name="color" type="QString" value="31,78,140,77"/>
                <Option name="outline_color" type="QString" value="31,78,140,255"/>
                <Option name="outline_style" type="QString" value="solid"/>
                <Option name="outline_width" type="QString" value="0.25"/>
                <Option name="size" type="QString" value="3"/>
              </Option>
              <data_defined_properties>
                <Option type="Map">
                  <Option name="properties" type="Map">
                    <Option name="size" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(1, 7 * sqrt(min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="fillColor" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value="with_variable('share', if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)), if(@share &lt; 0.01, '31,78,140,77', if(@share &lt; 0.1, '143,179,222,230', if(@share &lt; 0.5, '253,224,189,230', '245,154,69,230'))))"/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="outlineColor" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value="with_variable('share', if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)), if(@share &lt; 0.01, '31,78,140,255', if(@share &lt; 0.1, '31,78,140,255', if(@share &lt; 0.5, '194,80,10,255', '143,58,5,255'))))"/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="outlineStyle" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value="with_variable('share', if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)), if(@share &lt; 0.01, 'solid', if(@share &lt; 0.1, 'solid', if(@share &lt; 0.5, 'dot', 'dash'))))"/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                  </Option>
                </Option>
              </data_defined_properties>
            </layer>
          </symbol>
        </layer>
      </symbol>
      <symbol name="4" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="31,78,140,60"/>
            <Option name="line_width" type="QString" value="0.15"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option name="properties" type="Map">
                <Option name="outlineColor" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value="if(if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &lt; 0.1, '31,78,140,60', '194,80,10,45')"/>
                  <Option name="type" type="int" value="3"/>
                </Option>
                <Option name="outlineStyle" type="Map">
                  <Option name="active" type="bool" value="true"/>
                  <Option name="expression" type="QString" value="if(if(&quot;status&quot; = 'observed', 0, if(&quot;status&quot; = 'partial' AND &quot;flow&quot; &gt; 0, 1 - coalesce(&quot;observed&quot;, 0) / &quot;flow&quot;, 1)) &lt; 0.1, 'solid', 'dot')"/>
                  <Option name="type" type="int" value="3"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
      <symbol name="5" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="102,102,102,255"/>
            <Option name="line_width" type="QString" value="3.5"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="6" type="line" alpha="1" clip_to_extent="1">
        <layer class="SimpleLine" enabled="1">
          <Option type="Map">
            <Option name="line_color" type="QString" value="102,102,102,255"/>
            <Option name="line_width" type="QString" value="1.75"/>
            <Option name="capstyle" type="QString" value="flat"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="7" type="line" alpha="1" clip_to_extent="0">
        <layer class="GeometryGenerator" enabled="1">
          <Option type="Map">
            <Option name="SymbolType" type="QString" value="Line"/>
            <Option name="units" type="QString" value="MM"/>
            <Option name="geometryModifier" type="QString" value="with_variable('line', line_substring($geometry, min(3.5, length($geometry) / 10), length($geometry) - min(3.5, length($geometry) / 10)), make_line(start_point(@line), project(centroid(@line), length(@line) * 0.075, azimuth(start_point(@line), end_point(@line)) - pi() / 2), end_point(@line)))"/>
          </Option>
          <symbol name="@7@0" type="line" alpha="1" clip_to_extent="0">
            <layer class="ArrowLine" enabled="1">
              <Option type="Map">
                <Option name="is_curved" type="QString" value="1"/>
                <Option name="is_repeated" type="QString" value="1"/>
                <Option name="arrow_width" type="QString" value="1.5"/>
                <Option name="arrow_start_width" type="QString" value="1.5"/>
                <Option name="head_length" type="QString" value="2.5"/>
                <Option name="head_thickness" type="QString" value="1.6"/>
              </Option>
              <data_defined_properties>
                <Option type="Map">
                  <Option name="properties" type="Map">
                    <Option name="arrowWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowStartWidth" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='max(0.3, 3.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale)))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadLength" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='1.5 + 4.5 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                    <Option name="arrowHeadThickness" type="Map">
                      <Option name="active" type="bool" value="true"/>
                      <Option name="expression" type="QString" value='0.7 + 2.3 * min(1, coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                      <Option name="type" type="int" value="3"/>
                    </Option>
                  </Option>
                </Option>
              </data_defined_properties>
              <symbol name="@@7@0@0" type="fill" alpha="1" clip_to_extent="1">
                <data_defined_properties>
                  <Option type="Map">
                    <Option name="properties" type="Map">
                      <Option name="alpha" type="Map">
                        <Option name="active" type="bool" value="true"/>
                        <Option name="expression" type="QString" value='min(100, 15 + 140 * coalesce("flow", "observed", 0) / to_real(@flowmend_scale))'/>
                        <Option name="type" type="int" value="3"/>
                      </Option>
                    </Option>
                  </Option>
                </data_defined_properties>
                <layer class="SimpleFill" enabled="1">
                  <Option type="Map">
                    <Option name="color" type="QString" value="253,224,189,255"/>
                    <Option name="style" type="QString" value="solid"/>
                    <Option name="outline_color" type="QString" value="194,80,10,255"/>
                    <Option name="outline_width" type="QString" value="0.25"/>
                    <Option name="outline_style" type="QString" value="dot"/>
                  </Option>
                </layer>
              </symbol>
            </layer>
          </symbol>
        </layer>
      </symbol>
    </symbols>
    <orderby>
      <orderByClause asc="1">coalesce("flow", "observed", 0)</orderByClause>
    </orderby>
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
  <layerGeometryType>1</layerGeometryType>
</qgis>
