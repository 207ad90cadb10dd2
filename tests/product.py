"""The command line and a GeoServer, as the tests call them."""

import base64
import csv
import gzip
import http.client
import importlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import urllib.error
import urllib.parse
import urllib.request
from contextlib import closing, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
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
    path = os.path.dirname(sys.executable)
    program = shutil.which("qgis_process.bin", path=path) or shutil.which("qgis_process", path=path)
    need(program, "qgis_process is not beside this Python")
    return program, {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(profile), "QGIS_PLUGINPATH": str(home / "plugins"),
                     "QT_QPA_PLATFORM": "offscreen",
                     "PATH": path + os.pathsep + os.environ["PATH"]}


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

    def publish(self, result, workspace, name, postgis=None, **options):
        into = ["--postgis", postgis.address] if postgis else []
        return flowmend("publish", result, "--server", self.url, "--workspace", workspace, "--name", name, *into,
                        **options, **({"PGPASSWORD": postgis.password} if postgis else {}))

    def publish_by_process(self, file, workspace, name, admin=True):
        content = data(base64.b64encode(Path(file).read_bytes()).decode(), "application/geopackage+sqlite3")
        inputs = {"geopackage": content.replace("mimeType", 'encoding="base64" mimeType'),
                  "workspace": workspace, "name": name}
        return self.call("POST", "ows", execute_request("Publish", inputs, ["published"]), admin=admin)


class Postgis:
    """A new PostgreSQL with PostGIS on a free port of this machine, which asks for a password."""

    password = "s3cret &<word>"

    def __init__(self, folder):
        found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
        need(found[-1], "PostgreSQL is not installed")
        self.programs, self.folder = Path(found[-1]).parent, folder
        # PostgreSQL refuses to run as root.
        self.owner = "nobody" if os.geteuid() == 0 else None
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.address = f"postgresql://city@127.0.0.1:{self.port}/postgres"

    def _run(self, program, *arguments, **options):
        return subprocess.run([self.programs / program, *arguments], check=True, text=True, stdout=subprocess.PIPE,
                              cwd=self.folder, **options).stdout

    def start(self):
        (self.folder / "password").write_text(self.password)
        if self.owner:
            shutil.chown(self.folder, self.owner)
        self._run("initdb", "-D", "data", "-U", "city", "--pwfile", "password", "-A", "scram-sha-256", "-E", "UTF8",
                  "--locale", "C", "--no-sync", user=self.owner)
        self._run("pg_ctl", "-D", "data", "-l", "log", "-w", "-o", f"-h 127.0.0.1 -p {self.port} -k '' -F", "start",
                  user=self.owner)

    def stop(self):
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "stop", user=self.owner)

    def sql(self, command):
        """The rows, as lists of text."""
        said = self._run("psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-c", command, self.address,
                         env={**os.environ, "PGPASSWORD": self.password})
        return [line.split("|") for line in said.splitlines()]


@contextmanager
def failing(server, method, pattern, times=1):
    """The server behind a proxy on this machine that fails the first such requests."""
    target, failed = urllib.parse.urlsplit(server.url), []

    class Proxy(BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.command == method and re.search(pattern, self.path) and len(failed) < times:
                failed.append(self.path)
                return self.send_error(500, "Out of order")
            connect = http.client.HTTPSConnection if target.scheme == "https" else http.client.HTTPConnection
            with closing(connect(target.netloc)) as connection:
                connection.request(self.command, self.path, body, dict(self.headers))
                answer = connection.getresponse()
                self.send_response(answer.status)
                self.send_header("Content-Type", answer.getheader("Content-Type", "text/plain"))
                self.send_header("Content-Encoding", answer.getheader("Content-Encoding", "identity"))
                self.end_headers()
                self.wfile.write(answer.read())

        do_GET = do_PUT = do_POST = do_DELETE = forward

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield Server(f"http://127.0.0.1:{proxy.server_port}{target.path}")
        proxy.shutdown()
    assert len(failed) == times
