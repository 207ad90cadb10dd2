<?xml version="1.0" encoding="UTF-8"?>
<!-- Needs the flowmend extension. `flowmend publish` puts the result's period in place of those words. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>gaps</Name>
    <UserStyle>
      <Title>Gaps</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>Declared gap, over 50% of the time</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsEqualTo><ogc:PropertyName>source</ogc:PropertyName><ogc:Literal>declared</ogc:Literal></ogc:PropertyIsEqualTo>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill>
              <GraphicFill>
                <Graphic>
                  <Mark>
                    <WellKnownName>shape://slash</WellKnownName>
                    <Stroke>
                      <CssParameter name="stroke">#c9c9c9</CssParameter>
                      <CssParameter name="stroke-width">0.7</CssParameter>
                    </Stroke>
                  </Mark>
                  <Size>14</Size>
                </Graphic>
              </GraphicFill>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#8c8c8c</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Detected gap, over 50% of the time</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:PropertyIsEqualTo><ogc:PropertyName>source</ogc:PropertyName><ogc:Literal>detected</ogc:Literal></ogc:PropertyIsEqualTo>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.5</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill>
              <GraphicFill>
                <Graphic>
                  <Mark>
                    <WellKnownName>shape://times</WellKnownName>
                    <Stroke>
                      <CssParameter name="stroke">#d5c3e6</CssParameter>
                      <CssParameter name="stroke-width">0.7</CssParameter>
                    </Stroke>
                  </Mark>
                  <Size>14</Size>
                </Graphic>
              </GraphicFill>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#7b4ea3</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
              <CssParameter name="stroke-dasharray">5 3</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Gap, 10 to 50% of the time</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:Not><ogc:PropertyIsNull><ogc:PropertyName>source</ogc:PropertyName></ogc:PropertyIsNull></ogc:Not>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.1</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.5</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill>
              <GraphicFill>
                <Graphic>
                  <Mark>
                    <WellKnownName>shape://slash</WellKnownName>
                    <Stroke>
                      <CssParameter name="stroke">#c9c9c9</CssParameter>
                      <CssParameter name="stroke-width">0.7</CssParameter>
                    </Stroke>
                  </Mark>
                  <Size>28</Size>
                </Graphic>
              </GraphicFill>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#8c8c8c</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Gap, 1 to 10% of the time</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:Not><ogc:PropertyIsNull><ogc:PropertyName>source</ogc:PropertyName></ogc:PropertyIsNull></ogc:Not>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.01</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
              <ogc:PropertyIsLessThan>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.1</ogc:Literal>
              </ogc:PropertyIsLessThan>
            </ogc:And>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Stroke>
              <CssParameter name="stroke">#8c8c8c</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
