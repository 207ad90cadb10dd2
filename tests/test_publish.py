"""`flowmend publish`, and the maps that a real GeoServer then serves."""

import http.client
import shutil
import sqlite3
import struct
import threading
from contextlib import closing, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import groupby
from urllib.parse import urlsplit

import pytest
from product import STORED, Server, flowmend, module, properties


def query(sql, *values):
    with closing(sqlite3.connect(f"{STORED.as_uri()}?mode=ro", uri=True)) as db:
        return db.execute(sql, values).fetchall()


def view(layer, time, box=None, **more):
    box = box or query("SELECT min_x, min_y, max_x, max_y FROM gpkg_contents WHERE table_name = 'zones'")[0]
    return {"service": "WMS", "version": "1.1.1", "layers": layer, "styles": "", "time": time, "srs": "EPSG:4326",
            "bbox": ",".join(map(str, box)), "width": 512, "height": 512, "format": "image/png", **more}


def picture(server, *arguments, **more):
    return server.ows(request="GetMap", transparent="true", **view(*arguments, **more))


def painted(png):
    """The column and row of each pixel that is nearly opaque."""
    gdal = module("osgeo.gdal")
    gdal.FileFromMemBuffer("/vsimem/map.png", png)
    image = gdal.Open("/vsimem/map.png")
    alpha = image.GetRasterBand(image.RasterCount).ReadRaster()
    return [(at % image.RasterXSize, at // image.RasterXSize) for at, value in enumerate(alpha) if value > 80]


def busiest(status, hour="%"):
    return query("SELECT time, origin, destination, flow FROM flows WHERE status = ? AND origin <> destination"
                 " AND time LIKE ? ORDER BY flow DESC LIMIT 1", status, f"%T{hour}:%")[0]


def test_clients_are_told_the_period_and_the_slot(server, workspace, demo):
    wms = module("owslib.wms").WebMapService(f"{server.url}/{workspace}/wms", version="1.3.0")
    for layer in ("flows", "zone_totals", "gaps"):
        assert wms["demo_" + layer].timepositions == ["2024-05-05T23:00:00.000Z/2024-05-08T23:59:59.999Z/PT1H"]


def test_the_morning_is_busier_than_the_night(server, demo):
    morning = busiest("observed", "08")[0]
    night = morning.replace("T08", "T03")
    ink = {time: len(painted(picture(server, demo + "_flows", time))) for time in (morning, night)}
    assert ink[morning] > 3 * ink[night] > 0


def test_any_instant_of_a_slot_shows_that_slot_alone(server, demo):
    start = busiest("observed", "08")[0]
    maps = [picture(server, demo, start.replace("08:00:00", clock))
            for clock in ("07:59:59", "08:00:00", "08:20:00", "08:59:59", "09:00:00")]
    assert maps[0] != maps[1] == maps[2] == maps[3] != maps[4]


def test_every_slot_has_a_map_even_when_nothing_moved(server, demo):
    quiet = query("SELECT time FROM flowmend_slots WHERE layer = 'flows' AND last_fid < first_fid")[0][0]
    assert painted(picture(server, f"{demo}_flows,{demo}_zone_totals,{demo}_gaps", quiet)) == []


def clicked(server, layer, time, among="origin <> destination"):
    """What a click on the single busiest arrow finds."""
    only = {"env": "top:1", "cql_filter": among}
    pixels = painted(picture(server, layer, time, **only))
    x, y = pixels[len(pixels) // 2]
    return properties(server.ows(request="GetFeatureInfo", query_layers=layer, x=x, y=y,
                                 info_format="application/json", **view(layer, time, **only)))


def test_a_click_gives_flow_status_and_interval(server, demo):
    time, estimates = busiest("imputed")[0], "origin <> destination AND status = 'imputed'"
    expected = query("SELECT origin, destination, flow, observed, status, low, high FROM flows WHERE time = ?"
                     f" AND {estimates} ORDER BY flow DESC LIMIT 1", time)

    found = clicked(server, demo + "_flows", time, estimates)
    assert [tuple(row[name] for name in ("origin", "destination", "flow", "observed", "status", "low", "high"))
            for row in found] == expected
    assert found[0]["low"] <= found[0]["flow"] <= found[0]["high"]


def test_a_range_of_time_is_summed(server, demo):
    day = busiest("observed")[0][:10]
    expected = query("SELECT origin, destination, sum(flow) FROM flows WHERE time LIKE ? AND origin <> destination"
                     " GROUP BY 1, 2 ORDER BY 3 DESC LIMIT 1", day + "%")[0]

    found, = clicked(server, demo + "_flows", f"{day}T00:00:00Z/{day}T23:59:59Z")
    assert (found["origin"], found["destination"], pytest.approx(found["flow"])) == expected


def test_an_arrow_is_drawn_where_neither_of_its_ends_is_in_view(server, demo):
    time, origin, destination, _ = busiest("observed")
    (blob,), *_ = query("SELECT geom FROM flows WHERE origin = ? AND destination = ?", origin, destination)
    x0, y0, x1, y1 = struct.unpack("<4d", blob[-32:])
    reach, x, y = 0.2 * max(abs(x1 - x0), abs(y1 - y0)), (x0 + x1) / 2, (y0 + y1) / 2
    middle = (x - reach, y - reach, x + reach, y + reach)
    only = f"origin = '{origin}' AND destination = '{destination}'"
    assert len(painted(picture(server, demo + "_flows", time, middle, cql_filter=only))) > 1000


@pytest.mark.parametrize("layer, style, title", [
    ("flows", "flows", "Filled in"), ("zone_totals", "zone_totals", "Largest circle"), ("gaps", "gaps", "Detected gap"),
    ("zones", "zones", "Zone"), ("zones", "urban_features", "kinds of place")])
def test_each_style_draws_and_has_a_legend(server, demo, layer, style, title):
    time = query("SELECT time FROM flows WHERE status = 'imputed' ORDER BY flow DESC LIMIT 1")[0][0]
    blank = picture(server, f"{demo}_{layer}", time, (100, 0, 101, 1), styles=f"{demo}_{style}")
    assert picture(server, f"{demo}_{layer}", time, styles=f"{demo}_{style}") != blank
    legend = {"service": "WMS", "request": "GetLegendGraphic", "layer": f"{demo}_{layer}", "style": f"{demo}_{style}"}
    assert title.encode() in server.ows(format="application/json", **legend)
    assert server.ows(format="image/png", **legend).startswith(b"\x89PNG")


def test_the_legend_shows_the_widths_of_arrows(server, demo):
    legend = painted(server.ows(service="WMS", request="GetLegendGraphic", layer=demo + "_flows", format="image/png",
                                transparent="true"))
    column = enumerate(y for x, y in legend if x == 10)
    heights = [len(list(run)) for _, run in groupby(column, lambda at: at[1] - at[0])]
    assert heights[3:6] == pytest.approx((14, 7, 1.2), abs=1)


@pytest.fixture
def changed(tmp_path):
    """The stored result with each flow turned into an estimate."""
    file = shutil.copy(STORED, tmp_path / "flows.gpkg")
    with closing(sqlite3.connect(file)) as db, db:
        db.execute("UPDATE flows SET status = 'modelled'")
        db.execute("UPDATE flowmend_info SET value = '77' WHERE key = 'flows_scale'")
    return tmp_path


def catalogue(server, workspace, name):
    return [server.rest("GET", f"workspaces/{workspace}/{path}") for path in (
        "datastores.json", "layers.json", "styles.json", "layergroups.json", f"styles/{name}_flows.sld")]


def files(server, workspace, name):
    return server.rest("GET", f"resource/data/flowmend/{workspace}/{name}?format=json").count(b'.gpkg","link')


def test_publishing_again_replaces_the_layers_and_leaves_nothing_behind(server, workspace, changed):
    time = busiest("observed")[0]
    printed = server.publish(STORED, workspace, "again").stdout
    before, names = picture(server, f"{workspace}:again", time), catalogue(server, workspace, "again")[:4]

    server.publish(changed, workspace, "again")
    assert f"{server.url}/{workspace}/wms" in printed
    assert picture(server, f"{workspace}:again", time) != before
    assert clicked(server, f"{workspace}:again_flows", time)[0]["status"] == "modelled"
    assert catalogue(server, workspace, "again")[:4] == names
    assert files(server, workspace, "again") == 1


@contextmanager
def failing(server, path_end):
    """The server behind a proxy on this machine that fails the first PUT to such a path."""
    target, failed = urlsplit(server.url), []

    class Proxy(BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.command == "PUT" and self.path.endswith(path_end) and not failed:
                failed.append(self.path)
                return self.send_error(500, "Out of order")
            connect = http.client.HTTPSConnection if target.scheme == "https" else http.client.HTTPConnection
            with closing(connect(target.netloc)) as connection:
                connection.request(self.command, self.path, body, dict(self.headers))
                answer = connection.getresponse()
                self.send_response(answer.status)
                self.send_header("Content-Type", answer.getheader("Content-Type", "text/plain"))
                self.end_headers()
                self.wfile.write(answer.read())

        do_GET = do_PUT = do_POST = do_DELETE = forward

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield Server(f"http://127.0.0.1:{proxy.server_port}{target.path}")
        proxy.shutdown()
    assert failed


@pytest.mark.parametrize("step", [".gpkg", "/demo__trial_zones", "/featuretypes/demo_gaps", "/layergroups/demo"])
def test_a_failed_run_leaves_the_old_layers_serving(server, workspace, demo, changed, step):
    def state():
        return picture(server, demo, busiest("observed")[0]), catalogue(server, workspace, "demo")

    before = state()
    with failing(server, step) as flaky:
        assert "the server is as it was" in flaky.publish(changed, workspace, "demo", status=1).stderr
    assert state() == before
    assert files(server, workspace, "demo") == 1


def test_what_others_published_is_not_replaced(server, workspace, demo):
    server.rest("POST", f"workspaces/{workspace}/datastores",
                '<dataStore><name>theirs</name><connectionParameters><entry key="dbtype">geopkg</entry>'
                f'<entry key="database">file:data/flowmend/{workspace}/theirs.gpkg</entry>'
                "</connectionParameters></dataStore>")
    assert "did not publish" in server.publish(STORED, workspace, "theirs", status=2).stderr


def test_a_wrong_password_or_address_is_named(server, workspace):
    assert "with that password" in server.publish(STORED, workspace, "x", status=2, GEOSERVER_PASSWORD="wrong").stderr
    assert "no GeoServer at" in flowmend("publish", STORED, "--server", server.url + "-not", status=2).stderr


def test_without_a_terminal_the_password_must_be_in_the_environment():
    run = flowmend("publish", STORED, "--server", "http://127.0.0.1/geoserver", status=2, GEOSERVER_PASSWORD="")
    assert "Set GEOSERVER_PASSWORD" in run.stderr
