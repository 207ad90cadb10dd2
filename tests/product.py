"""The command line and a GeoServer, as the tests call them."""

import base64
import csv
import gzip
import importlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import pytest

ROOT = Path(__file__).resolve().parent.parent

# Three days of seven zones of the synthetic demo, as version 1.0 wrote them.
_unpacked = tempfile.TemporaryDirectory()
STORED = Path(_unpacked.name) / "flows.gpkg"
STORED.write_bytes(gzip.decompress(
    (ROOT / "src/io/src/test/resources/org/flowmend/io/gpkg/demo-format-1.gpkg.gz").read_bytes()))


def need(present, reason):
    if not present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)


def shared(relative):
    path = ROOT.parent / "shared" / relative
    need(path.exists(), f"../shared/{relative} is absent")
    return path


def module(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        return need(False, f"Python's {name} is not installed")


def flowmend(*arguments, status=0, **environment):
    run = subprocess.run([ROOT / "flowmend", *arguments], capture_output=True, text=True, stdin=subprocess.DEVNULL,
                         env={**os.environ, **environment})
    assert run.returncode == status, run.stdout + run.stderr
    return run


def qgis_process(home, profile):
    """The program, and the environment in which it finds the plugin and starts from a new profile."""
    # Debian's qgis_process is a script that passes a flag which the program, qgis_process.bin, refuses.
    program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")
    need(program, "qgis_process is not on the PATH")
    return program, {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(profile), "QGIS_PLUGINPATH": str(home / "plugins"),
                     "QT_QPA_PLATFORM": "offscreen",
                     "PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}


def table(rows):
    """Flows as a dictionary that does not depend on their order or on how numbers and times were written."""
    def number(value):
        return None if value in (None, "") else float(value)

    return {
        (row["origin"], row["destination"], row["time"][:19]):
            (row["status"], *(number(row[field]) for field in ("flow", "observed", "low", "high")))
        for row in rows
    }


def csv_rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def properties(geojson):
    return [feature["properties"] for feature in json.loads(geojson)["features"]]


def data(text, mime="text/csv"):
    body = text if mime.startswith("text/xml") else f"<![CDATA[{text}]]>"
    return f'<wps:Data><wps:ComplexData mimeType="{mime}">{body}</wps:ComplexData></wps:Data>'


def execute_request(process, inputs, outputs, background=False):
    """An input is text, or XML that starts with <wps:; a list repeats it."""
    def content(value):
        return value if value.startswith("<wps:") else (
            f"<wps:Data><wps:LiteralData>{escape(value)}</wps:LiteralData></wps:Data>")

    given = "".join(
        f"<wps:Input><ows:Identifier>{name}</ows:Identifier>{content(value)}</wps:Input>"
        for name, values in inputs.items() for value in (values if isinstance(values, list) else [values]))
    wanted = "".join(
        f'<wps:Output mimeType="application/json"><ows:Identifier>{name}</ows:Identifier></wps:Output>'
        for name in outputs)
    later = ' storeExecuteResponse="true" status="true"' if background else ""
    return ('<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"'
            ' xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink">'
            f"<ows:Identifier>flowmend:{process}</ows:Identifier><wps:DataInputs>{given}</wps:DataInputs>"
            f"<wps:ResponseForm><wps:ResponseDocument{later}>{wanted}</wps:ResponseDocument></wps:ResponseForm>"
            "</wps:Execute>")


class Refused(Exception):
    """The server's error text."""


class Server:
    def __init__(self, url):
        self.url = url

    def call(self, method, path, body=None, mime="text/xml", admin=False):
        headers = {"Content-Type": mime}
        if admin:
            login = os.environ.get("GEOSERVER_USER", "admin") + ":" + os.environ["GEOSERVER_PASSWORD"]
            headers["Authorization"] = "Basic " + base64.b64encode(login.encode()).decode()
        request = urllib.request.Request(f"{self.url}/{path}", body and body.encode(), headers, method=method)
        with urllib.request.urlopen(request, timeout=300) as response:
            answer = response.read()
        if b"ExceptionReport" in answer[:3000]:
            raise Refused("".join(ElementTree.fromstring(answer).itertext()))
        return answer

    def rest(self, method, path, body=None, mime="text/xml"):
        """None where there is nothing."""
        try:
            return self.call(method, "rest/" + path, body, mime, admin=True)
        except urllib.error.HTTPError as error:
            if error.code != 404:
                raise
            return None

    def ows(self, **query):
        return self.call("GET", "ows?" + urllib.parse.urlencode(query))

    def execute(self, process, outputs=("flows", "report"), **inputs):
        """Each output's rows; the report as a dictionary."""
        document = ElementTree.fromstring(self.call("POST", "ows", execute_request(process, inputs, outputs)))
        texts = ["".join(output.itertext()) for output in document.iterfind(".//{*}Output/{*}Data")]
        return [json.loads(text) if name == "report" else properties(text) for name, text in zip(outputs, texts)]

    def publish(self, result, workspace, name, **options):
        return flowmend("publish", result, "--server", self.url, "--workspace", workspace, "--name", name, **options)
