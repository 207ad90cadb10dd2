<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>closures</Name>
    <UserStyle>
      <Title>Closures</Title>
      <FeatureTypeStyle>
        <Rule>
          <Title>Closed or quiet, and left as counted</Title>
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
