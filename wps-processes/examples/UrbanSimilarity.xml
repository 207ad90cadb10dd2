<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares the zones that UrbanFeatures describes. The points are made up. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:UrbanSimilarity</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>zones</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>flowmend:UrbanFeatures</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>pois</ows:Identifier>
                <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[category,lon,lat
cafe,10.741,59.911
cafe,10.742,59.912
school,10.743,59.912
bus_stop,10.742,59.913
bank,10.761,59.911
bus_stop,10.762,59.912]]></wps:ComplexData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>bbox</ows:Identifier>
                <wps:Data><wps:LiteralData>10.735,59.908,10.769,59.916</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:RawDataOutput><ows:Identifier>zones</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="text/csv"><ows:Identifier>similarity</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
