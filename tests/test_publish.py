"""`flowmend publish`, and the maps that a real GeoServer then serves."""

import re
import shutil
import sqlite3
import struct
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from itertools import cycle, groupby
from urllib.parse import urlencode

import pytest
from product import ROOT, STORED, Refused, failing, flowmend, module, properties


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


def test_the_reflector_of_the_workspace_draws_a_quiet_time_too(server, workspace, demo):
    quiet = query("SELECT time FROM flowmend_slots WHERE layer = 'flows' AND last_fid < first_fid")[0][0]
    assert server.call("GET", f"{workspace}/wms/reflect?layers=demo&time={quiet}").startswith(b"\x89PNG")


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


@pytest.mark.parametrize("layer, every_row", [("flows", "status <> ''"), ("zone_totals", "departures >= 0")])
@pytest.mark.parametrize("time", [
    "2024-05-07T08:20:00Z", "2024-05-06T05:30:00Z/2024-05-08T17:10:00Z", "2024",
    "2024-05-06T08:00:00Z,2024-05-07T00:00:00Z/2024-05-08T09:00:00Z"])
def test_the_stored_sums_draw_what_the_rows_would(server, demo, layer, every_row, time):
    summed = picture(server, f"{demo}_{layer}", time)
    assert painted(summed) and summed == picture(server, f"{demo}_{layer}", time, cql_filter=every_row)


def test_a_time_may_have_an_offset_and_a_list_may_be_long(server, demo):
    assert (picture(server, demo, "2024-05-07T10:20:00+02:00") == picture(server, demo, "2024-05-07T02:50:00-05:30")
            == picture(server, demo, "2024-05-07T08:20:00Z") != picture(server, demo, "2024-05-07T10:20:00Z"))
    whole = "2024-05-06T00:00:00Z/2024-05-08T23:30:00Z"
    assert picture(server, demo + "_flows", whole + "/PT30M") == picture(server, demo + "_flows", whole)
    for time in (whole + "/PT1M", "2024-05-07T10:20:00+25:00"):
        with pytest.raises(Refused):
            picture(server, demo, time)


def test_a_gap_is_hatched_only_when_it_takes_much_of_the_time(server, workspace, tmp_path):
    file = shutil.copy(STORED, tmp_path / "flows.gpkg")
    with closing(sqlite3.connect(file)) as db, db:
        db.execute("UPDATE gaps SET start = '2024-05-07T08:00:00.000Z', time_last = '2024-05-07T08:39:59.999Z'")
    server.publish(file, workspace, "brief")
    hour, day, whole = (len(painted(picture(server, f"{workspace}:brief_gaps", time)))
                        for time in ("2024-05-07T08Z", "2024-05-07", "2024"))
    assert hour > day > whole == 0


def test_a_click_on_the_group_gives_the_arrow_in_words_and_local_time(server, workspace, tmp_path):
    time, origin, destination, flow = busiest("observed", "08")
    file = shutil.copy(STORED, tmp_path / "flows.gpkg")
    with closing(sqlite3.connect(file)) as db, db:
        db.execute("DELETE FROM flows WHERE origin <> ? OR destination <> ?", (origin, destination))
        db.executescript((ROOT / "src/io/src/main/resources/org/flowmend/io/gpkg/format-1-to-2.sql").read_text())
        db.execute("UPDATE zones SET name = '<b>${1+1}' WHERE id = ?", (origin,))
        db.execute("INSERT INTO flowmend_info VALUES ('timezone', 'Asia/Kolkata')")
    server.publish(file, workspace, "words")

    def click(layer, time):
        pixels = painted(picture(server, f"{workspace}:words_{layer}", time))
        x, y = pixels[len(pixels) // 2]
        return server.ows(request="GetFeatureInfo", query_layers=f"{workspace}:words", x=x, y=y,
                          info_format="text/html", **view(f"{workspace}:words", time)).decode()

    said = click("flows", time)
    for words in (f"&lt;b&gt;${{1+1}} → {destination}", "13:30 to 14:30 (Asia/Kolkata)", f"{flow:.0f} trips",
                  "Measured."):
        assert words in said
    assert "(Asia/Kolkata)" in click("gaps", query("SELECT max(start) FROM gaps")[0][0])
    assert picture(server, f"{workspace}:words", time, env="caption:true") != picture(
        server, f"{workspace}:words", time)


def test_names_are_written_on_the_zones_and_the_codes_of_cells_are_not(server, workspace, demo, tmp_path):
    file = shutil.copy(STORED, tmp_path / "flows.gpkg")
    with closing(sqlite3.connect(file)) as db, db:
        db.executescript((ROOT / "src/io/src/main/resources/org/flowmend/io/gpkg/format-1-to-2.sql").read_text())
        db.execute("UPDATE zones SET name = '1195_1328' || fid")
    server.publish(file, workspace, "codes")

    named, coded = (len(painted(picture(server, name + "_zones", ""))) for name in (demo, f"{workspace}:codes"))
    assert named > coded + 7 * 100


@pytest.mark.parametrize("style", sorted((ROOT / "sld").glob("*.sld")), ids=lambda file: file.stem)
def test_each_style_is_valid_against_the_schema(server, demo, style):
    def complaints(sld):
        form = urlencode({"request": "GetMap", "sld_body": sld, "validateSchema": "true",
                          **view(demo + "_flows", busiest("observed")[0])})
        try:
            server.call("POST", "wms", form, "application/x-www-form-urlencoded")
        except Refused as refusal:
            return re.findall(r"cvc-.*", str(refusal))
        return []

    assert complaints(style.read_text()) == []
    assert complaints(style.read_text().replace("</Rule>", '<VendorOption name="a">b</VendorOption></Rule>'))


def test_an_arrow_is_drawn_where_neither_of_its_ends_is_in_view(server, demo):
    time, origin, destination, _ = busiest("observed")
    (blob,), *_ = query("SELECT geom FROM flows WHERE origin = ? AND destination = ?", origin, destination)
    x0, y0, x1, y1 = struct.unpack("<4d", blob[-32:])
    reach, x, y = 0.2 * max(abs(x1 - x0), abs(y1 - y0)), (x0 + x1) / 2, (y0 + y1) / 2
    middle = (x - reach, y - reach, x + reach, y + reach)
    only = f"origin = '{origin}' AND destination = '{destination}'"
    assert len(painted(picture(server, demo + "_flows", time, middle, cql_filter=only))) > 1000


@pytest.mark.parametrize("layer, style, title", [
    ("flows", "flows", "trips per hour"), ("zone_totals", "zone_totals", "Largest circle"),
    ("gaps", "gaps", "Detected gap"),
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
    assert heights[4:7] == pytest.approx((14, 7, 1.2), abs=1)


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


def test_publishing_again_replaces_the_layers_and_keeps_only_the_last_two_files(server, workspace, changed):
    time = busiest("observed")[0]
    printed = server.publish(STORED, workspace, "again").stdout
    before, names = picture(server, f"{workspace}:again", time), catalogue(server, workspace, "again")[1:4]

    for _ in range(2):
        server.publish(changed, workspace, "again")
        assert picture(server, f"{workspace}:again", time) != before
        assert clicked(server, f"{workspace}:again_flows", time)[0]["status"] == "modelled"
        assert catalogue(server, workspace, "again")[1:4] == names
        assert files(server, workspace, "again") == 2
    assert f"{server.url}/{workspace}/wms" in printed


@contextmanager
def watched(server, layer, time):
    """Asks for maps on four threads all the while, and gives the answers: True for a picture, else the error."""
    answers, done = [], threading.Event()

    def ask():
        while not done.is_set():
            try:
                answers.append(picture(server, layer, time, width=128, height=128).startswith(b"\x89PNG"))
            except (Refused, OSError) as error:
                answers.append(str(error))

    with ThreadPoolExecutor(4) as pool:
        for _ in range(4):
            pool.submit(ask)
        try:
            yield answers
        finally:
            done.set()


@pytest.mark.parametrize("way", ["command", "process", "postgis"])
def test_no_request_fails_during_a_republish(server, workspace, changed, way, request):
    more = {"postgis": request.getfixturevalue("postgis")} if way == "postgis" else {}

    def publish(result):
        if way == "process":
            server.publish_by_process(result, workspace, "busy_" + way)
        else:
            server.publish(result, workspace, "busy_" + way, **more)

    publish(STORED)
    with watched(server, f"{workspace}:busy_{way}", busiest("observed")[0]) as answers:
        for result in cycle([changed / "flows.gpkg", STORED]):
            publish(result)
            if len(answers) >= 200 and result == STORED:
                break
    print(len(answers), "maps")
    assert set(answers) == {True}


@pytest.mark.parametrize("way", ["publish", "publish_by_process"])
def test_what_an_administrator_set_on_a_layer_outlasts_a_republish(server, workspace, way):
    getattr(server, way)(STORED, workspace, "set_" + way)
    server.rest("PUT", f"workspaces/{workspace}/datastores/set_{way}/featuretypes/set_{way}_flows",
                "<featureType><maxFeatures>7</maxFeatures><serviceConfiguration>true</serviceConfiguration>"
                "<disabledServices><string>WFS</string></disabledServices></featureType>")
    getattr(server, way)(STORED, workspace, "set_" + way)
    now = server.rest("GET", f"workspaces/{workspace}/featuretypes/set_{way}_flows.xml")
    for kept in (b"<maxFeatures>7<", b"<serviceConfiguration>true<", b"<string>WFS<", b"__2</name>"):
        assert kept in now
    with pytest.raises(Refused, match="no vector layer"):
        server.execute("BuildFlows", layers=f"movements={workspace}:set_{way}_flows")


def tile(server, layer, time):
    west, south, east, north = query("SELECT min_x, min_y, max_x, max_y FROM gpkg_contents"
                                     " WHERE table_name = 'zones'")[0]
    side = 180 / 2 ** 11
    return server.call("GET", "gwc/service/wmts?" + urlencode({
        "service": "WMTS", "version": "1.0.0", "request": "GetTile", "layer": layer, "style": "", "format": "image/png",
        "tilematrixset": "EPSG:4326", "tilematrix": "EPSG:4326:11", "time": time,
        "tilecol": int(((west + east) / 2 + 180) / side), "tilerow": int((90 - (south + north) / 2) / side)}))


@pytest.mark.parametrize("way", ["publish", "publish_by_process"])
def test_cached_tiles_follow_the_time_and_a_republish(server, workspace, changed, way):
    times = [f"2024-05-07T{hour}:00:00.000Z" for hour in ("08", "12", "17", "21")]
    layers = f"{workspace}:{way}", f"{workspace}:{way}_flows"
    getattr(server, way)(STORED, workspace, way)
    before = {tile(server, layer, time) for layer in layers for time in times}
    assert len(before) == 8

    getattr(server, way)(changed / "flows.gpkg", workspace, way)
    assert not before & {tile(server, layer, time) for layer in layers for time in times}


@pytest.mark.parametrize("layer", ["flows", "zone_totals", "gaps"])
def test_wfs_lists_the_rows_and_no_blank_ones_also_page_by_page(server, demo, layer):
    def listed(**page):
        return properties(server.ows(service="WFS", version="2.0.0", request="GetFeature", typeNames=f"{demo}_{layer}",
                                     outputFormat="application/json", **page))

    rows = listed()
    assert [(len(rows),)] == query(f"SELECT count(*) FROM {layer}")
    assert listed(startIndex=1, count=1)[0] in rows


def test_a_click_at_a_time_without_gaps_is_no_error(server, demo):
    time = query("SELECT time FROM flowmend_slots WHERE layer = 'flows' AND last_fid < first_fid")[0][0]
    for layer in ("gaps", "closures", "flows"):
        assert properties(server.ows(request="GetFeatureInfo", query_layers=f"{demo}_{layer}", x=1, y=1,
                                     info_format="application/json", **view(f"{demo}_{layer}", time))) == []


def test_a_new_workspace_offers_the_utm_zone_first(server, workspace, demo):
    capabilities = server.call("GET", f"{workspace}/wms?service=WMS&version=1.3.0&request=GetCapabilities")
    assert re.findall(rb"<CRS>(.*?)</CRS>", capabilities)[:3] == [b"EPSG:32625", b"EPSG:3857", b"EPSG:4326"]


def test_only_an_administrator_may_publish_through_the_process(server, workspace):
    with pytest.raises(Refused, match="administrator"):
        server.publish_by_process(STORED, workspace, "anyone", admin=False)


def test_a_result_in_postgis_is_served_like_one_in_a_file(server, workspace, demo, postgis):
    server.publish(STORED, workspace, "tables", postgis=postgis)
    quiet = query("SELECT time FROM flowmend_slots WHERE layer = 'flows' AND last_fid < first_fid")[0][0]
    for time in (busiest("imputed")[0], quiet):
        assert picture(server, f"{workspace}:tables", time) == picture(server, demo, time)
    rows = properties(server.ows(service="WFS", version="2.0.0", request="GetFeature", startIndex=0,
                                 typeNames=f"{workspace}:tables_flows", outputFormat="application/json"))
    assert [(len(rows),)] == query("SELECT count(*) FROM flows")


@pytest.mark.parametrize("step", [".gpkg", "/demo__trial_zones", "/layers/demo_gaps", "/layergroups/demo"])
def test_a_failed_run_leaves_the_old_layers_serving(server, workspace, demo, changed, step):
    def state():
        return picture(server, demo, busiest("observed")[0]), catalogue(server, workspace, "demo")

    before = state()
    with failing(server, "PUT", step + "$") as flaky:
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


def test_a_segment_is_drawn_alone_and_single_trips_are_warned_of(server, workspace, tmp_path):
    trips = tmp_path / "trips.csv"
    trips.write_text("start_time,start_lon,start_lat,end_lon,end_lat,rider\n"
                     "2024-03-04T08:01Z,10.71,59.91,10.76,59.91,east\n"
                     "2024-03-04T08:02Z,10.71,59.91,10.71,59.94,north\n")
    flowmend("flows", trips, "--by", "rider", "--out", tmp_path / "split")
    run = flowmend("publish", tmp_path / "split", "--server", server.url, "--workspace", workspace)
    assert "one trip each" in run.stderr
    ink = [len(painted(picture(server, f"{workspace}:split_segments", "2024-03-04T08:30:00Z",
                               (10.69, 59.89, 10.78, 59.96), **only)))
           for only in ({}, {"cql_filter": "segment = 'east'"})]
    assert ink[0] > ink[1] > 0
