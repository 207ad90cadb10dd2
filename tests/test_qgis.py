"""The QGIS zip and the GeoPackage in a real QGIS, and the GeoPackage in GDAL's validator."""

import csv
import gzip
import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import pytest
from product import STORED, csv_rows, failing, module, properties, qgis_process, shared, table


@pytest.fixture(scope="module")
def core(home):
    # Far from UTC, so that a time which is taken for the machine's own shows.
    os.environ["TZ"] = "Asia/Tokyo"
    time.tzset()
    os.environ.update(QT_QPA_PLATFORM="offscreen", QGIS_CUSTOM_CONFIG_PATH=str(home), QGIS_AUTH_DB_DIR_PATH=str(home))
    qgis = module("qgis.core")
    application = qgis.QgsApplication([], False, str(home))
    application.initQgis()
    sys.path.insert(0, str(home / "plugins"))
    plugin = module("flowmend").classFactory(None)
    plugin.initProcessing()
    yield qgis
    qgis.QgsProject.instance().clear()
    plugin.unload()


@pytest.fixture(params=["here", "on the server"])
def where(request):
    """The address at which a job is to run."""
    return "" if request.param == "here" else request.getfixturevalue("server").url


@pytest.fixture(scope="module")
def login(core):
    """Stores a login in QGIS, and gives its id."""
    manager = core.QgsApplication.authManager()
    assert manager.setMasterPassword("for this test", True)

    def store(password):
        config = core.QgsAuthMethodConfig("Basic")
        config.setName("GeoServer")
        config.setConfigMap({"username": os.environ.get("GEOSERVER_USER", "admin"), "password": password})
        assert manager.storeAuthenticationConfig(config)[0]
        return config.id()

    return store


def loaded(core, algorithm, **values):
    """The layers that a run without outputs of its own has QGIS add to the project, by name."""
    context, feedback = core.QgsProcessingContext(), core.QgsProcessingFeedback()
    context.setProject(core.QgsProject.instance())
    core.QgsApplication.processingRegistry().createAlgorithmById("flowmend:" + algorithm).run(
        values, context, feedback, catchExceptions=False)
    layers = {}
    for source, details in context.layersToLoadOnCompletion().items():
        layers[details.name] = context.takeResultLayer(core.QgsProcessingUtils.mapLayerFromString(source, context).id())
        details.postProcessor().postProcessLayer(layers[details.name], context, feedback)
    return layers


def run(core, algorithm, feedback=None, **values):
    """The first output as a layer, after what QGIS does when it loads one."""
    context, feedback = core.QgsProcessingContext(), feedback or core.QgsProcessingFeedback()
    context.setProject(core.QgsProject.instance())
    found = core.QgsApplication.processingRegistry().createAlgorithmById("flowmend:" + algorithm)
    output = found.destinationParameterDefinitions()[0].name()
    values[output] = core.QgsProcessingOutputLayerDefinition("memory:", core.QgsProject.instance())
    results, _ = found.run(values, context, feedback, catchExceptions=False)
    layer = context.takeResultLayer(results[output])
    styler = context.layerToLoadOnCompletionDetails(results[output]).postProcessor()
    if styler:
        styler.postProcessLayer(layer, context, feedback)
    return layer


def opened(core, uri):
    """As QGIS's window opens a layer: it loads the default style last."""
    layer = core.QgsVectorLayer(str(uri))
    assert layer.loadDefaultStyle()[1]
    return layer


def drawn(core, layer, hour):
    """How many pixels are near the colour of measured flows, and near that of estimates."""
    qt = module("qgis.PyQt.QtCore")
    start, settings = qt.QDateTime.fromString(hour, qt.Qt.ISODate), core.QgsMapSettings()
    settings.setLayers([layer])
    settings.setDestinationCrs(layer.crs())
    settings.setExtent(layer.extent())
    settings.setOutputSize(qt.QSize(500, 500))
    settings.setIsTemporal(True)
    settings.setTemporalRange(core.QgsDateTimeRange(start, start.addSecs(3600), True, False))
    scopes = core.QgsExpressionContext()
    scopes.appendScope(core.QgsExpressionContextUtils.mapSettingsScope(settings))
    settings.setExpressionContext(scopes)
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    pixels = [image.pixelColor(x, y).getRgb() for x in range(500) for y in range(500)]
    return sum(b - r > 25 for r, _, b, _ in pixels), sum(r - b > 25 for r, _, b, _ in pixels)


def assert_shows_edinburgh(core, layer):
    measured, filled = drawn(core, layer, "2019-04-19T15:00:00Z")
    assert measured > 100 and filled == 0
    measured, filled = drawn(core, layer, "2019-04-17T15:00:00Z")
    assert measured == 0 and filled > 100


def test_gdal_accepts_the_geopackage(edinburgh):
    module("osgeo_utils.samples.validate_gpkg").check(
        str(edinburgh["out"] / "flows.gpkg"), extra_checks=True, warning_as_error=True)
    with closing(sqlite3.connect(edinburgh["out"] / "flows.gpkg")) as db:
        db.row_factory = sqlite3.Row
        assert table(db.execute("SELECT * FROM flows")) == table(csv_rows(edinburgh["out"] / "flows.csv"))


def test_the_geopackage_opens_styled_and_follows_the_time(core, edinburgh):
    for name in ("flows", "zone_totals"):
        assert_shows_edinburgh(core, opened(core, f"{edinburgh['out']}/flows.gpkg|layername={name}"))


def test_the_stored_result_still_opens(core, tmp_path):
    file = shutil.copy(STORED, tmp_path)
    for name in ("flows", "zone_totals", "gaps", "zones"):
        layer = opened(core, f"{file}|layername={name}")
        assert layer.featureCount() > 0 and all(each.geometry().isGeosValid() for each in layer.getFeatures())
        assert layer.temporalProperties().isActive() == (name != "zones")


def test_qgis_process_gets_the_flows_of_the_command_line(core, home, where, edinburgh, tmp_path):
    program, environment = qgis_process(home, tmp_path)
    march, april = edinburgh["trips"]
    subprocess.run([program, "plugins", "enable", "flowmend"], env=environment, check=True)
    subprocess.run([program, "run", "flowmend:complete", "--", *([f"server={where}"] if where else []),
                    f"movements={march}", f"movements_more={april}",
                    f"pois={edinburgh['pois']}", f"gaps={edinburgh['gaps']}",
                    "timezone=Europe/London", f"OUTPUT_FLOWS={tmp_path}/flows.gpkg"], env=environment, check=True)

    with closing(sqlite3.connect(tmp_path / "flows.gpkg")) as db:
        db.row_factory = sqlite3.Row
        assert table(db.execute("SELECT * FROM flows")) == table(csv_rows(edinburgh["out"] / "flows.csv"))
    assert_shows_edinburgh(core, opened(core, tmp_path / "flows.gpkg"))


def test_qgis_draws_the_published_layer_by_time(core, server, workspace, edinburgh):
    server.publish(edinburgh["out"], workspace, "edinburgh")
    layer = core.QgsRasterLayer(
        f"url={server.url}/{workspace}/wms&layers=edinburgh_flows&styles=&format=image/png&crs=EPSG:3857&type=wmst"
        "&allowTemporalUpdates=true&temporalSource=provider"
        "&timeDimensionExtent=2019-03-01T00:00:00.000Z/2019-04-30T23:59:59.000Z/PT1H", "flows", "wms")
    assert layer.isValid()
    assert_shows_edinburgh(core, layer)


def counts(core, *values):
    """A table whose columns are not recognised, with a count that may be NULL."""
    layer = core.QgsVectorLayer("None?field=p:string&field=q:string&field=w:string&field=k:double", "counts", "memory")
    for hour, value in enumerate(values):
        row = core.QgsFeature(layer.fields())
        row.setAttributes(["0012", "Å]]>&'", f"2024-03-04T0{hour}:00:00", value])
        layer.dataProvider().addFeature(row)
    core.QgsProject.instance().addMapLayer(layer)
    return layer, {"origin_field": "p", "destination_field": "q", "time_field": "w", "count_field": "k",
                   "timezone": "Europe/Oslo"}


def test_a_selection_arrives_with_its_nulls_ids_and_local_times(core, where):
    layer, fields = counts(core, None, 1, 2.5, None, 7, 9)
    layer.selectByExpression("k IS NULL OR k < 9")
    selection = core.QgsProcessingFeatureSourceDefinition(layer.id(), True)

    rows = list(run(core, "buildflows", server=where, movements=selection, **fields).getFeatures())
    assert [row["flow"] for row in rows] == [core.NULL, 1, 2.5, core.NULL, 7]
    assert (rows[0]["origin"], rows[0]["destination"]) == ("0012", "Å]]>&'")
    assert rows[1]["time"].toUTC().toString("dd HH:mm") == "04 00:00"


def test_the_offset_of_a_time_in_a_file_is_kept(core, where, tmp_path):
    uri = f"{shutil.copy(STORED, tmp_path)}|layername=flows"
    first = next(core.QgsVectorLayer(uri).getFeatures())["time"]
    flows = run(core, "buildflows", server=where, movements=uri, timezone="Asia/Tokyo")
    assert next(flows.getFeatures())["time"].toUTC().toString("dd HH:mm") == first.toString("dd HH:mm")


def test_gaps_that_qgis_saved_keep_their_times(core, where, tmp_path):
    layer, fields = counts(core, 3, 0, 5)
    declared, saved = tmp_path / "gaps.csv", tmp_path / "gaps.gpkg"
    declared.write_text("start,end\n2024-03-04 01:00,2024-03-04 02:00\n")
    for gaps in ({"gaps": str(declared), "OUTPUT_GAPS": str(saved)}, {"gaps": str(saved)}):
        flows = run(core, "complete", server=where, movements=layer, method="average", **gaps, **fields)
        assert [row["status"] for row in flows.getFeatures() if row["flow"] > 1] == ["observed", "imputed", "observed"]


def test_a_geopackage_of_all_layers_is_valid_styled_and_can_be_published(core, server, workspace, edinburgh, tmp_path):
    file = tmp_path / "saved.gpkg"
    flows = run(core, "complete", server=server.url, movements=str(edinburgh["trips"][1]), gaps=str(edinburgh["gaps"]),
                timezone="Europe/London", method="average", OUTPUT_GEOPACKAGE=str(file))
    assert_shows_edinburgh(core, flows)
    module("osgeo_utils.samples.validate_gpkg").check(str(file), extra_checks=True)
    assert_shows_edinburgh(core, opened(core, f"{file}|layername=flows"))

    server.publish(file, workspace, "saved")
    for hour in ("2019-04-17T15", "2019-04-19T15"):
        served = properties(server.ows(
            service="WFS", request="GetFeature", typeName=f"{workspace}:saved_flows", outputFormat="application/json",
            cql_filter=f"time <= {hour}:30:00Z AND time_last >= {hour}:30:00Z"))
        assert sorted(row["flow"] for row in served) == sorted(
            row["flow"] for row in flows.getFeatures() if row["time"].toString("yyyy-MM-ddTHH") == hour) != []


def test_a_layer_of_the_server_is_used_there_and_the_result_loads_styled(core, server, demo):
    flows = run(core, "buildflows", server=server.url, movements_on_server=demo + "_flows",
                zones_on_server=demo + "_zones", top="5")
    assert flows.featureCount() == 5
    assert flows.temporalProperties().isActive()
    assert "Measured (under 1% estimated)" in [item.label() for item in flows.renderer().legendSymbolItems()]


def test_the_other_algorithms_chain_through_qgis_layers(core, where, tmp_path):
    def held(layer):
        return core.QgsProject.instance().addMapLayer(layer)

    pois = core.QgsVectorLayer("Point?crs=EPSG:25832&field=kind:string", "pois", "memory")
    for kind, east in (("cafe", 597_100), ("bank", 597_200), ("cafe", 598_100)):
        poi = core.QgsFeature(pois.fields())
        poi.setAttributes([kind])
        poi.setGeometry(core.QgsGeometry.fromPointXY(core.QgsPointXY(east, 6_642_500)))
        pois.dataProvider().addFeature(poi)
    zones = run(core, "urbanfeatures", server=where, pois=held(pois), category_field="kind")
    assert [zone["richness"] for zone in zones.getFeatures()] == [2, 1]
    assert "2 to 4" in [item.label() for item in zones.renderer().legendSymbolItems()]
    similar = run(core, "urbansimilarity", server=where, zones=held(zones))
    assert [row["similarity"] for row in similar.getFeatures()] == pytest.approx([1, 1, 1, 1])

    file = shutil.copy(STORED, tmp_path)
    counted = {"server": where, "movements": f"{file}|layername=flows", "zones": f"{file}|layername=zones"}
    assert run(core, "findgaps", **counted).fields().names()[:3] == ["zone", "origin", "destination"]
    scores = run(core, "evaluate", methods="average", rates="20,40", **counted)
    assert [row["method"] for row in scores.getFeatures()] == ["average", "average"]
    busiest = run(core, "flowmap", server=where, flows=held(run(core, "buildflows", **counted)), top="1")
    with closing(sqlite3.connect(STORED)) as db:
        most, = db.execute("SELECT sum(flow) FROM flows GROUP BY origin, destination ORDER BY 1 DESC").fetchone()
    assert [row["flow"] for row in busiest.getFeatures()] == pytest.approx([most])


def test_the_extent_may_be_in_any_crs(core, where):
    grid = run(core, "grid", server=where, extent="597200,597800,6642200,6642800 [EPSG:25832]")
    assert [cell["id"] for cell in grid.getFeatures()] == ["32N_1km_597_6642"]


def test_the_engines_error_is_shown(core, where):
    with pytest.raises(core.QgsProcessingException, match="^cell takes a side .* not .wide..$"):
        run(core, "grid", server=where, bbox="10,59,11,60", cell="wide")


def test_a_stored_login_is_used(core, server, workspace, login):
    def grid(password):
        return run(core, "grid", server=server.url, authcfg=login(password), bbox="10.70,59.90,10.71,59.91")

    assert grid(os.environ["GEOSERVER_PASSWORD"]).featureCount() > 0
    with pytest.raises(core.QgsProcessingException, match="(?i)authenticat"):
        grid("wrong")


def test_cancel_ends_the_job(core, where, edinburgh):
    class Impatient(core.QgsProcessingFeedback):
        def setProgressText(self, task):
            if not task.startswith("Reading"):
                self.cancel()

    feedback = Impatient()
    with pytest.raises(core.QgsProcessingException, match="dismissed on the server" if where else "Cancelled"):
        run(core, "evaluate", feedback, server=where, movements=str(edinburgh["trips"][1]), cell="300m",
            timezone="Europe/London")


def test_the_dialog_shows_six_fields_and_requires_the_movements(core):
    flags = core.QgsProcessingParameterDefinition.Flag
    fields = core.QgsApplication.processingRegistry().createAlgorithmById("flowmend:complete")
    shown = {each.name(): bool(each.flags() & flags.FlagOptional) for each in fields.parameterDefinitions()
             if not (each.flags() & flags.FlagAdvanced or each.isDestination())}
    assert list(shown) == ["movements", "timezone", "cell", "slot", "server", "publish"]
    assert not shown["movements"]


def test_the_layers_load_styled_from_the_geopackage_which_is_the_command_lines(core, edinburgh, tmp_path):
    march, april = edinburgh["trips"]
    layers = loaded(core, "complete", movements=str(march), movements_more=[str(april)], pois=str(edinburgh["pois"]),
                    gaps=str(edinburgh["gaps"]), timezone="Europe/London", OUTPUT_GEOPACKAGE=str(tmp_path / "a.gpkg"))
    assert sorted(layers) == ["Closures", "Flows", "Gaps", "Zones"]
    assert_shows_edinburgh(core, layers["Flows"])
    for name in ("flowmend_info", "flows", "zone_totals", "zones", "gaps"):
        with closing(sqlite3.connect(tmp_path / "a.gpkg")) as ours, \
                closing(sqlite3.connect(edinburgh["out"] / "flows.gpkg")) as theirs:
            assert sorted(ours.execute(f"SELECT * FROM {name}")) == sorted(theirs.execute(f"SELECT * FROM {name}"))


def test_without_java_it_says_what_to_do(core, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(core.QgsProcessingException, match="needs Java 17 or later, and none was found. Install"):
        run(core, "grid", bbox="10,59,11,60")
    (tmp_path / "java").write_text("#!/bin/sh\necho 'java version \"1.8.0_202\"' >&2\n")
    (tmp_path / "java").chmod(0o755)
    with pytest.raises(core.QgsProcessingException, match="java is Java 8"):
        run(core, "grid", bbox="10,59,11,60")


def test_with_a_server_no_java_is_needed_and_failed_polls_are_outlasted(core, server, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with failing(server, "GET", "GetExecutionStatus", times=3) as flaky:
        grid = run(core, "grid", server=flaky.url, extent="597200,597800,6642200,6642800 [EPSG:25832]")
    assert grid.featureCount() == 1


def test_one_dialog_leads_from_a_csv_layer_to_styled_wms_layers(core, server, workspace, login, edinburgh):
    trips = core.QgsVectorLayer(edinburgh["trips"][1].as_uri() + "?type=csv&geomType=none", "Trips på cykel",
                                "delimitedtext")
    core.QgsProject.instance().addMapLayer(trips)
    layers = loaded(core, "complete", movements=trips.id(), gaps=str(edinburgh["gaps"]), timezone="Europe/London",
                    server=server.url, authcfg=login(os.environ["GEOSERVER_PASSWORD"]), publish=True,
                    workspace=workspace, OUTPUT_GEOPACKAGE="TEMPORARY_OUTPUT")
    assert sorted(layers) == [f"Trips_pa_cykel: {name}" for name in ("closures", "flows", "gaps", "zones")]
    assert layers["Trips_pa_cykel: flows"].providerType() == "wms"
    assert_shows_edinburgh(core, layers["Trips_pa_cykel: flows"])


def test_a_stored_result_is_published_twice_with_the_login_remembered(core, server, workspace, login):
    values = {"geopackage": str(STORED), "server": server.url, "workspace": workspace, "name": "stored"}
    assert len(loaded(core, "publish", authcfg=login(os.environ["GEOSERVER_PASSWORD"]), **values)) == 4
    assert loaded(core, "publish", load=False, **values) == {}
    assert b".gpkg" not in (server.rest("GET", "resource/data/flowmend/.uploads?format=json") or b"")


def test_publishing_without_a_login_is_refused_before_the_job(core):
    with pytest.raises(core.QgsProcessingException, match="To publish, give GeoServer's address"):
        run(core, "complete", publish=True)
    with pytest.raises(core.QgsProcessingException, match="Choose or add one under Login"):
        loaded(core, "publish", geopackage=str(STORED), server="http://127.0.0.1/geoserver", name="city")


def test_a_wfs_layer_is_read_whole_or_refused(core, server, workspace):
    server.publish(STORED, workspace, "capped")
    server.rest("PUT", f"workspaces/{workspace}/datastores/capped/featuretypes/capped_flows",
                "<featureType><enabled>true</enabled><maxFeatures>123</maxFeatures></featureType>")
    layer = core.QgsVectorLayer(f"url='{server.url}/{workspace}/wfs' typename='{workspace}:capped_flows'"
                                " version='1.0.0'", "capped", "WFS")
    core.QgsProject.instance().addMapLayer(layer)
    with closing(sqlite3.connect(STORED)) as db:
        total, = db.execute("SELECT sum(observed) FROM flows").fetchone()
    for named in ({}, {"layers": f"{workspace}:capped_flows"}):
        flows = run(core, "buildflows", server=server.url, movements=layer.id(), **named)
        assert sum(row["flow"] or 0 for row in flows.getFeatures()) == total
    with pytest.raises(core.QgsProcessingException, match="stopped after 123 features"):
        run(core, "buildflows", movements=layer.id())


def test_enums_have_the_long_names_that_qt6_needs(core, home):
    """QGIS 4 has no `Qt.LocalTime`, only `Qt.TimeSpec.LocalTime`. Both work here, so the source is checked."""
    spaces, named = [core, *map(module, ("qgis.PyQt.QtCore", "qgis.PyQt.QtNetwork"))], set()
    for file in (home / "plugins/flowmend").glob("*.py"):
        named |= set(re.findall(r"\b(Q\w+)\.([A-Z]\w+)", file.read_text(encoding="utf-8")))
    members = {f"{owner}.{name}": getattr(getattr(space, owner), name)
               for owner, name in named for space in spaces if hasattr(space, owner)}
    assert len(members) > 5
    assert [name for name, member in members.items() if not isinstance(member, type)] == []
    assert "qgisMaximumVersion=4.99" in (home / "plugins/flowmend/metadata.txt").read_text(encoding="utf-8")


def results_of(core, algorithm, **values):
    context, feedback = core.QgsProcessingContext(), core.QgsProcessingFeedback()
    context.setProject(core.QgsProject.instance())
    found = core.QgsApplication.processingRegistry().createAlgorithmById("flowmend:" + algorithm)
    return found.run(values, context, feedback, catchExceptions=False)[0], feedback.textLog()


def last_slot(file):
    with closing(sqlite3.connect(file)) as db:
        return db.execute("SELECT max(time) FROM flows").fetchone()[0]


@pytest.fixture(scope="module")
def oslo(tmp_path_factory):
    """Oslo's June as three files: up to the 28th, the 29th and the 30th."""
    raw, folder = shared("data/raw/oslo"), tmp_path_factory.mktemp("oslo")
    header, *trips = gzip.decompress((raw / "trips-2016-06.csv.gz").read_bytes()).decode().splitlines(True)
    for day in ("28", "29", "30"):
        (folder / f"{day}.csv").write_text(header + "".join(
            trip for trip in trips if max("28", trip.split(",")[1][8:10]) == day))
    return {"stations": str(raw / "stations.csv"), **{file.stem: str(file) for file in folder.iterdir()}}


def test_every_parameter_of_a_process_is_in_its_dialog(core, home):
    exceptions = {
        "FlowMap": {"view", "scale", "width", "height", "caption"},  # They only serve a WMS style.
        "Publish": {"upload", "featureType", "changes", "postgisPassword", "published"},  # Not for people.
    }
    with open(home / "plugins/flowmend/processes.tsv", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE) if row["id"]]
    lacking = [
        (row["process"], row["id"]) for row in rows
        if row["id"] not in exceptions.get(row["process"], ())
        and (row["kind"], row["id"]) != ("file-out", "geopackage")
        and not core.QgsApplication.processingRegistry().algorithmById("flowmend:" + row["process"].lower())
        .parameterDefinition("OUTPUT_" + row["id"].upper() if row["kind"].endswith("-out") else row["id"])]
    assert len(rows) > 100 and lacking == []


def test_a_month_is_completed_with_its_page_and_a_day_is_added(core, oslo, tmp_path):
    file, page = tmp_path / "oslo.gpkg", tmp_path / "oslo.html"
    results_of(core, "complete", movements=oslo["28"], stations=oslo["stations"], timezone="Europe/Oslo",
               OUTPUT_GEOPACKAGE=str(file), OUTPUT_PAGE=str(page), OUTPUT_FILES=str(tmp_path / "files"), format="omx")
    assert last_slot(file).startswith("2016-06-28") and b'id="data-pairs"' in page.read_bytes()
    assert (tmp_path / "files/flows.omx").read_bytes().startswith(b"\x89HDF")
    shown = core.QgsProject.instance().addMapLayer(core.QgsVectorLayer(f"{file}|layername=flows"))
    before, rows = page.read_bytes(), shown.featureCount()

    results_of(core, "update", result_file=str(file), movements=oslo["29"], OUTPUT_PAGE=str(page))
    assert last_slot(file).startswith("2016-06-29") and before != page.read_bytes() != b""
    assert sum(1 for _ in shown.getFeatures()) > rows
    module("osgeo_utils.samples.validate_gpkg").check(str(file), extra_checks=True)


def test_a_saved_result_is_updated_and_published_and_then_updated_there(core, server, workspace, login, oslo, tmp_path):
    file = tmp_path / "nightly.gpkg"
    there = {"server": server.url, "authcfg": login(os.environ["GEOSERVER_PASSWORD"])}
    results_of(core, "complete", movements=oslo["28"], stations=oslo["stations"], timezone="Europe/Oslo",
               OUTPUT_GEOPACKAGE=str(file))
    published, _ = results_of(core, "update", result_file=str(file), movements=oslo["29"], publish=True, load=False,
                              workspace=workspace, **there)
    assert b'id="data-facts"' in server.call("GET", published["PAGE"][len(server.url) + 1:])

    results_of(core, "update", result=f"{workspace}:nightly", movements=oslo["30"], **there,
               OUTPUT_VERDICT=str(tmp_path / "verdict.json"), until="2016-07-01",
               OUTPUT_REPORT=str(tmp_path / "report.json"), OUTPUT_PAGE=str(tmp_path / "page.html"))
    described = server.call("GET", f"{workspace}/nightly_flows/wms?request=GetCapabilities")
    assert re.findall(rb"/(2016-06-\d\d)T", described) == [b"2016-06-30"]
    assert json.loads((tmp_path / "report.json").read_text())["records"]["read"] == sum(
        len(csv_rows(oslo[day])) for day in ("28", "29", "30"))
    assert b'id="data-pairs"' in (tmp_path / "page.html").read_bytes()
    assert json.loads((tmp_path / "verdict.json").read_text())["until"] == "2016-06-30T22:00:00Z"
    with pytest.raises(core.QgsProcessingException, match="check found a fault"):
        results_of(core, "update", result=f"{workspace}:nightly", until="2016-07-02", check=True, **there)


def test_the_page_the_files_and_the_base_map_come_from_either_place(core, where, tmp_path):
    file = shutil.copy(STORED, tmp_path)
    lake = core.QgsVectorLayer("Polygon?crs=EPSG:4326&field=kind:string", "lake", "memory")
    water = core.QgsFeature(lake.fields())
    water.setAttributes(["water"])
    water.setGeometry(core.QgsGeometry.fromRect(core.QgsVectorLayer(f"{file}|layername=zones").extent()))
    lake.dataProvider().addFeature(water)
    layers = loaded(core, "buildflows", server=where, movements=f"{file}|layername=flows", format="csv",
                    zones=f"{file}|layername=zones", basemap=core.QgsProject.instance().addMapLayer(lake),
                    OUTPUT_GEOPACKAGE=str(tmp_path / "a.gpkg"), OUTPUT_FILES=str(tmp_path / "files"),
                    OUTPUT_PAGE=str(tmp_path / "page.html"))
    assert [row["kind"] for row in layers["Base map"].getFeatures()] == ["land", "water"]
    assert len(csv_rows(tmp_path / "files/flows.csv")) == layers["Flows"].featureCount()
    assert b'id="data-pairs"' in (tmp_path / "page.html").read_bytes()


def test_inspect_tells_the_columns(core, where):
    layer, fields = counts(core, 1, 2, 3)
    assert re.search(r"\bk +count", results_of(core, "inspect", server=where, movements=layer, **fields)[1])


def test_a_result_goes_into_postgis_with_a_stored_login(core, where, login, postgis, request):
    name = "there" if where else "here"
    there = {"server": where, "authcfg": login(os.environ["GEOSERVER_PASSWORD"]), "load": False,
             "workspace": request.getfixturevalue("workspace")} if where else {}
    results_of(core, "publish", geopackage=str(STORED), name=name, postgis=postgis.address,
               postgis_authcfg=login(postgis.password), **there)
    with closing(sqlite3.connect(STORED)) as db:
        rows, = db.execute("SELECT count(*) FROM flows").fetchone()
    assert postgis.sql(f"SELECT count(*) FROM {name}_flows") == [[str(rows)]]


def test_a_segment_is_a_layer_and_a_saved_result_gives_a_report_and_a_release(core, tmp_path):
    trips, file = tmp_path / "trips.csv", tmp_path / "city.gpkg"
    trips.write_text("start_time,start_lon,start_lat,end_lon,end_lat,rider\n" + "".join(
        f"2024-03-04T08:{n:02}:00Z,10.71,59.91,10.76,59.91,{'guest' if n < 4 else 'member'}\n" for n in range(12)))
    layers = loaded(core, "buildflows", movements=str(trips), by="rider", segment="guest",
                    OUTPUT_GEOPACKAGE=str(tmp_path / "guests.gpkg"))
    assert [row["flow"] for row in layers["Flows"].getFeatures()] == [4]

    results_of(core, "buildflows", movements=str(trips), by="rider", OUTPUT_GEOPACKAGE=str(file))
    for tool in ("report", "release"):
        results_of(core, tool, result_file=str(file), OUTPUT_FILES=str(tmp_path / tool))
    assert [(row["segment"], row["trips"]) for row in csv_rows(tmp_path / "report/segments.csv")] == [
        ("guest", "4"), ("member", "8")]
    assert [row["observed"] for row in csv_rows(tmp_path / "release/flows.csv")] == ["12"]
