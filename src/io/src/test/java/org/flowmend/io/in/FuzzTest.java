package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files, from a fixed seed: each gives a result or an error for the user, and nothing else. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 120);
    private static final List<String> TOKENS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\0",
            "[",
            "]",
            "{",
            "}",
            "null",
            "-1",
            "0",
            "1e999",
            "99999999999",
            "2147483647",
            "NaN",
            "Total",
            "<",
            ">",
            "<5",
            "25:61",
            "é",
            "٣",
            " ",
            ".",
            "-");
    private static final Map<String, String> MOVEMENTS = Map.of(
            "trips.csv",
                    "Title\nride_id,start_time,start_lon,start_lat,end_lon,end_lat\n1,25/03/2021 7:04 PM,10.05,50.05,10.15,50.05\n2,26 Mar 2021 07:00,10.15,50.05,10.05,50.05\n",
            "parts.csv", "year;month;day;hour;minute;from;to;count\n2021;3;25;7;0;A;B;3\n2021;3;25;7;30;A;Total;<5\n",
            "wide 2021-03-25.csv", "origin,destination,07:00,08:00\nA,B,3,4\nB,A,,1\n",
            "matrix.csv", "date,origin,A,B\n44280,A,0,3\n44280,B,1,0\n",
            "lines.csv", "id,time,wkt\n1,1616655600,\"LINESTRING M(10.05 50.05 1616655600,10.15 50.05 1616655660)\"\n",
            "trips.json",
                    "[{\"start\":{\"time\":\"2021-03-25T07:04:11Z\",\"lon\":10.05,\"lat\":50.05},\"end\":{\"lon\":10.15,\"lat\":50.05}}]",
            "lines.geojson",
                    "{\"features\":[{\"properties\":{},\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[10.05,50.05,0,1616655600],[10.15,50.05,0,1616655660]]}}]}",
            "walk.gpx",
                    "<gpx><trk><trkseg><trkpt lon='10.05' lat='50.05'><time>2021-03-25T07:00:00Z</time></trkpt></trkseg></trk></gpx>");
    private static final Map<String, String> ZONES = Map.of(
            "zones.csv",
            Trial.STRIPS,
            "zones.topojson",
            SpecificationsTest.TOPOLOGY,
            "zones.json",
            SpecificationsTest.ESRI,
            "hex.csv",
            "id,geom\nA,0101000020E610000000000000000024400000000000004940\nB,\"{\"\"type\"\":\"\"Point\"\",\"\"coordinates\"\":[10.15,50.05]}\"\n",
            "osm.json",
            "{\"elements\":[{\"type\":\"way\",\"id\":1,\"tags\":{\"name\":\"A\"},\"geometry\":[{\"lon\":10,\"lat\":50},{\"lon\":11,\"lat\":50},{\"lon\":11,\"lat\":51},{\"lon\":10,\"lat\":50}]}]}");
    private static final String TRIP =
            "start_time,start_lon,start_lat,end_lon,end_lat\n2021-03-25T07:04:11Z,10.05,50.01,10.15,50.05";

    @TempDir
    Path folder;

    private interface Case {
        Trial with(byte[] bytes) throws Exception;
    }

    static Stream<String> texts() {
        return Stream.concat(MOVEMENTS.keySet().stream(), ZONES.keySet().stream())
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("texts")
    void text(String name) {
        boolean zones = ZONES.containsKey(name);
        fuzz(
                (zones ? ZONES : MOVEMENTS).get(name).getBytes(UTF_8),
                bytes -> zones
                        ? new Trial(folder).movements(TRIP).file("zones", name, bytes)
                        : new Trial(folder).strips().file("movements", name, bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "dbf"})
    void shapefile(String part) throws Exception {
        Path shapes = Formats.convert(
                SpecificationsTest.ESRI
                        .replace("102100", "3857")
                        .replace("{\"name\":\"ZONE_ID\"}", "{\"name\":\"ZONE_ID\",\"type\":\"esriFieldTypeString\"}"),
                folder.resolve("zones.shp"));
        Path file = folder.resolve("zones." + part);
        fuzz(Files.readAllBytes(file), bytes -> {
            Files.write(file, bytes);
            return new Trial(folder).movements(TRIP).file("zones", shapes);
        });
    }

    @Test
    void sheet() {
        String rows = Workbooks.rows("time,from,to,count")
                + "<row r='2'><c r='A2'><v>44280.25</v></c><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>0</v></c><c r='D2'><f>1+2</f><v>3</v></c></row>";
        fuzz(
                rows.getBytes(UTF_8),
                bytes -> new Trial(folder)
                        .file(
                                "movements",
                                "book.xlsx",
                                Workbooks.of(out -> out.write(bytes), Workbooks.text("<si><t>A</t></si>"))));
    }

    private static void fuzz(byte[] sound, Case trial) {
        assertThatCode(() -> trial.with(sound).with("--timezone UTC").survey()).doesNotThrowAnyException();
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] bytes = damaged(random.nextBoolean() ? sound : damaged(sound, random), random);
            Throwable thrown = assertTimeoutPreemptively(
                    Duration.ofMinutes(1),
                    () -> catchThrowable(
                            () -> trial.with(bytes).with("--timezone UTC").survey()));
            if (thrown != null && !(thrown instanceof InputException)) {
                throw new AssertionError(new String(bytes, UTF_8), thrown);
            }
        }
    }

    /** One byte is changed, or a stretch is cut out, written twice or replaced by a token. */
    private static byte[] damaged(byte[] bytes, Random random) {
        int from = random.nextInt(bytes.length + 1);
        int to = Math.min(bytes.length, from + random.nextInt(random.nextBoolean() ? 3 : 40));
        int kind = random.nextInt(5);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, kind == 0 ? to : from);
        if (kind == 1) {
            out.write(random.nextInt(256));
        } else if (kind > 2) {
            out.writeBytes(TOKENS.get(random.nextInt(TOKENS.size())).getBytes(UTF_8));
        }
        int rest = kind == 0 ? from : kind == 1 ? Math.min(bytes.length, from + 1) : to;
        out.write(bytes, rest, bytes.length - rest);
        return out.toByteArray();
    }
}
