"""The processes on a real GeoServer."""

import base64
import csv
import json
import re
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import parse_qs, urlsplit
from xml.etree import ElementTree

import pytest
from product import ROOT, STORED, Refused, csv_rows, data, execute_request, module, properties, shared, table

EXAMPLES = ROOT / "wps-processes/examples"
JSON = "application/json"


def example(server, name):
    return server.call("POST", "ows", (EXAMPLES / f"{name}.xml").read_text()).decode()


def test_owslib_describes_every_process_as_the_code_declares_it(server):
    wps = module("owslib.wps").WebProcessingService(server.url + "/ows")
    with open(ROOT / "qgis/flowmend/processes.tsv", encoding="utf-8") as file:
        declared = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    offered = {process.identifier for process in wps.processes if process.identifier.startswith("flowmend:")}
    assert offered == {"flowmend:" + row["process"] for row in declared}
    for name in offered:
        rows = [row for row in declared if name == "flowmend:" + row["process"] and row["id"]]
        described = wps.describeprocess(name)
        inputs = {each.identifier: each for each in described.dataInputs}
        assert [(key, each.title) for key, each in inputs.items()] == [
            (row["id"], row["title"]) for row in rows if not row["kind"].endswith("-out")]
        for row in rows:
            if row["kind"] == "option":
                assert inputs[row["id"]].defaultValue == (row["default"] or None)
        assert [each.identifier for each in described.processOutputs] == [
            row["id"] for row in rows if row["kind"].endswith("-out")]


def test_owslib_gets_the_flows_of_the_command_line(server, edinburgh):
    owslib = module("owslib.wps")
    files = [("movements", path) for path in edinburgh["trips"]] + [(key, edinburgh[key]) for key in ("pois", "gaps")]
    inputs = [(key, owslib.ComplexDataInput(path.read_text(), mimeType="text/csv")) for key, path in files]
    job = owslib.WebProcessingService(server.url + "/ows").execute(
        "flowmend:Complete", inputs + [("timezone", "Europe/London")], output=[("flows", True, JSON)])
    while job.isNotComplete():
        job.checkStatus(sleepSecs=0.5)
    assert job.isSucceded(), [error.text for error in job.errors]

    flows = table(properties(job.processOutputs[0].retrieveData()))
    assert flows == table(csv_rows(edinburgh["out"] / "flows.csv"))
    assert {"observed", "imputed"} <= {row[0] for row in flows.values()}


def test_the_examples_give_what_their_comments_say(server):
    def rows(name):
        return properties(example(server, name))

    def cells(name):
        return list(csv.DictReader(example(server, name).splitlines()))

    hexagons = json.loads(example(server, "Grid"))["features"]
    assert {len(cell["geometry"]["coordinates"][0][0]) for cell in hexagons} == {7}
    assert sum(zone["pois"] for zone in rows("UrbanFeatures")) == 6
    assert {row["similarity"] for row in cells("UrbanSimilarity") if row["zone"] == row["other"]} == {"1.0"}
    assert sorted(row["flow"] for row in rows("BuildFlows")) == [1, 1, 2]
    assert json.loads(example(server, "FindPeriod"))["period"]["slots"] == 4
    assert [(gap["start"][:10], gap["source"]) for gap in rows("FindGaps")] == [("2024-03-08", "detected")]
    assert example(server, "Complete").count('"status":"imputed"') == 1
    assert {row["method"] for row in cells("Evaluate")} == {"auto", "average"}
    assert [row["flow"] for row in rows("FlowMap")] == [2, 1]


def test_the_chained_example_ends_in_a_styled_layer_with_time_and_works_again(server, workspace):
    fresh = workspace + "_chain"
    request = (EXAMPLES / "Publish.xml").read_text().replace(">flowmend<", f">{fresh}<")
    layer = f"{fresh}:commute_flows"
    try:
        for _ in range(2):
            assert "commute_flows" in json.loads(server.call("POST", "ows", request, admin=True))["layers"]
            rows = properties(server.ows(service="WFS", request="GetFeature", typeName=layer, outputFormat=JSON))
            assert len(rows) == 40
            assert [(row["time"][:16], row["cause"]) for row in rows if row["status"] == "imputed"] == [
                ("2024-03-06T06:00", "gap")]
            night, morning = (
                server.ows(service="WMS", version="1.1.1", request="GetMap", layers=layer, styles="", width=400,
                           height=400, srs="EPSG:4326", bbox="10.7,59.9,10.77,59.94", format="image/png", time=instant)
                for instant in ("2024-03-06T01:00:00Z", "2024-03-06T07:00:00Z"))
            assert len(morning) > len(night) > 2000
        assert b"AUTO:" not in server.call("GET", f"{fresh}/wms?service=WMS&request=GetCapabilities")
    finally:
        server.rest("DELETE", f"workspaces/{fresh}?recurse=true")
        server.rest("DELETE", f"resource/data/flowmend/{fresh}")


def wfs_reference(layer):
    return ('<wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST"><wps:Body>'
            '<wfs:GetFeature service="WFS" version="1.0.0" xmlns:wfs="http://www.opengis.net/wfs">'
            f'<wfs:Query typeName="{layer}"/></wfs:GetFeature></wps:Body></wps:Reference>')


def test_a_layer_that_wfs_cuts_is_refused_and_read_whole_by_name(server, workspace):
    server.publish(STORED, workspace, "cut")
    server.rest("PUT", f"workspaces/{workspace}/datastores/cut/featuretypes/cut_flows",
                "<featureType><enabled>true</enabled><maxFeatures>100</maxFeatures></featureType>")
    layer = f"{workspace}:cut_flows"
    with pytest.raises(Refused, match=f"100 features, which is where WFS stops.* movements={layer}"):
        server.execute("BuildFlows", movements=wfs_reference(layer))

    _, report = server.execute("BuildFlows", layers=f"movements={layer}")
    with closing(sqlite3.connect(STORED)) as db:
        assert (report["records"]["used"],) == db.execute("SELECT count(*) FROM flows").fetchone() > (100,)


def test_from_and_to_are_pushed_into_the_query_of_a_layer(server, demo):
    period = {"from": "2024-05-06T06:00Z", "to": "2024-05-06T09:00Z"}
    flows, report = server.execute("BuildFlows", layers=f"movements={demo}_flows", **period)
    same, whole = server.execute("BuildFlows", movements=wfs_reference(demo + "_flows"), **period)
    assert flows == same != []
    assert report["records"]["read"] < 0.9 * whole["records"]["read"]


def test_fractions_that_geoserver_cut_off_are_refused(server):
    with pytest.raises(Refused, match="Fractions were cut off in the GeoJSON property count"):
        server.execute("BuildFlows", movements=counts_as_geojson(1, 2.5))
    flows, = server.execute("BuildFlows", ["flows"], movements=counts_as_geojson(1.0, 2.5))
    assert [row["flow"] for row in flows] == [1, 2.5]


def counts_as_geojson(*counts):
    """An Ellipsis leaves the property out."""
    rows = [{"origin": "a", "destination": "b", "time": f"2024-03-04T0{hour}:00:00Z", "count": count}
            for hour, count in enumerate(counts)]
    return data(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": None, "properties": {k: v for k, v in row.items() if v is not ...}}
        for row in rows]}), JSON)


def gml(*members):
    return data('<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml"'
                ' xmlns:t="urn:test">' + "".join(
                    f'<gml:featureMember><t:row gml:id="r{number}">{member}</t:row></gml:featureMember>'
                    for number, member in enumerate(members)) + "</wfs:FeatureCollection>",
                "text/xml; subtype=wfs-collection/1.1")


def counts_as_gml(*counts):
    return gml(*(f"<t:origin>a</t:origin><t:destination>b</t:destination><t:time>2024-03-04T0{hour}:00:00Z</t:time>"
                 + ("" if count is ... else f"<t:count>{count}</t:count>") for hour, count in enumerate(counts)))


CSV = data("origin,destination,time,count\na,b,2024-03-04T00:00Z,3\na,b,2024-03-04T01:00Z,\na,b,2024-03-04T02:00Z,5\n")


@pytest.mark.parametrize("movements, expected", [
    (CSV, [3, None, 5]),
    (counts_as_geojson("3", "NA", "5"), [3, None, 5]),
    (counts_as_geojson("3", None, "5"), [3, None, 5]),
    (counts_as_geojson(None, "3", "5"), [None, 3, 5]),
    (counts_as_geojson(3, ..., 5), [3, None, 5]),
    (counts_as_geojson(..., 3, 5), [None, 3, 5]),
    (counts_as_gml(3, "", 5), [3, None, 5]),
    (counts_as_gml(3, ..., 5), [3, None, 5]),
    (counts_as_gml("", 3, 5), [None, 3, 5]),
], ids=range(9))
def test_a_missing_count_survives(server, movements, expected):
    flows, report = server.execute("BuildFlows", movements=movements)
    assert [row["flow"] for row in flows] == expected
    assert not any("GeoJSON" in warning for warning in report["warnings"])


def test_a_missing_count_survives_in_a_layer_of_the_server(server, demo):
    flows, = server.execute("BuildFlows", ["flows"], movements=wfs_reference(demo + "_flows"), columns="count=observed")
    with closing(sqlite3.connect(STORED)) as db:
        blank = db.execute("SELECT origin, destination, substr(time, 1, 19) FROM flows WHERE observed IS NULL")
        assert {key for key, row in table(flows).items() if row[0] == "missing"} == set(blank) != set()


def test_a_missing_count_survives_in_a_shapefile(server, tmp_path):
    points = {"type": "FeatureCollection", "features": [
        {"type": "Feature", "geometry": {"type": "Point", "coordinates": [10, 60]},
         "properties": {"origin": "a", "dest": "b", "time": f"2024-03-04T0{hour}:00Z", "count": count}}
        for hour, count in enumerate([3, None, 5])]}
    gdal = module("osgeo.gdal")
    gdal.VectorTranslate(str(tmp_path / "counts.shp.zip"),
                         gdal.OpenEx(json.dumps(points), open_options=["DATE_AS_STRING=YES"]))
    zipped = data(base64.b64encode((tmp_path / "counts.shp.zip").read_bytes()).decode(), "application/zip")
    flows, = server.execute("BuildFlows", ["flows"], columns="destination=dest",
                            movements=zipped.replace("mimeType", 'encoding="base64" mimeType'))
    assert [row["flow"] for row in flows] == [3, None, 5]


def test_gml_whose_first_feature_has_no_count_is_refused_unless_it_holds_trips(server):
    with pytest.raises(Refused, match="Give every feature a count"):
        server.execute("BuildFlows", movements=counts_as_gml(..., 3, 5))
    flows, = server.execute("BuildFlows", ["flows"], movements=counts_as_gml(..., ...), columns="count=none")
    assert [row["flow"] for row in flows] == [1, 1]


def test_csv_may_have_a_byte_order_mark_and_ids_that_geoserver_takes_for_numbers(server):
    zones = data(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"id": name}, "geometry": {"type": "Point", "coordinates": [lon, 59.9]}}
        for name, lon in (("0012", 10.7), ("0340", 10.8))]}), JSON)
    counts = data("\ufefforigin,destination,time,count\n0012,0340,2024-03-04T00:00Z,3\n0340,0012,2024-03-04T01:00Z,4\n")
    flows, = server.execute("BuildFlows", ["flows"], movements=counts, zones=zones)
    assert [(row["origin"], row["destination"], row["flow"]) for row in flows] == [
        ("0012", "0340", 3), ("0340", "0012", 4)]


def test_a_null_among_numbers_is_warned_of(server):
    _, report = server.execute("BuildFlows", movements=counts_as_geojson(3, None, 5))
    assert any("null into 0" in warning and "NA" in warning for warning in report["warnings"])


@pytest.mark.parametrize("first", [None, "NA"])
def test_counts_that_geoserver_dropped_are_refused(server, first):
    with pytest.raises(Refused, match="Write every count as text"):
        server.execute("BuildFlows", movements=counts_as_geojson(first, 3, 5))


def test_geojson_that_links_to_more_is_refused_and_not_followed(server):
    paged = counts_as_geojson("3").replace("]}]]>", f'],"links":[{{"rel":"next","href":"{server.url}/none"}}]}}]]>')
    with pytest.raises(Refused, match="follows no links"):
        server.execute("BuildFlows", movements=paged)


@pytest.mark.parametrize("option, text, message", [
    ("rank", "abc", "rank takes a whole number from 1 to 100, not ‘abc’"),
    ("rank", "2.7", "rank takes a whole number"),
    ("rank", "0", "rank takes a whole number"),
    ("to", "2090-01-01T00:00Z", "the limit is .*FLOWMEND_MAX_SLOTS"),
])
def test_a_bad_value_is_refused_by_name(server, option, text, message):
    with pytest.raises(Refused, match=message):
        server.execute("Complete", movements=CSV, **{option: text})


def test_blank_text_counts_as_not_given(server):
    assert server.execute("BuildFlows", ["flows"], movements=CSV, slot="", bbox="") == server.execute(
        "BuildFlows", ["flows"], movements=CSV)


def box(crs, lower, upper):
    return (f"<wps:Data><wps:BoundingBoxData {crs}><ows:LowerCorner>{lower}</ows:LowerCorner>"
            f"<ows:UpperCorner>{upper}</ows:UpperCorner></wps:BoundingBoxData></wps:Data>")


@pytest.mark.parametrize("extent", [
    box('crs="urn:ogc:def:crs:EPSG::4326"', "59.91 10.72", "59.93 10.75"),
    box('crs="EPSG:4326"', "10.72 59.91", "10.75 59.93"),
    box("", "10.72 59.91", "10.75 59.93"),
], ids=["latitude first", "longitude first", "no CRS"])
def test_a_box_means_the_same_however_its_axes_run(server, extent):
    assert server.execute("Grid", ["zones"], extent=extent) == server.execute(
        "Grid", ["zones"], bbox="10.72,59.91,10.75,59.93")


def test_zones_may_be_a_layer_of_the_server_in_another_crs(server, demo):
    def zones(srs):
        return ('<wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST"><wps:Body>'
                '<wfs:GetFeature service="WFS" version="1.1.0" xmlns:wfs="http://www.opengis.net/wfs">'
                f'<wfs:Query typeName="{demo}_zones" srsName="{srs}"/></wfs:GetFeature></wps:Body></wps:Reference>')

    layer = json.loads(server.ows(service="WFS", request="GetFeature", typeName=demo + "_zones", outputFormat=JSON))
    first = layer["features"][0]
    ring = first["geometry"]["coordinates"][0][0]
    pois = data(f"category,lon,lat\ncafe,{(ring[0][0] + ring[2][0]) / 2},{(ring[0][1] + ring[2][1]) / 2}\n")
    for srs in ("EPSG:3857", "urn:ogc:def:crs:EPSG::4326"):
        found, = server.execute("UrbanFeatures", ["zones"], zones=zones(srs), pois=pois)
        assert [zone["id"] for zone in found if zone["pois"]] == [first["properties"]["id"]]


def test_geojson_in_utm_is_read_once_its_crs_is_named(server):
    cafe = data(json.dumps({"type": "FeatureCollection", "features": [{
        "type": "Feature", "properties": {"category": "cafe"},
        "geometry": {"type": "Point", "coordinates": [597500.0, 6642500.0]}}]}), JSON)
    with pytest.raises(Refused, match="(?i)crs"):
        server.execute("UrbanFeatures", ["zones"], pois=cafe)
    zones, = server.execute("UrbanFeatures", ["zones"], pois=cafe, poisCrs="EPSG:25832")
    assert [zone["id"] for zone in zones] == ["32N_1km_597_6642"]


@pytest.mark.parametrize("mime", ["text/xml; subtype=wfs-collection/1.0", "text/xml; subtype=wfs-collection/1.1",
                                  "text/csv"])
def test_other_formats_keep_the_time_of_day(server, mime):
    request = (EXAMPLES / "BuildFlows.xml").read_text().replace(JSON, mime)
    assert re.search(r"2024-03-04T07:00:00(\.000)?Z", server.call("POST", "ows", request).decode())


def test_four_jobs_at_once_give_what_they_give_alone(server, edinburgh):
    trips, gaps = data(edinburgh["trips"][1].read_text()), data(edinburgh["gaps"].read_text())

    def run(job):
        method, cell = job
        return server.execute("Complete", ["flows"], movements=trips, gaps=gaps, timezone="Europe/London", slot="3h",
                              method=method, cell=cell)

    jobs = [("auto", "2km"), ("auto", "3km"), ("urban-cp", "3km"), ("average", "2km")]
    alone = [run(job) for job in jobs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(run, jobs)) == alone
    assert len({json.dumps(result) for result in alone}) == 4


def test_a_job_shows_progress_and_can_be_dismissed(server):
    trips = data((shared("data/raw/edinburgh") / "trips-2019-04.csv").read_text())
    inputs = {"movements": trips, "timezone": "Europe/London", "cell": "300m", "slot": "15min"}
    accepted = server.call("POST", "ows", execute_request("Evaluate", inputs, ["scores"], background=True))
    job = parse_qs(urlsplit(ElementTree.fromstring(accepted).get("statusLocation")).query)["executionId"][0]

    def ask(operation):
        return server.ows(service="WPS", version="1.0.0", request=operation, executionId=job)

    tasks = set()
    for _ in range(600):
        status = ElementTree.fromstring(ask("GetExecutionStatus"))
        tasks |= {each.text.split(" (")[0] for each in status.iterfind(".//{*}ProcessStarted")}
        if len(tasks) > 1:
            break
        time.sleep(0.05)
    assert len(tasks) > 1

    with pytest.raises(Refused, match="dismissed|cancelled"):
        ask("Dismiss")
    with pytest.raises(Refused, match="Unknown execution"):
        ask("GetExecutionStatus")
