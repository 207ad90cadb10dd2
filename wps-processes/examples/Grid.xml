<?xml version="1.0" encoding="UTF-8"?>
<!-- Hexagons of one square kilometre over a box in UTM. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:Grid</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>extent</ows:Identifier>
      <wps:Data>
        <wps:BoundingBoxData crs="EPSG:25832" dimensions="2">
          <ows:LowerCorner>596000 6642000</ows:LowerCorner>
          <ows:UpperCorner>599000 6644000</ows:UpperCorner>
        </wps:BoundingBoxData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>cell</ows:Identifier>
      <wps:Data><wps:LiteralData>1km2</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>shape</ows:Identifier>
      <wps:Data><wps:LiteralData>hexagon</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>zones</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
