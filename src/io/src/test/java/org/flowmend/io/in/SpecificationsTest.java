package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.flowmend.geo.survey.Survey;
import org.flowmend.io.in.internal.source.Vertices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;

/** What the formats' own specifications ask of a reader. */
class SpecificationsTest {
    private static final String TRIP =
            "start_time,start_lon,start_lat,end_lon,end_lat\n2021-03-25T07:04:11Z,10.05,50.05,10.15,50.05";

    /** Two squares that share an arc, which the second runs backwards. */
    static final String TOPOLOGY = """
        {"type":"Topology","transform":{"scale":[0.01,0.01],"translate":[10,50]},"objects":{"zones":{"type":"GeometryCollection","geometries":[
        {"type":"Polygon","id":"A","properties":{"name":"West"},"arcs":[[0,1]]},{"type":"MultiPolygon","id":"B","arcs":[[[2,-1]]]}]}},
        "arcs":[[[10,0],[0,10]],[[10,10],[-10,0],[0,-10],[10,0]],[[10,0],[10,0],[0,10],[-10,0]]]}""";

    /** In Web Mercator. The first has a hole around the trip's end, which the second fills. */
    static final String ESRI = """
        {"geometryType":"esriGeometryPolygon","spatialReference":{"wkid":102100},"fields":[{"name":"ZONE_ID"}],"features":[
        {"attributes":{"OBJECTID":1,"ZONE_ID":"A"},"geometry":{"rings":[[[1110000,6440000],[1110000,6470000],[1140000,6470000],[1140000,6440000],[1110000,6440000]],
        [[1125000,6450000],[1135000,6450000],[1135000,6460000],[1125000,6460000],[1125000,6450000]]]}},
        {"attributes":{"OBJECTID":2,"ZONE_ID":"B"},"geometry":{"rings":[[[1125000,6450000],[1125000,6460000],[1135000,6460000],[1135000,6450000],[1125000,6450000]]]}}]}""";

    @TempDir
    Path folder;

    @Test
    void zonesMayBeTopoJsonOrEsriJson() {
        for (String zones : List.of(TOPOLOGY, ESRI)) {
            assertThat(new Trial(folder)
                            .movements(TRIP)
                            .text("zones", "zones.json", zones)
                            .flows())
                    .containsExactly("A>B 2021-03-25T07:00 1");
        }
    }

    @Test
    void arcsAreJoinedEndToEnd() {
        Survey survey = new Trial(folder)
                .movements(TRIP)
                .text("zones", "zones.topojson", TOPOLOGY)
                .survey();

        assertThat(survey.zones().geometry(1).getNumPoints()).isEqualTo(5);
        assertThat(survey.zones().geometry(1).getArea()).isBetween(0.00999, 0.01001);
    }

    @Test
    void aTopologyOfSeveralObjectsAsksWhich() {
        Trial trial = new Trial(folder)
                .movements(TRIP)
                .text(
                        "zones",
                        "zones.json",
                        TOPOLOGY.replace(
                                "\"objects\":{", "\"objects\":{\"land\":{\"type\":\"Polygon\",\"arcs\":[[1,2]]},"));

        assertThat(trial.refusal()).contains("[land, zones]", "--layer");
        assertThat(trial.with("--layer zones").flows()).containsExactly("A>B 2021-03-25T07:00 1");
    }

    @Test
    void anArcThatIsUsedOverAndOverIsRefused() {
        String bomb = "{\"type\":\"Topology\",\"objects\":{\"z\":{\"type\":\"Polygon\",\"arcs\":[["
                + "0,".repeat(100_000) + "0]]}},\"arcs\":[[" + "[1,1],".repeat(100_000) + "[1,1]]]}";

        assertThat(new Trial(folder)
                        .movements(TRIP)
                        .text("zones", "zones.json", bomb)
                        .refusal())
                .contains("limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id':1,'start':{'time':'2021-03-25T07:04:11Z','station':'A'},'end':{'time':'2021-03-25T07:14:11Z','station':'B'}}",
                "{'pickup':{'at':'2021-03-25T07:04:11Z','location':{'lat':50.05,'lng':10.05}},'dropoff':{'at':'2021-03-25T08:14:11Z','location':{'lat':50.05,'lng':10.15}}}",
                "{'time':'2021-03-25T07:04:11Z','origin':{'id':'A','name':'Mill'},'destination':{'id':'B','name':'Quay'}}",
                "{'abfahrt':{'zeit':'2021-03-25T07:04:11Z','station':'A'},'ankunft':{'zeit':'2021-03-25T08:14:11Z','station':'B'}}",
                "{'to':{'timestamp':1616659200,'lon':10.15,'lat':50.05},'from':{'timestamp':1616655851,'lon':10.05,'lat':50.05}}"
            })
    void theEndsOfATripMayBeObjects(String trip) {
        assertThat(new Trial(folder)
                        .text("movements", "trips.json", "[" + trip.replace('\'', '"') + "]")
                        .strips()
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }

    @Test
    void aGpxSegmentEndsATrace() {
        String point = "<trkpt lon='%s' lat='50.05'><time>2021-03-25T07:0%s:00Z</time></trkpt>";
        String gpx = "<gpx><trk><trkseg>" + point.formatted("10.05", "0") + point.formatted("10.15", "4")
                + "</trkseg><trkseg>" + point.formatted("10.25", "9") + "</trkseg></trk></gpx>";

        assertThat(new Trial(folder).text("movements", "walk.gpx", gpx).strips().flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }

    @ParameterizedTest
    @CsvSource({
        "ISO-8859-2, 88592, 0, Łódź",
        "windows-1251, ANSI 1251, 0, Уфа",
        "windows-1250, , 200, Plzeň",
        "IBM866, , 38, Уфа",
        "Shift_JIS, , 19, 新宿",
        "UTF-8, , 200, Plzeň",
        "windows-1252, , 87, Genève"
    })
    void aShapefileStatesItsEncoding(String charset, String cpg, int language, String name) throws Exception {
        byte[] text = name.getBytes(charset);
        String mark = "#".repeat(text.length);
        Path shapes = Formats.convert(
                "{\"type\":\"Feature\",\"properties\":{\"id\":\"" + mark
                        + "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[10,50],[11,50],[11,51],[10,51],[10,50]]]}}",
                folder.resolve("zones.shp"));
        byte[] dbf = Files.readAllBytes(folder.resolve("zones.dbf"));
        System.arraycopy(text, 0, dbf, new String(dbf, StandardCharsets.ISO_8859_1).indexOf(mark), text.length);
        dbf[29] = (byte) language;
        Files.write(folder.resolve("zones.dbf"), dbf);
        Files.writeString(folder.resolve("zones.cpg"), Objects.toString(cpg, ""));

        assertThat(Trial.ids(
                        new Trial(folder).movements(TRIP).file("zones", shapes).survey()))
                .containsExactly(name);
    }

    /** Tokyo datum: by the EPSG's shift, 139.7 east is 139.6968 in WGS 84, some 290 m to the west. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                ",\"crs\":{\"type\":\"GeographicCRS\",\"name\":\"Tokyo\",\"id\":{\"authority\":\"EPSG\",\"code\":4301}}|139.6968",
                "~~|139.7"
            })
    void geoParquetStatesItsCoordinateSystem(String crs, double east) throws Exception {
        Path zones = folder.resolve("zones.parquet");
        String point = WKBWriter.toHex(new WKBWriter().write(new WKTReader().read("POINT(139.7 35.7)")));
        Formats.duckDb("COPY (SELECT 'A' AS id, unhex('" + point + "') AS geometry) TO '" + zones
                + "' (KV_METADATA {geo: '{\"version\":\"1.0.0\",\"primary_column\":\"geometry\",\"columns\":{\"geometry\":{\"encoding\":\"WKB\",\"geometry_types\":[\"Point\"]"
                + crs + "}}}'})");
        Survey survey = new Trial(folder)
                .movements("time,from,to\n2021-03-25T07:04:11Z,A,A")
                .file("zones", zones)
                .survey();

        assertThat(survey.zones().centre(0).x).isBetween(east - 0.0002, east + 0.0002);
    }

    @Test
    void ringsAreSortedIntoShellsHolesAndIslands() {
        List<List<Coordinate>> rings = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            for (int half : new int[] {1, 3, 2}) {
                rings.add(List.of(Vertices.FACTORY
                        .toGeometry(new Envelope(10 * i - half, 10 * i + half, -half, half))
                        .getCoordinates()));
            }
        }
        Geometry shape = Vertices.polygons(rings);

        assertThat(shape.getNumGeometries()).isEqualTo(40_000);
        assertThat(shape.getArea()).isEqualTo(20_000.0 * (36 - 16 + 4));
    }
}
