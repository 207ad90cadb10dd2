package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flowmend.core.testing.Needs;

/** The same four fixes in every format that is read. GDAL and DuckDB write the binary ones. */
enum Formats {
    CSV("fixes.csv"),
    TSV("fixes.tsv"),
    GZIP("fixes.csv.gz"),
    ZIP("fixes.zip"),
    JSON("fixes.json"),
    GEOJSON("fixes.geojson"),
    GPX("fixes.gpx"),
    PARQUET("fixes.parquet"),
    GEOPACKAGE("fixes.gpkg"),
    SHAPEFILE("fixes.shp");

    /** What they count to in {@link Trial#STRIPS}. */
    static final List<String> FLOWS = List.of("A>B 2021-03-01T07:00 1", "C>A 2021-03-01T08:00 1");

    private static final String TEXT = """
            vehicle,time,lon,lat
            one,2021-03-01T07:59:00Z,10.05,50.05
            one,2021-03-01T08:01:00Z,10.15,50.05
            two,2021-03-01T08:02:00Z,10.25,50.05
            two,2021-03-01T08:03:00Z,10.05,50.05
            """;

    private final String file;

    Formats(String file) {
        this.file = file;
    }

    Path write(Path folder) throws Exception {
        Path path = Files.createDirectories(folder).resolve(file);
        switch (this) {
            case CSV -> Files.writeString(path, TEXT);
            case TSV -> Files.writeString(path, TEXT.replace(',', '\t'));
            case GZIP -> {
                try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
                    out.write(TEXT.getBytes(UTF_8));
                }
            }
            case ZIP -> {
                try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(path))) {
                    ZipEntry entry = new ZipEntry("export/fixes.csv");
                    entry.setTime(0);
                    out.putNextEntry(entry);
                    out.write(TEXT.getBytes(UTF_8));
                }
            }
            case JSON ->
                Files.writeString(
                        path,
                        rows("{\"vehicle\":\"$1\",\"time\":\"$2\",\"lon\":$3,\"lat\":$4}")
                                .collect(Collectors.joining(",", "[", "]")));
            case GEOJSON -> Files.writeString(path, geoJson());
            case GPX -> {
                List<String> points = rows("<trkpt lon=\"$3\" lat=\"$4\"><time>$2</time></trkpt>")
                        .toList();
                Files.writeString(
                        path,
                        "<gpx xmlns=\"http://www.topografix.com/GPX/1/1\"><trk><trkseg>" + points.get(0) + points.get(1)
                                + "</trkseg></trk><trk><trkseg>" + points.get(2) + points.get(3)
                                + "</trkseg></trk></gpx>");
            }
            case PARQUET ->
                duckDb("COPY (FROM (VALUES "
                        + rows("('$1', TIMESTAMPTZ '$2', $3::DOUBLE, $4::DOUBLE)")
                                .collect(Collectors.joining(",")) + ") t(vehicle, time, lon, lat)) TO '"
                        + path.toString().replace("'", "''") + "'");
            case GEOPACKAGE, SHAPEFILE ->
                convert(geoJson(), path, "-t_srs", "EPSG:25832", "-oo", "DATE_AS_STRING=" + (this == SHAPEFILE));
        }
        return path;
    }

    private static Stream<String> rows(String template) {
        return TEXT.lines().skip(1).map(row -> row.replaceFirst("(.*),(.*),(.*),(.*)", template));
    }

    private static String geoJson() {
        return rows("{\"type\":\"Feature\",\"properties\":{\"vehicle\":\"$1\",\"time\":\"$2\"},"
                        + "\"geometry\":{\"type\":\"Point\",\"coordinates\":[$3,$4]}}")
                .collect(Collectors.joining(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}"));
    }

    static void duckDb(String sql) throws Exception {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Has GDAL write GeoJSON in the format that the name of {@code target} gives. */
    static Path convert(String geoJson, Path target, String... options) throws Exception {
        Path source = Files.writeString(Files.createTempFile(target.getParent(), "source", ".geojson"), geoJson);
        List<String> command =
                new ArrayList<>(List.of(Needs.program("ogr2ogr").toString(), target.toString(), source.toString()));
        command.addAll(List.of(options));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        Files.delete(source);
        return target;
    }
}
