<?xml version="1.0" encoding="UTF-8"?>
<!-- Completes made-up counts and publishes them as the styled layers commute_flows, commute_gaps and so on, with time.
     Send it as an administrator. Sent again, it replaces them. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:Publish</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>geopackage</ows:Identifier>
      <wps:Reference mimeType="application/geopackage+sqlite3" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>flowmend:Complete</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>movements</ows:Identifier>
                <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[origin,destination,time,count
home,work,2024-03-04T00:00Z,6
work,home,2024-03-04T00:00Z,5
home,work,2024-03-04T06:00Z,60
work,home,2024-03-04T06:00Z,9
home,work,2024-03-04T12:00Z,21
work,home,2024-03-04T12:00Z,34
home,work,2024-03-04T18:00Z,10
work,home,2024-03-04T18:00Z,46
home,work,2024-03-05T00:00Z,4
work,home,2024-03-05T00:00Z,3
home,work,2024-03-05T06:00Z,63
work,home,2024-03-05T06:00Z,8
home,work,2024-03-05T12:00Z,24
work,home,2024-03-05T12:00Z,34
home,work,2024-03-05T18:00Z,9
work,home,2024-03-05T18:00Z,54
home,work,2024-03-06T00:00Z,4
work,home,2024-03-06T00:00Z,5
home,work,2024-03-06T06:00Z,
work,home,2024-03-06T06:00Z,10
home,work,2024-03-06T12:00Z,28
work,home,2024-03-06T12:00Z,35
home,work,2024-03-06T18:00Z,14
work,home,2024-03-06T18:00Z,50
home,work,2024-03-07T00:00Z,4
work,home,2024-03-07T00:00Z,4
home,work,2024-03-07T06:00Z,63
work,home,2024-03-07T06:00Z,10
home,work,2024-03-07T12:00Z,21
work,home,2024-03-07T12:00Z,36
home,work,2024-03-07T18:00Z,12
work,home,2024-03-07T18:00Z,55
home,work,2024-03-08T00:00Z,4
work,home,2024-03-08T00:00Z,4
home,work,2024-03-08T06:00Z,60
work,home,2024-03-08T06:00Z,10
home,work,2024-03-08T12:00Z,26
work,home,2024-03-08T12:00Z,30
home,work,2024-03-08T18:00Z,11
work,home,2024-03-08T18:00Z,50]]></wps:ComplexData></wps:Data>
              </wps:Input>
              <wps:Input>
                <ows:Identifier>zones</ows:Identifier>
                <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[id,lon,lat
home,10.72,59.93
work,10.75,59.91]]></wps:ComplexData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:ResponseDocument><wps:Output><ows:Identifier>geopackage</ows:Identifier></wps:Output></wps:ResponseDocument>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>workspace</ows:Identifier>
      <wps:Data><wps:LiteralData>flowmend</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>name</ows:Identifier>
      <wps:Data><wps:LiteralData>commute</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>published</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
