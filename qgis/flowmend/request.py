"""The XML of a WPS Execute request."""

from typing import List
from xml.sax.saxutils import escape, quoteattr

from .catalogue import Parameter


def execute(process: str, inputs: List[str], outputs: List[Parameter]) -> bytes:
    """Runs in the background. Layers are fetched one by one afterwards."""
    wanted = "".join(
        "<wps:Output" + (' asReference="true" mimeType="application/json"' if output.kind == "features-out" else "")
        + f"><ows:Identifier>{output.id}</ows:Identifier></wps:Output>"
        for output in outputs
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
        ' xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<ows:Identifier>flowmend:{process}</ows:Identifier><wps:DataInputs>{''.join(inputs)}</wps:DataInputs>"
        '<wps:ResponseForm><wps:ResponseDocument storeExecuteResponse="true" status="true">'
        f"{wanted}</wps:ResponseDocument></wps:ResponseForm></wps:Execute>"
    ).encode()


def literal(name: str, text: str) -> str:
    return _input(name, f"<wps:Data><wps:LiteralData>{escape(text)}</wps:LiteralData></wps:Data>")


def box(name: str, west: float, south: float, east: float, north: float) -> str:
    return _input(
        name,
        '<wps:Data><wps:BoundingBoxData crs="EPSG:4326" dimensions="2">'
        f"<ows:LowerCorner>{west} {south}</ows:LowerCorner><ows:UpperCorner>{east} {north}</ows:UpperCorner>"
        "</wps:BoundingBoxData></wps:Data>",
    )


def features(name: str, geojson: str) -> str:
    # In JSON a > can only stand inside a string, where its escape means the same and cannot end the CDATA.
    safe = geojson.replace(">", "\\u003e")
    return _input(
        name, f'<wps:Data><wps:ComplexData mimeType="application/json"><![CDATA[{safe}]]></wps:ComplexData></wps:Data>'
    )


def server_layer(name: str, layer: str) -> str:
    """GeoServer answers this address itself, with the user's own access rights."""
    return _input(
        name,
        '<wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST"><wps:Body>'
        '<wfs:GetFeature service="WFS" version="1.0.0" xmlns:wfs="http://www.opengis.net/wfs">'
        f"<wfs:Query typeName={quoteattr(layer)}/></wfs:GetFeature></wps:Body></wps:Reference>",
    )


def _input(name: str, content: str) -> str:
    return f"<wps:Input><ows:Identifier>{name}</ows:Identifier>{content}</wps:Input>"
