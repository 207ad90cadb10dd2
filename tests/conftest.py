"""Fixtures for the tests that use the built product from outside."""

import os
import tempfile
import uuid
import zipfile
from pathlib import Path

import pytest
from product import ROOT, STORED, Postgis, Server, flowmend, module, need, shared


@pytest.fixture(scope="session")
def server():
    if not os.environ.get("GEOSERVER_URL"):
        pytest.skip("GEOSERVER_URL is not set")
    return Server(os.environ["GEOSERVER_URL"].rstrip("/"))


@pytest.fixture(scope="session")
def workspace(server):
    """The name of a workspace that is removed afterwards, with its files."""
    if not os.environ.get("GEOSERVER_PASSWORD"):
        pytest.skip("GEOSERVER_PASSWORD is not set")
    name = "test_" + uuid.uuid4().hex[:8]
    yield name
    server.rest("DELETE", f"workspaces/{name}?recurse=true")
    for folder in ("data", "www"):
        server.rest("DELETE", f"resource/{folder}/flowmend/{name}")


@pytest.fixture(scope="session")
def demo(server, workspace):
    """The stored result of format 1, published. Gives the name of its layer group."""
    server.publish(STORED, workspace, "demo")
    return f"{workspace}:demo"


@pytest.fixture(scope="session")
def postgis():
    # Not among pytest's folders, which the database's own user may not enter.
    with tempfile.TemporaryDirectory() as folder:
        database = Postgis(Path(folder))
        database.start()
        try:
            need(database.sql("SELECT 1 FROM pg_available_extensions WHERE name = 'postgis'"), "PostGIS is absent")
            database.sql("CREATE EXTENSION postgis")
            yield database
        finally:
            database.stop()


@pytest.fixture(scope="session")
def edinburgh(tmp_path_factory):
    """Both trip files, the stops as POIs and a gap of two days, and the command line's result for them."""
    raw, folder = shared("data/raw/edinburgh"), tmp_path_factory.mktemp("edinburgh")
    job = {
        "trips": sorted(raw.glob("trips-*.csv")),
        "pois": raw / "transit-stops.csv",
        "gaps": folder / "outage.csv",
        "out": folder / "result",
    }
    job["gaps"].write_text("start,end\n2019-04-16T00:00:00Z,2019-04-18T00:00:00Z\n")
    flowmend("complete", *job["trips"], "--pois", job["pois"], "--gaps", job["gaps"], "--timezone", "Europe/London",
             "--format", "gpkg,csv", "--out", job["out"])
    return job


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    """A new QGIS profile, with the zip that the build made unpacked into it."""
    module("qgis.core")
    folder = tmp_path_factory.mktemp("qgis")
    built, = (ROOT / "wps-processes/target").glob("flowmend-qgis-*.zip")
    zipfile.ZipFile(built).extractall(folder / "plugins")
    return folder
