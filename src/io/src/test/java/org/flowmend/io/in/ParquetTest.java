package org.flowmend.io.in;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DuckDB writes the files, so the reader is held against another implementation. */
class ParquetTest {
    private static final String TRIP =
            "SELECT 'A' AS origin, 'B' AS destination, TIMESTAMPTZ '2021-03-01 07:10:00+00' AS time";

    @TempDir
    Path folder;

    private Path write(String name, String query, String options) throws Exception {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        Formats.duckDb("COPY (" + query + ") TO '" + file + "' (FORMAT parquet" + options + ")");
        return file;
    }

    private static Table table(Path file) {
        return Tables.open(List.of(file), Settings.parse(List.of(), Map.of(), Settings.Spelling.FLAG))
                .get(0);
    }

    private static List<String> lines(Table table) {
        List<String> lines = new ArrayList<>();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                lines.add(IntStream.range(0, rows.columns().size())
                        .mapToObj(column -> rows.columns().get(column) + "=" + rows.cell(column))
                        .collect(Collectors.joining("|")));
            }
        }
        return lines;
    }

    private Trial trial(Path movements) {
        return new Trial(folder).file("movements", movements);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw", "zstd, PARQUET_VERSION v2"})
    void readsEveryTypeInEveryCodec(String codec) throws Exception {
        Path file = write("types.parquet", """
            SELECT 4000000000::UINTEGER a, -1.50::DECIMAL(9,2) b, 12345678901234567890.25::DECIMAL(30,2) c, DATE '1969-12-31' d, TIME '07:05:09' e,
            TIMESTAMP '2021-03-01 07:00:00.25' f, TIMESTAMPTZ '2021-03-01 07:00:00+01' g, 0.1::FLOAT h, 'Tøyen' i, NULL::INT j, true k,
            [[1.5, 2], [], NULL, [3, NULL]] l, {'time': 7, 'at': {'id': 'x'}} m, [{'x': 1, 'y': 2}, {'x': 3, 'y': 4}] n, NULL::INT[] o FROM range(3)""", ", COMPRESSION " + codec);
        assertThat(lines(table(file)))
                .hasSize(3)
                .containsOnly(
                        "a=4000000000|b=-1.5|c=12345678901234567890.25|d=1969-12-31|e=07:05:09"
                                + "|f=2021-03-01T07:00:00.250|g=2021-03-01T06:00:00Z|h=0.1|i=Tøyen|j=|k=true|l=[[1.5, 2], [], [], [3, NULL]]|m.time=7|m.at.id=x|n=[[1, 2], [3, 4]]|o=");
    }

    @Test
    void rowGroupsAreReadSideBySideAndAColumnMayBeAskedForLate() throws Exception {
        Path file = write(
                "long.parquet",
                "SELECT range AS n, [range, NULL, 1] AS list, nullif(range % 3, 0) AS gaps FROM range(250000)",
                ", ROW_GROUP_SIZE 60000");
        List<Table> parts = table(file).parts();
        assertThat(parts).hasSizeGreaterThan(1);
        List<String> seen = new ArrayList<>();
        for (Table part : parts) {
            try (Rows rows = part.open()) {
                while (rows.next()) {
                    if (rows.line() % 100_000 == 0) {
                        seen.add(rows.cell(0) + " " + rows.cell(1) + " " + rows.cell(2));
                    }
                }
            }
        }
        assertThat(seen).containsExactly("99999 [99999, NULL, 1] ", "199999 [199999, NULL, 1] 1");
    }

    @Test
    void aFolderNeverOverwritesAColumnOfTheFile() throws Exception {
        Path file = write("origin=survey/time=2020-01-01/trips.parquet", TRIP, "");
        for (Path given : List.of(file, file.getParent(), folder.resolve("origin=survey"))) {
            assertThat(trial(given).flows()).containsExactly("A>B 2021-03-01T07:00 1");
        }
    }

    @Test
    void onlyFoldersBelowTheGivenOneSupplyColumns() throws Exception {
        write("count=9/trips/origin=New%20Quay/part.parquet", "SELECT * EXCLUDE (origin) FROM (" + TRIP + ")", "");
        assertThat(trial(folder.resolve("count=9/trips")).flows()).containsExactly("New Quay>B 2021-03-01T07:00 1");
    }

    @Test
    void whatSparkLeavesBehindIsSkipped() throws Exception {
        write("out/part-0.parquet", TRIP, "");
        write("out/_temporary/0/part-1.parquet", TRIP.replace("'B'", "'C'"), "");
        write("out/_committed.parquet", TRIP.replace("'B'", "'D'"), "");
        assertThat(trial(folder.resolve("out")).flows()).containsExactly("A>B 2021-03-01T07:00 1");
    }

    @Test
    void aDeltaTableIsReadByItsLogOrRefused() throws Exception {
        write("delta/old.parquet", TRIP.replace("'B'", "'C'"), "");
        write("delta/new one.parquet", TRIP, "");
        Path log = Files.createDirectory(folder.resolve("delta/_delta_log"));
        Path first = Files.writeString(log.resolve("0".repeat(20) + ".json"), "{\"add\":{\"path\":\"old.parquet\"}}\n");
        Path second = Files.writeString(
                log.resolve("0".repeat(19) + "1.json"),
                "{\"add\":{\"path\":\"new%20one.parquet\"}}\n{\"remove\":{\"path\":\"old.parquet\"}}\n");
        assertThat(trial(log.getParent()).flows()).containsExactly("A>B 2021-03-01T07:00 1");

        Files.writeString(second, "{\"add\":{\"path\":\"old.parquet\",\"deletionVector\":{\"cardinality\":1}}}");
        assertThat(trial(log.getParent()).refusal()).contains("marks rows within its files as deleted");
        Files.delete(first);
        assertThat(trial(log.getParent()).refusal()).contains("log does not go back to its start");
    }

    @Test
    void geoParquetsNativeCoordinatesAreGeometries() throws Exception {
        String geo =
                ", KV_METADATA {geo: '{\"version\":\"1.1.0\",\"primary_column\":\"geometry\",\"columns\":{\"geometry\":{\"encoding\":\"%s\"}}}'}";
        Path fixes = write(
                "fixes.parquet",
                "SELECT 'v' AS vehicle, TIMESTAMPTZ '2021-03-01 07:00:00+00' + to_minutes(range) AS time,"
                        + " {'x': 10.05 + range / 10, 'y': 50.05::DOUBLE} AS geometry FROM range(2)",
                geo.formatted("point"));
        Path zones = write(
                "zones.parquet",
                "SELECT 'Z' || range AS id, [list_transform([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]],"
                        + " lambda p: {'x': 10 + (range + p[1]) / 10, 'y': 50 + p[2] / 10})] AS geometry FROM range(2)",
                geo.formatted("polygon"));
        assertThat(trial(fixes).file("zones", zones).flows()).containsExactly("Z0>Z1 2021-03-01T07:00 1");
    }

    @Test
    void int96IsAnInstantWhoeverWroteIt() throws Exception {
        try (InputStream stored = ParquetTest.class.getResourceAsStream("int96.parquet")) {
            assertThat(new Trial(folder)
                            .file("movements", "in.parquet", stored.readAllBytes())
                            .with("--timezone Asia/Tokyo")
                            .flows())
                    .containsExactly("A>B 2021-03-01T07:00 1");
        }
    }
}
