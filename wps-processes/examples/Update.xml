<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds made-up counts to a result that was published with its counts. It needs an administrator's login. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:Update</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>result</ows:Identifier>
      <wps:Data><wps:LiteralData>flowmend:commute</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>movements</ows:Identifier>
      <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[origin,destination,time,count
home,work,2024-03-16T00:00Z,5
home,work,2024-03-16T06:00Z,58]]></wps:ComplexData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>summary</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
