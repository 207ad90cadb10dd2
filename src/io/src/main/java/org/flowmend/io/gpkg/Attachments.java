package org.flowmend.io.gpkg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;

/** The files of a result's folder that a GeoPackage carries in its table {@code flowmend_files}, so that it can be updated by itself. */
public final class Attachments {
    private static final List<String> NAMES =
            List.of("counts.flowmend", "report.json", "verdict.json", "revisions.csv");

    /** The layers that flowmend writes. */
    private static final Pattern OURS =
            Pattern.compile("(flows|zone_totals|gaps|closures|zones|segments)(_by_time)?|basemap.*|layer_styles");

    private Attachments() {}

    /** Puts them into a GeoPackage that is still a draft. */
    public static void attach(Path folder, Path geoPackage) throws IOException {
        try (Connection db = Sql.openDraft(geoPackage)) {
            Sql.update(db, "DROP TABLE IF EXISTS flowmend_files");
            Sql.update(db, "CREATE TABLE flowmend_files (name TEXT PRIMARY KEY, content BLOB NOT NULL)");
            for (String name : NAMES) {
                if (Files.exists(folder.resolve(name))) {
                    Sql.update(
                            db,
                            "INSERT INTO flowmend_files VALUES (?, ?)",
                            name,
                            Files.readAllBytes(folder.resolve(name)));
                }
            }
            db.commit();
        } catch (SQLException e) {
            throw new IOException("Cannot write " + geoPackage + ": " + e.getMessage(), e);
        }
    }

    /** By name; none where it carries none. */
    public static Map<String, byte[]> of(Path geoPackage) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        if (!rows(geoPackage, "SELECT name FROM sqlite_master WHERE name = 'flowmend_files'", row -> true)
                .isEmpty()) {
            rows(
                            geoPackage,
                            "SELECT name, content FROM flowmend_files",
                            row -> Map.entry(row.getString(1), row.getBytes(2)))
                    .stream()
                    .filter(file -> NAMES.contains(file.getKey()))
                    .forEach(file -> files.put(file.getKey(), file.getValue()));
        }
        return files;
    }

    /** Whether somebody has added a layer of their own to it. */
    public static boolean hasOtherLayers(Path geoPackage) {
        return !rows(geoPackage, "SELECT table_name FROM gpkg_contents", row -> row.getString(1)).stream()
                .allMatch(OURS.asMatchPredicate());
    }

    private static <T> List<T> rows(Path geoPackage, String query, Sql.Row<T> reader) {
        try (Connection db = Sql.openToRead(geoPackage)) {
            return Sql.list(db, query, reader);
        } catch (SQLException e) {
            throw new InputException(geoPackage + " is damaged, or is not a result of flowmend: " + e.getMessage(), e);
        }
    }
}
