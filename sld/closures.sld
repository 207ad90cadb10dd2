<?xml version="1.0" encoding="UTF-8"?>
<!-- Needs the flowmend extension. `flowmend publish` puts the result's period in place of those words. -->
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>closures</Name>
    <UserStyle>
      <Title>Closures</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>Closed, unusual or without data for over 10% of the time, and left as counted</Title>
          <ogc:Filter>
            <ogc:And>
              <ogc:Not><ogc:PropertyIsNull><ogc:PropertyName>source</ogc:PropertyName></ogc:PropertyIsNull></ogc:Not>
              <ogc:PropertyIsGreaterThanOrEqualTo>
                <ogc:Function name="flowmendShareOfTime"><ogc:PropertyName>start</ogc:PropertyName><ogc:PropertyName>time_last</ogc:PropertyName><ogc:Literal>the period</ogc:Literal></ogc:Function>
                <ogc:Literal>0.1</ogc:Literal>
              </ogc:PropertyIsGreaterThanOrEqualTo>
            </ogc:And>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill>
              <CssParameter name="fill">#467864</CssParameter>
              <CssParameter name="fill-opacity">0.14</CssParameter>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#467864</CssParameter>
              <CssParameter name="stroke-width">1.2</CssParameter>
              <CssParameter name="stroke-dasharray">1.5 3</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
