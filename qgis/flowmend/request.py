"""The XML of a WPS Execute request."""

from xml.sax.saxutils import escape

from .job import Job

TYPES = {"geopackage": "application/geopackage+sqlite3", "files": "application/zip"}


def execute(job: Job) -> bytes:
    """Runs in the background. Its files are fetched afterwards."""
    inputs = [_input(name, f"<wps:LiteralData>{escape(text)}</wps:LiteralData>") for name, text in job.options.items()]
    inputs += [_features(name, file.read_text(encoding="utf-8")) for name, file in job.files]
    wanted = "".join(
        "<wps:Output"
        + (f' asReference="true" mimeType="{TYPES.get(output.id, "text/html")}"' if output.kind == "file-out" else "")
        + f"><ows:Identifier>{output.id}</ows:Identifier></wps:Output>"
        for output in job.process.of_kind("file-out", "text-out")
        if output.kind == "text-out" or output.id in job.paths
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>'
        '<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
        ' xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">'
        f"<ows:Identifier>flowmend:{job.process.name}</ows:Identifier>"
        f"<wps:DataInputs>{''.join(inputs)}</wps:DataInputs>"
        '<wps:ResponseForm><wps:ResponseDocument storeExecuteResponse="true" status="true">'
        f"{wanted}</wps:ResponseDocument></wps:ResponseForm></wps:Execute>"
    ).encode()


def _features(name: str, geojson: str) -> str:
    # In JSON a > can only stand inside a string, where its escape means the same and cannot end the CDATA.
    safe = geojson.replace(">", "\\u003e")
    return _input(name, f'<wps:ComplexData mimeType="application/json"><![CDATA[{safe}]]></wps:ComplexData>')


def _input(name: str, data: str) -> str:
    return f"<wps:Input><ows:Identifier>{name}</ows:Identifier><wps:Data>{data}</wps:Data></wps:Input>"
