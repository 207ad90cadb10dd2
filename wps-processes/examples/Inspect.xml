<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up counts in slots of six hours. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>flowmend:Inspect</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>movements</ows:Identifier>
      <wps:Data><wps:ComplexData mimeType="text/csv"><![CDATA[origin,destination,time,count
home,work,2024-03-04T00:00Z,6
home,work,2024-03-04T06:00Z,67
home,work,2024-03-04T12:00Z,24
home,work,2024-03-04T18:00Z,10]]></wps:ComplexData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>summary</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
