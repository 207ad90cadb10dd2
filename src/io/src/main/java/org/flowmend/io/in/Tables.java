package org.flowmend.io.in;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.csv.PlannerMatrix;
import org.flowmend.io.in.internal.csv.TextTable;
import org.flowmend.io.in.internal.excel.SheetTable;
import org.flowmend.io.in.internal.gpx.GpxTable;
import org.flowmend.io.in.internal.json.JsonTable;
import org.flowmend.io.in.internal.json.TopoJsonTable;
import org.flowmend.io.in.internal.omx.OmxTable;
import org.flowmend.io.in.internal.osm.OsmExtract;
import org.flowmend.io.in.internal.parquet.ParquetTable;
import org.flowmend.io.in.internal.shapefile.ShapefileTable;
import org.flowmend.io.in.internal.source.DataLake;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.sql.GeoPackageTable;

/** Opens the files that a user names. */
public final class Tables {
    /** In a folder or an archive, only these are looked at. */
    private static final Set<String> DATA = Set.of(
            "csv",
            "tsv",
            "tab",
            "txt",
            "dat",
            "plt",
            "json",
            "geojson",
            "geojsonl",
            "jsonl",
            "ndjson",
            "gpx",
            "shp",
            "gpkg",
            "parquet",
            "geoparquet",
            "zip",
            "xlsx",
            "xlsm",
            "xls",
            "omx",
            "topojson",
            "esrijson",
            "fma",
            "mtx");

    private static final Set<String> FOREIGN =
            Set.of("xls", "xlsb", "ods", "osm", "kml", "kmz", "gml", "7z", "rar", "tar", "tgz", "bz2", "xz", "zst");

    private static final Pattern HIDDEN = Pattern.compile("(^|[/\\\\])(\\.|~\\$|_[^=/\\\\]*([/\\\\]|$))");

    private Tables() {}

    /** The tables in files, and in folders at any depth. A file that is named twice is read once. */
    public static List<Table> open(List<Path> paths, Settings settings) {
        return open(paths, source -> tablesOf(source, settings));
    }

    @FunctionalInterface
    interface Opener {
        List<Table> tablesOf(Source file) throws IOException;
    }

    /** Registers the JDBC drivers, for a program that loads flowmend after JDBC has looked for them, as Spark does. */
    public static void loadDrivers() {
        ServiceLoader.load(java.sql.Driver.class, Tables.class.getClassLoader()).stream()
                .filter(driver -> driver.type().getClassLoader() == Tables.class.getClassLoader())
                .forEach(ServiceLoader.Provider::get);
    }

    static List<Table> open(List<Path> paths, Opener opener) {
        List<Table> tables = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Path path :
                paths.stream().sorted(Comparator.comparing(Files::isDirectory)).toList()) {
            try {
                List<Source> sources = Files.isDirectory(path) ? inFolder(path) : List.of(Source.named(path));
                if (sources.isEmpty()) {
                    throw new InputException("The folder " + path + " holds no file of a known format.");
                }
                for (Source source : sources) {
                    if (seen.add(source.identity())) {
                        tables.addAll(opener.tablesOf(source));
                    }
                }
            } catch (IOException e) {
                throw Source.failure(path.toString(), e);
            }
        }
        return tables;
    }

    /** The files that would be read from a folder. */
    public static List<Path> filesIn(Path folder) throws IOException {
        return inFolder(folder).stream().map(Source::path).toList();
    }

    private static List<Source> inFolder(Path folder) throws IOException {
        List<Source> sources = new ArrayList<>();
        Path real = folder.toRealPath();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), 32, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) throws IOException {
                // The result of an earlier run is no input to this one.
                boolean skip = !inner.equals(folder)
                        && (isHidden(folder.relativize(inner).toString())
                                || Files.exists(inner.resolve("report.json")));
                Optional<List<Path>> logged = skip ? Optional.empty() : DataLake.files(inner);
                for (Path file : logged.orElse(List.of())) {
                    sources.add(Source.found(file, folder, real, Files.size(file)));
                }
                return skip || logged.isPresent() ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                Source source = Source.found(file, folder, real, attributes.size());
                if (attributes.isRegularFile()
                        && isData(source, file.getFileName().toString())) {
                    sources.add(source);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        sources.sort(Comparator.comparing(Source::name));
        return sources;
    }

    private static boolean isData(Source source, String relative) {
        return !isHidden(relative) && DATA.contains(source.extension());
    }

    /** A name that starts with a dot or an underscore is no data, as for Spark and Hive, unless it is a partition's. */
    private static boolean isHidden(String relative) {
        return HIDDEN.matcher(relative).find();
    }

    static List<Table> tablesOf(Source source, Settings settings) throws IOException {
        String format = source.extension();
        if (FOREIGN.contains(format)) {
            throw new InputException(source.name() + " is in a format that is not read. Unpack it, or save it as CSV,"
                    + " .xlsx, GeoJSON or GeoPackage.");
        }
        return switch (DATA.contains(format) || format.equals("pbf") ? format : source.sniff()) {
            case "zip" -> inArchive(source, settings);
            case "json", "geojson" ->
                TopoJsonTable.isTopology(source)
                        ? TopoJsonTable.objects(source, settings)
                        : List.of(new JsonTable(source, settings));
            case "geojsonl", "jsonl", "ndjson", "esrijson" -> List.of(new JsonTable(source, settings));
            case "topojson" -> TopoJsonTable.objects(source, settings);
            case "xlsx", "xlsm" -> SheetTable.sheets(source, settings);
            case "omx" -> OmxTable.matrices(source, settings);
            case "pbf" -> List.of(new OsmExtract(source));
            case "gpx" -> List.of(new GpxTable(source));
            case "shp" -> List.of(new ShapefileTable(source, settings));
            case "gpkg" -> GeoPackageTable.layers(source, settings);
            case "parquet", "geoparquet" -> List.of(new ParquetTable(source));
            default ->
                List.of(
                        PlannerMatrix.is(source)
                                ? new PlannerMatrix(source, settings)
                                : new TextTable(source, settings));
        };
    }

    private static List<Table> inArchive(Source archive, Settings settings) throws IOException {
        List<Table> tables = new ArrayList<>();
        for (Source entry : archive.entries(entry -> {
            if (entry.name().contains("/" + DataLake.DELTA_LOG + "/")) {
                throw new InputException(
                        archive.name() + " holds a Delta table, which is read by its log. Unpack it first.");
            }
            return isData(entry, entry.name().substring(archive.name().length() + 1));
        })) {
            tables.addAll(tablesOf(entry, settings));
        }
        if (tables.isEmpty()) {
            throw new InputException("The archive " + archive.name() + " holds no file of a known format.");
        }
        return tables;
    }
}
