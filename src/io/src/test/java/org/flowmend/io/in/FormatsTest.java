package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.sf.geographiclib.Geodesic;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.Survey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of all readers. */
class FormatsTest {
    /** Zone 0012 has a hole, which zone Süd fills. */
    private static final String ZONES = """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","properties":{"zone_id":"0012"},"geometry":{"type":"Polygon","coordinates":[
             [[10,50],[10.3,50],[10.3,50.1],[10,50.1],[10,50]],[[10.1,50.02],[10.2,50.02],[10.2,50.08],[10.1,50.08],[10.1,50.02]]]}},
            {"type":"Feature","properties":{"zone_id":"Süd"},"geometry":{"type":"Polygon","coordinates":[
             [[10.1,50.02],[10.2,50.02],[10.2,50.08],[10.1,50.08],[10.1,50.02]]]}}]}
            """;

    private static final List<String> IN_ZONES = List.of("0012>Süd 2021-03-01T07:00 1");

    @TempDir
    Path folder;

    private Trial of(Path movements) {
        return new Trial(folder).strips().file("movements", movements);
    }

    @ParameterizedTest
    @EnumSource
    void givesTheSameFlowsByNameOrByFolder(Formats format) throws Exception {
        Path file = format.write(folder.resolve("it's [1] data"));
        Survey survey = of(file).survey();

        assertThat(Trial.flows(survey)).isEqualTo(Formats.FLOWS);
        assertThat(survey.records().used()).isEqualTo(4);
        assertThat(survey.recognised()).anyMatch(line -> line.contains("fixes of traces"));
        assertThat(of(file.getParent()).flows()).isEqualTo(Formats.FLOWS);
    }

    @ParameterizedTest
    @EnumSource
    void namesAFileThatIsEmptyOrAbsent(Formats format) throws Exception {
        Path file = format.write(folder.resolve("in"));

        Files.write(file, new byte[0]);
        assertThat(of(file).refusal()).contains(file.toString());
        Files.delete(file);
        assertThat(of(file).refusal()).contains(file.toString(), "no such file");
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CSV", "TSV"})
    void refusesAFileThatIsCutShort(Formats format) throws Exception {
        Path file = format.write(folder.resolve("in"));
        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length * 2 / 3));

        assertThat(of(file).refusal()).contains(file.toString());
    }

    @ParameterizedTest
    @EnumSource
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void readsOrRefusesMangledMovements(Formats format) throws Exception {
        Path file = format.write(folder.resolve("in"));

        assertThat(refusalsWhenMangled(file.getParent(), of(file), format == Formats.PARQUET ? 20 : 100))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({"zones.geojson", "zones.shp", "zones.gpkg", "zones.csv"})
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void readsOrRefusesMangledZones(String name) throws Exception {
        Path file = Files.createDirectory(folder.resolve("zones")).resolve(name);
        if (name.endsWith("csv")) {
            Files.writeString(file, Trial.STRIPS);
        } else {
            Formats.convert(ZONES, file);
        }
        Trial trial =
                new Trial(folder).file("movements", Formats.CSV.write(folder)).file("zones", file);

        assertThat(refusalsWhenMangled(file.getParent(), trial, 100)).isPositive();
    }

    /** Fails when any but an {@link InputException} comes of damage to the files in {@code files}. */
    private static int refusalsWhenMangled(Path files, Trial trial, int rounds) throws Exception {
        List<Path> all;
        try (Stream<Path> listed = Files.list(files)) {
            all = listed.sorted().toList();
        }
        int refusals = 0;
        for (int seed = 0; seed < rounds; seed++) {
            Path victim = all.get(seed % all.size());
            byte[] sound = Files.readAllBytes(victim);
            Files.write(victim, mangled(sound, new Random(31L * seed)));
            try {
                trial.survey();
            } catch (InputException e) {
                refusals++;
            } catch (RuntimeException e) {
                fail("seed " + seed + " on " + victim.getFileName(), e);
            }
            Files.write(victim, sound);
        }
        return refusals;
    }

    private static byte[] mangled(byte[] sound, Random random) {
        byte[] bytes = Arrays.copyOf(sound, random.nextInt(8) == 0 ? random.nextInt(sound.length) + 1 : sound.length);
        String telling = "\",;\n-.e09[]{}<&\0";
        for (int left = 1 + random.nextInt(3 + bytes.length / 500); left > 0; left--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(3)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> bytes[at] = (byte) telling.charAt(random.nextInt(telling.length()));
                default ->
                    System.arraycopy(
                            sound, random.nextInt(sound.length - 4), bytes, at, Math.min(4, bytes.length - at));
            }
        }
        return bytes;
    }

    @ParameterizedTest
    @CsvSource({
        "zones.geojson,EPSG:4326",
        "zones.geojson,EPSG:3857",
        "zones.gpkg,EPSG:4326",
        "zones.gpkg,EPSG:31467",
        "zones.gpkg,EPSG:4258",
        "zones.shp,EPSG:4326",
        "zones.shp,EPSG:3035",
        "zones.shp,EPSG:3857",
        "zones.shp,EPSG:31467",
        "zones.shp,EPSG:4258"
    })
    void zonesComeInAnyFormatAndCrs(String name, String crs) throws Exception {
        Path zones = Formats.convert(ZONES, folder.resolve(name), "-t_srs", crs);
        Survey survey = new Trial(folder)
                .file("movements", Formats.CSV.write(folder))
                .file("zones", zones)
                .survey();

        assertThat(Trial.flows(survey)).isEqualTo(IN_ZONES);
        // Within 15 m.
        assertThat(survey.zones().centre(1).x).isBetween(10.1498, 10.1502);
        assertThat(survey.zones().centre(1).y).isBetween(50.04987, 50.05013);
    }

    /** Esri's WKT has no datum shift, and describes some projections in a way of its own. */
    @ParameterizedTest
    @CsvSource({
        "27700,-1.5,53.8",
        "28992,4.9,52.4",
        "31256,16.4,48.2",
        "2056,8.5,47.4",
        "5514,14.4,50.1",
        "27572,2.3,48.9"
    })
    void aShapefileInAnOldNationalGridIsPlacedWithinFifteenMetres(String code, double lon, double lat)
            throws Exception {
        Path zones = Formats.convert(
                "{\"type\":\"Feature\",\"properties\":{\"id\":\"P\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":["
                        + lon + "," + lat + "]}}",
                folder.resolve("zones.shp"),
                "-t_srs",
                "EPSG:" + code);
        Survey survey = new Trial(folder)
                .movements("from,to,time\nP,P,2021-03-01T08:00Z\n")
                .file("zones", zones)
                .survey();

        assertThat(Geodesic.WGS84.Inverse(
                                lat,
                                lon,
                                survey.zones().centre(0).y,
                                survey.zones().centre(0).x)
                        .s12)
                .isLessThan(15);
    }

    @Test
    void aShapefileMayBeZipped() throws Exception {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Formats.convert(ZONES, parts.resolve("zones.shp"), "-t_srs", "EPSG:25832");
        Path zip = folder.resolve("zones.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of("zones.shp", "zones.dbf", "zones.prj", "zones.shx")) {
                out.putNextEntry(new ZipEntry(name));
                Files.copy(parts.resolve(name), out);
            }
        }

        assertThat(new Trial(folder)
                        .file("movements", Formats.CSV.write(folder))
                        .file("zones", zip)
                        .flows())
                .isEqualTo(IN_ZONES);
    }

    @Test
    void oneOfSeveralLayersMustBeNamed() throws Exception {
        Path zones = Formats.convert(ZONES, folder.resolve("city.gpkg"), "-nln", "districts");
        Formats.convert(ZONES, zones, "-nln", "old \"wards\"", "-update");
        Trial trial =
                new Trial(folder).file("movements", Formats.CSV.write(folder)).file("zones", zones);

        assertThat(trial.refusal()).contains("districts", "--layer");
        assertThat(trial.with("--layer districts").flows()).isEqualTo(IN_ZONES);
    }

    @ParameterizedTest
    @CsvSource({"lines.geojson", "lines.gpkg", "lines.shp"})
    void aLineIsATripOrWithAnIntervalATrace(String name) throws Exception {
        Path lines = Formats.convert("""
                {"type":"Feature","properties":{"time":"2021-03-01T08:00:00Z"},
                 "geometry":{"type":"LineString","coordinates":[[10.05,50.05],[10.15,50.05],[10.25,50.05]]}}
                """, folder.resolve(name), "-oo", "DATE_AS_STRING=YES");

        assertThat(of(lines).flows()).containsExactly("A>C 2021-03-01T08:00 1");
        assertThat(of(lines).with("--fix-interval 1min").flows())
                .containsExactly("A>B 2021-03-01T08:00 1", "B>C 2021-03-01T08:00 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"place::GEOMETRY", "ST_AsWKB(place::GEOMETRY)", "hex(ST_AsWKB(place::GEOMETRY))", "place"})
    void parquetMayHoldGeometries(String geometry) throws Exception {
        Path file = folder.resolve("points.parquet");
        Formats.duckDb("COPY (SELECT 1 AS vehicle, time::TIMESTAMPTZ AS time, " + geometry + " AS geometry FROM (VALUES"
                + " ('2021-03-01T08:00:00Z', 'POINT(10.05 50.05)'), ('2021-03-01T08:01:00Z', 'POINT(10.15 50.05)'))"
                + " t(time, place)) TO '" + file + "'");

        assertThat(of(file).flows()).containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void aFileNamedTwiceCountsOnce() throws Exception {
        Path file = Formats.CSV.write(folder.resolve("in"));

        assertThat(of(file).file("movements", file.getParent())
                        .survey()
                        .records()
                        .read())
                .isEqualTo(4);
    }

    @Test
    void xmlEntitiesAreOff() throws Exception {
        Path time = Files.writeString(folder.resolve("time.txt"), "2021-03-01T08:00:00Z");
        for (String entity : List.of("SYSTEM \"" + time.toUri() + "\"", "\"2021-03-01T08:00:00Z\"")) {
            Path file = Files.writeString(
                    folder.resolve("in.gpx"),
                    "<!DOCTYPE gpx [<!ENTITY t " + entity + ">]><gpx><trk><trkseg>"
                            + "<trkpt lon=\"10.05\" lat=\"50.05\"><time>&t;</time></trkpt></trkseg></trk></gpx>");

            assertThat(of(file).refusal()).contains("not sound GPX");
        }
    }
}
