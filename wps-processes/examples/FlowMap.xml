<?xml version="1.0" encoding="UTF-8"?>
<!-- The two busiest pairs of four made-up trips, over all their hours. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:FlowMap</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>flows</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>flowmend:BuildFlows</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>movements</ows:Identifier>
                <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[start_time,start_lon,start_lat,end_lon,end_lat
2024-03-04 08:05,10.721,59.931,10.751,59.911
2024-03-04 08:40,10.722,59.931,10.752,59.911
2024-03-04 08:55,10.751,59.911,10.752,59.912
2024-03-04 09:10,10.751,59.912,10.721,59.931]]></wps:ComplexData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>timezone</ows:Identifier>
                <wps:Data><wps:LiteralData>Europe/Oslo</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>cell</ows:Identifier>
                <wps:Data><wps:LiteralData>1km</wps:LiteralData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>slot</ows:Identifier>
                <wps:Data><wps:LiteralData>1h</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput><ows:Identifier>flows</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>top</ows:Identifier>
      <wps:Data><wps:LiteralData>2</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/json"><ows:Identifier>flows</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
