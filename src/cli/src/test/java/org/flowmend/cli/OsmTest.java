package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.io.Job;
import org.flowmend.io.gpkg.StoredResult;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** A town from 10 to 10.03 east and 60 to 60.01 north, in three zones, with the sea to its south. */
class OsmTest {
    @TempDir
    Path folder;

    private final List<String> strings = new ArrayList<>(List.of(""));
    private final Osmformat.PrimitiveGroup.Builder nodes = Osmformat.PrimitiveGroup.newBuilder();
    private final Osmformat.PrimitiveGroup.Builder ways = Osmformat.PrimitiveGroup.newBuilder();
    private Path pbf;
    private Path zones;
    private Path trips;

    private List<Integer> half(String tags, int side) {
        return Arrays.stream(tags.split(";"))
                .filter(tag -> !tag.isEmpty())
                .map(tag -> {
                    strings.add(tag.split("=", 2)[side]);
                    return strings.size() - 1;
                })
                .toList();
    }

    /** In thousandths of a degree from 10, 60. */
    private long node(String tags, int east, int north) {
        nodes.addNodes(Osmformat.Node.newBuilder()
                .setId(nodes.getNodesCount() + 1L)
                .setLon((10_000L + east) * 10_000)
                .setLat((60_000L + north) * 10_000)
                .addAllKeys(half(tags, 0))
                .addAllVals(half(tags, 1)));
        return nodes.getNodesCount();
    }

    private void way(String tags, boolean closed, int... xy) {
        Osmformat.Way.Builder way = Osmformat.Way.newBuilder()
                .setId(ways.getWaysCount() + 1L)
                .addAllKeys(half(tags, 0))
                .addAllVals(half(tags, 1));
        for (int i = 0; i < xy.length; i += 2) {
            long id = node("", xy[i], xy[i + 1]);
            way.addRefs(i == 0 ? id : 1);
        }
        ways.addWays(closed ? way.addRefs(1L - xy.length / 2) : way);
    }

    private static void block(DataOutputStream out, String type, ByteString data) throws IOException {
        byte[] blob = Fileformat.Blob.newBuilder().setRaw(data).build().toByteArray();
        byte[] header = Fileformat.BlobHeader.newBuilder()
                .setType(type)
                .setDatasize(blob.length)
                .build()
                .toByteArray();
        out.writeInt(header.length);
        out.write(header);
        out.write(blob);
    }

    @BeforeEach
    void writeTheTown() throws IOException {
        way("", true, 22, 2, 28, 2, 28, 8, 22, 8);
        way("", true, 24, 4, 26, 4, 26, 6, 24, 6);
        way("tourism=museum;name=</script>Ships", true, 12, 2, 14, 2, 14, 4, 12, 4);
        way("highway=primary", false, 5, 5, 900, 5);
        way("natural=coastline", false, -100, -5, 15, -5, 100, -5);
        node("place=suburb;name=Töölö", 5, 5);
        node("amenity=cafe;name=A cafe", 6, 6);
        node("highway=bus_stop", 7, 7);
        node("highway=crossing", 8, 8);
        node("amenity=cafe;name=Another cafe", 16, 6);
        node("amenity=cafe", -900, 900);
        node("amenity=cafe", -900, -900);
        Osmformat.PrimitiveGroup.Builder relations = Osmformat.PrimitiveGroup.newBuilder()
                .addRelations(Osmformat.Relation.newBuilder()
                        .setId(1)
                        .addAllKeys(half("type=multipolygon;leisure=park", 0))
                        .addAllVals(half("type=multipolygon;leisure=park", 1))
                        .addAllMemids(List.of(1L, 1L))
                        .addAllRolesSid(List.of(0, 0))
                        .addTypes(Osmformat.Relation.MemberType.WAY)
                        .addTypes(Osmformat.Relation.MemberType.WAY));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        block(out, "OSMHeader", ByteString.EMPTY);
        for (Osmformat.PrimitiveGroup.Builder group : List.of(nodes, ways, relations)) {
            block(
                    out,
                    "OSMData",
                    Osmformat.PrimitiveBlock.newBuilder()
                            .setStringtable(Osmformat.StringTable.newBuilder()
                                    .addAllS(strings.stream()
                                            .map(ByteString::copyFromUtf8)
                                            .toList()))
                            .addPrimitivegroup(group)
                            .build()
                            .toByteString());
        }
        pbf = Files.write(folder.resolve("town.osm.pbf"), bytes.toByteArray());
        zones = Files.writeString(folder.resolve("zones.csv"), """
                id,wkt
                1,"POLYGON((10 60,10.01 60,10.01 60.01,10 60.01,10 60))"
                2,"POLYGON((10.01 60,10.02 60,10.02 60.01,10.01 60.01,10.01 60))"
                3,"POLYGON((10.02 60,10.03 60,10.03 60.01,10.02 60.01,10.02 60))"
                """);
        trips = Files.writeString(folder.resolve("trips.csv"), "time,origin,destination\n2024-05-06T07:10Z,1,2\n");
    }

    @Test
    void theSeaLiesRightOfTheCoastAndAParkHasItsHole() throws IOException {
        BaseMap map = new Job()
                .input(Job.Input.MOVEMENTS, trips)
                .input(Job.Input.ZONES, zones)
                .input(Job.Input.BASEMAP, pbf)
                .run(Progress.NONE, pipeline -> pipeline.survey().baseMap());
        Map<String, Geometry> shapes = map.shapes().stream()
                .collect(Collectors.toMap(shape -> shape.kind().word(), BaseMap.Shape::geometry));

        assertThat(shapes).containsOnlyKeys("land", "park", "water", "road", "neighbourhood", "credit");
        assertThat(shapes.get("park").getArea()).isCloseTo((36 - 4) * 1e-6, within(1e-10));
        assertThat(shapes.get("water").getEnvelopeInternal().getMaxY()).isCloseTo(59.995, within(1e-9));
        // The margin is 0.02 degrees of latitude, which at 60 north is 0.04 of longitude.
        assertThat(shapes.get("road").getEnvelopeInternal().getMaxX()).isCloseTo(10.07, within(1e-4));
        assertThat(map.credit()).isEqualTo("© OpenStreetMap contributors");
    }

    @Test
    void poisNamesAndTheMapOutliveTheFileInAnUpdate() throws Exception {
        Path out = folder.resolve("out");
        Run.succeeding("flows", trips, "--zones", zones, "--pois", pbf, "--out", out);
        Files.delete(pbf);
        Run.succeeding(
                "update",
                out,
                Files.writeString(folder.resolve("more.csv"), "time,origin,destination\n2024-05-06T09:10Z,3,2\n"));

        Path stored = out.resolve("flows.gpkg");
        for (String zone : List.of(
                "name = 'Töölö' AND pois = 2 AND convenience = 0.5",
                "name = '</script>Ships' AND pois = 2",
                "name = '3' AND pois = 1")) {
            assertThat(Run.number(stored, "SELECT count(*) FROM zones WHERE " + zone))
                    .as(zone)
                    .isEqualTo(1);
        }
        assertThat(Run.number(stored, "SELECT count(*) FROM basemap WHERE credit LIKE '%OpenStreetMap%'"))
                .isEqualTo(3);
        assertThat(Run.number(stored, "SELECT count(*) FROM layer_styles WHERE f_table_name LIKE 'basemap%'"))
                .isEqualTo(3);
        assertThat(out.resolve("index.html")).content().doesNotContain("Ships");

        Path served = StoredResult.open(stored)
                .servedCopy(folder.resolve("served.gpkg"))
                .file();
        // Land, park, water, road and the credit. Töölö is left to the zone of that name.
        assertThat(Run.number(served, "SELECT count(DISTINCT kind) FROM basemap"))
                .isEqualTo(5);
    }

    private String refusal(Object... words) {
        Run run = Run.of(words);
        assertThat(run.exit()).isNotZero();
        return run.err();
    }

    @Test
    void aWrongFileIsRefusedWithItsCause() throws IOException {
        Path out = folder.resolve("out");
        byte[] whole = Files.readAllBytes(pbf);
        Path cut = Files.write(folder.resolve("cut.osm.pbf"), Arrays.copyOf(whole, whole.length - 9));
        Path text = Files.writeString(folder.resolve("page.osm.pbf"), "<html>Not found</html>");
        Path far = Files.writeString(folder.resolve("far.csv"), "id,lon,lat\n1,100,10\n2,100.01,10\n");

        assertThat(refusal("flows", trips, "--zones", zones, "--pois", cut, "--out", out))
                .contains("cut short");
        assertThat(refusal("flows", trips, "--zones", zones, "--basemap", text, "--out", out))
                .contains("no OpenStreetMap PBF");
        assertThat(refusal("flows", trips, "--zones", far, "--basemap", pbf, "--out", out))
                .contains("nothing in or around the zones");
        assertThat(refusal("flows", trips, "--zones", zones, "--basemap", zones, "--out", out))
                .contains("is no base map");
        assertThat(refusal("flows", pbf, "--out", out)).contains("only for POIs and a base map");
    }
}
