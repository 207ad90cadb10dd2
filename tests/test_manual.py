"""The commands in the manual's pages on GeoServer, QGIS and publishing, run as they are written."""

import gzip
import os
import re
import shutil
import subprocess
import zipfile

import pytest
from product import ROOT, flowmend, properties, qgis_process, shared


def commands(page):
    return re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture
def shell(tmp_path):
    """Runs a block of commands in a folder that looks like the checkout."""
    for name in ("flowmend", "wps-processes"):
        (tmp_path / name).symlink_to(ROOT / name)

    def run(block, server=None, **environment):
        script = block.replace("http://localhost:8080/geoserver", server.url) if server else block
        done = subprocess.run(["bash", "-eo", "pipefail", "-c", script], cwd=tmp_path, capture_output=True, text=True,
                              env={**os.environ, **environment})
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_installing_replaces_an_older_version_and_nothing_else(shell, tmp_path):
    lib = tmp_path / "geo server/webapps/geoserver/WEB-INF/lib"
    lib.mkdir(parents=True)
    (lib / "flowmend-core-0.9.jar").touch()
    (lib / "gt-main.jar").touch()
    shell(commands("geoserver.md")[0], GEOSERVER_HOME=str(tmp_path / "geo server"))
    assert sorted(re.sub(r"-\d.*", "", jar.stem) for jar in lib.glob("*.jar")) == [
        "flowmend-core", "flowmend-geo", "flowmend-io", "flowmend-wps", "gt-main"]


def test_the_qgis_zip_has_the_name_that_the_manual_gives():
    named, = re.findall(r"wps-processes/target/\S+\.zip", (ROOT / "docs/qgis.md").read_text(encoding="utf-8"))
    version = flowmend("--version").stdout.split()[1]
    built = zipfile.ZipFile(ROOT / named.replace("VERSION", version))
    assert f"version={version}" in built.read("flowmend/metadata.txt").decode().splitlines()


def test_the_check_and_the_first_request(shell, server):
    _, check = commands("geoserver.md")
    assert shell(check, server) == "flowmend:Complete\n"
    request, = commands("processes.md")
    assert '"status":"imputed"' in shell(request, server)


def test_the_walk_from_qgis_to_wms(shell, server, workspace, home, tmp_path):
    program, environment = qgis_process(home, tmp_path)
    for block in commands("qgis.md") + commands("publishing.md"):
        shell(block.replace("qgis_process", program).replace("mobility", workspace), server, **environment)
    assert (tmp_path / "legend.png").read_bytes().startswith(b"\x89PNG")
    morning = (tmp_path / "morning.png").read_bytes()
    night = commands("publishing.md")[-1].replace("T08:20", "T03:20").replace("mobility", workspace)
    shell(night, server)
    assert len(morning) > len((tmp_path / "morning.png").read_bytes()) > 5000


def test_the_tutorial_ends_in_a_map_that_has_the_mended_night(shell, server, workspace, tmp_path):
    raw = shared("data/raw/oslo")
    header, *trips = gzip.decompress((raw / "trips-2016-06.csv.gz").read_bytes()).decode().splitlines(True)
    (tmp_path / "incoming").mkdir()
    for name, last in (("trips-2016-06.csv", False), ("incoming/trips-2016-06-30.csv", True)):
        (tmp_path / name).write_text(header + "".join(
            trip for trip in trips if trip.split(",")[1].startswith("2016-06-30") == last
            and trip.split(",")[1] < "2016-06-30 12"))
    shutil.copy(raw / "stations.csv", tmp_path)

    def period():
        described = server.call("GET", f"{workspace}/oslo_flows/wms?request=GetCapabilities")
        return re.findall(rb"/(2016-06-\d\d)T", described)

    *steps, nightly = (block.replace("flowmend ", "./flowmend ").replace("mobility", workspace)
                       for block in commands("tutorial.md"))
    shell("".join(steps), server)
    assert period() == [b"2016-06-29"]
    nightly = nightly.replace("today", "2016-07-01")
    assert shell(nightly, server).startswith("Fault in the feed, Thu 30 Jun 2016")
    assert period() == [b"2016-06-30"]
    assert "Sent what has changed" in (tmp_path / "nightly.log").read_text()
    evening = properties(server.ows(service="WFS", request="GetFeature", typeName=f"{workspace}:oslo_flows",
                                    outputFormat="application/json", cql_filter="time >= 2016-06-30T15:00:00Z"))
    assert {row["cause"] for row in evening} == {"gap"} and sum(row["flow"] for row in evening) > 1000
    assert shell(nightly, server) == ""
