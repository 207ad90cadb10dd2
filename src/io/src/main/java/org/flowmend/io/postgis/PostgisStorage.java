package org.flowmend.io.postgis;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.features.Field;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.gpkg.StoredRows;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.publish.Names;
import org.flowmend.io.publish.Publisher;
import org.flowmend.io.publish.Storage;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyOutputStream;

/**
 * A result's layers as tables, such as {@code city_flows}. All are refilled in one transaction and none is dropped, so
 * readers see the old result until the new one is whole, and grants and views on the tables stay.
 */
public final class PostgisStorage implements Storage {
    private static final String MARK = "Published by flowmend";
    private static final String KEYS = "flowmend_keys";
    private static final int LONGEST_NAME = 63;
    private static final int COPY_BUFFER = 1 << 16;

    private final Database database;
    private final Names names;
    private boolean committed;

    public PostgisStorage(Database database, Names names) {
        this.database = database;
        this.names = names;
        int most = LONGEST_NAME - ("_" + StoredResult.view("zone_totals")).length();
        if (names.name().length() > most) {
            throw new InputException(
                    "In PostGIS the name may have " + most + " characters at most. Choose a shorter one.");
        }
        if (database.parameters().containsKey("table")) {
            throw new InputException("The tables are named after the publication, so leave table out of the address.");
        }
    }

    /** Writes the tables alone, for no server. */
    public void write(StoredResult result) throws IOException {
        try (Scratch scratch = new Scratch()) {
            put(result.servedCopy(scratch.folder().resolve("served.gpkg")));
        }
    }

    @Override
    public String type() {
        return "PostGIS";
    }

    @Override
    public String table(String name) {
        return names.of(name);
    }

    @Override
    public Optional<String> takeBack() {
        return committed
                ? Optional.of(
                        "The tables hold the new result, but the layers' settings are the old ones. Publish again.")
                : Optional.empty();
    }

    @Override
    public Map<String, String> put(StoredResult served) throws IOException {
        try (Connection db = database.connect();
                Statement sql = db.createStatement()) {
            sql.execute("SELECT pg_advisory_xact_lock(hashtext('flowmend'))");
            if (!any(sql, "SELECT 1 FROM pg_extension WHERE extname = 'postgis'")) {
                throw new InputException(database + " has no PostGIS. Run CREATE EXTENSION postgis in it.");
            }
            for (String layer : Publisher.layersOf(served)) {
                served.read(layer, rows -> fill(db, sql, layer, rows));
            }
            for (String layer : StoredResult.SUMMED) {
                fillSums(db, sql, layer, served);
            }
            // A view is locked from its change until the commit, so they come last.
            sql.execute("CREATE TABLE IF NOT EXISTS " + qualified(KEYS)
                    + " (table_schema text, table_name text, pk_column text,"
                    + " pk_column_idx integer, pk_policy text, pk_sequence text)");
            for (String layer : served.timed()) {
                served.read(
                        layer, rows -> makeView(db, sql, layer, rows.fields().keySet(), served));
            }
            db.commit();
            committed = true;
        } catch (SQLException e) {
            throw new IOException(
                    "Cannot write into " + database + ", whose tables are as they were: " + e.getMessage(), e);
        }
        Map<String, String> parameters = new HashMap<>(Map.of(
                "dbtype",
                "postgis",
                "host",
                database.host(),
                "port",
                String.valueOf(database.port()),
                "database",
                database.name(),
                "schema",
                database.schema(),
                "user",
                database.user(),
                "Primary key metadata table",
                database.schema() + "." + KEYS,
                "validate connections",
                "true",
                "SSL mode",
                database.parameters()
                        .getOrDefault("sslmode", "prefer")
                        .toUpperCase(Locale.ROOT)
                        .replace('-', '_')));
        database.password().ifPresent(password -> parameters.put("passwd", password));
        return parameters;
    }

    private String qualified(String name) {
        return Database.quoted(database.schema()) + "." + Database.quoted(name);
    }

    private static boolean any(Statement sql, String query) throws SQLException {
        try (ResultSet rows = sql.executeQuery(query)) {
            return rows.next();
        }
    }

    /** Refuses a table or view of that name that is somebody else's. */
    private boolean exists(Connection db, String name) throws SQLException {
        try (PreparedStatement find = db.prepareStatement(
                "SELECT obj_description(oid, 'pg_class') FROM pg_class WHERE oid = to_regclass(?)")) {
            find.setString(1, qualified(name));
            try (ResultSet found = find.executeQuery()) {
                boolean exists = found.next();
                if (exists && !MARK.equals(found.getString(1))) {
                    throw new InputException(database + " already has " + database.schema() + "." + name
                            + ", which flowmend did not publish. Choose another name or schema.");
                }
                return exists;
            }
        }
    }

    private void fill(Connection db, Statement sql, String layer, StoredRows rows) throws SQLException, IOException {
        String table = qualified(table(layer));
        boolean fresh = !exists(db, table(layer));
        if (fresh) {
            sql.execute("CREATE TABLE " + table + " (fid bigint PRIMARY KEY, geom geometry("
                    + (layer.equals("zones") || layer.equals(StoredResult.BASE_MAP) ? "Geometry" : shape(layer))
                    + ", 4326))");
            sql.execute("COMMENT ON TABLE " + table + " IS '" + MARK + "'");
        }
        addMissingColumns(sql, table, rows.fields());
        sql.execute("DELETE FROM " + table);
        copy(db, table, rows);
        if (fresh) {
            sql.execute(
                    switch (layer) {
                        case "zones", StoredResult.BASE_MAP -> "CREATE INDEX ON " + table + " USING gist (geom)";
                        case "gaps", "closures" -> "CREATE INDEX ON " + table + " (start, time_last)";
                        default -> "CREATE INDEX ON " + table + " (time, time_last)";
                    });
        }
        sql.execute("ANALYZE " + table);
    }

    private void fillSums(Connection db, Statement sql, String layer, StoredResult served)
            throws SQLException, IOException {
        String name = table(StoredResult.sums(layer));
        if (!exists(db, name)) {
            sql.execute("CREATE TABLE " + qualified(name) + " (part integer PRIMARY KEY, sums bytea NOT NULL)");
            sql.execute("COMMENT ON TABLE " + qualified(name) + " IS '" + MARK + "'");
        }
        sql.execute("DELETE FROM " + qualified(name));
        try (Writer out = copyInto(db, qualified(name))) {
            served.readSums(
                    layer,
                    (part, bytes) -> out.write(part + ",\\x" + HexFormat.of().formatHex(bytes) + "\n"));
        }
    }

    private static Writer copyInto(Connection db, String target) throws SQLException {
        String command = "COPY " + target + " FROM STDIN (FORMAT csv)";
        return new BufferedWriter(new OutputStreamWriter(
                new PGCopyOutputStream(db.unwrap(PGConnection.class), command, COPY_BUFFER), StandardCharsets.UTF_8));
    }

    private static String shape(String layer) {
        return layer.equals("flows") || layer.equals(StoredResult.SEGMENTS)
                ? "LineString"
                : layer.equals("zone_totals") ? "Point" : "MultiPolygon";
    }

    private static void addMissingColumns(Statement sql, String table, Map<String, Field.Type> fields)
            throws SQLException {
        Map<String, Field.Type> missing = new LinkedHashMap<>(fields);
        try (ResultSet empty = sql.executeQuery("SELECT * FROM " + table + " LIMIT 0")) {
            for (int column = 1; column <= empty.getMetaData().getColumnCount(); column++) {
                missing.remove(empty.getMetaData().getColumnName(column));
            }
        }
        for (Map.Entry<String, Field.Type> field : missing.entrySet()) {
            String type =
                    switch (field.getValue()) {
                        case TEXT -> "text";
                        case WHOLE -> "integer";
                        case NUMBER -> "double precision";
                        case TIME -> "timestamptz";
                    };
            // A share that is yet to be estimated is text in a GeoPackage, and NaN here.
            sql.execute("ALTER TABLE " + table + " ADD " + Database.quoted(field.getKey()) + " "
                    + (field.getKey().equals("kept") ? "double precision" : type));
        }
    }

    private static void copy(Connection db, String table, StoredRows rows) throws SQLException, IOException {
        List<String> fields = List.copyOf(rows.fields().keySet());
        String target =
                table + " (fid, geom, " + fields.stream().map(Database::quoted).collect(Collectors.joining(", ")) + ")";
        WKBWriter wkb = new WKBWriter(2, true);
        try (Writer out = copyInto(db, target)) {
            for (long fid = 1; rows.next(); fid++) {
                Geometry shape = rows.geometry();
                out.write(fid + ",");
                if (shape != null) {
                    shape.setSRID(4326);
                    out.write(WKBWriter.toHex(wkb.write(shape)));
                }
                for (String field : fields) {
                    Object value = rows.value(field);
                    boolean unknown = field.equals("kept") && "?".equals(value);
                    out.write(
                            value == null
                                    ? ","
                                    : unknown
                                            ? ",NaN"
                                            : ",\"" + value.toString().replace("\"", "\"\"") + '"');
                }
                out.write('\n');
            }
        }
    }

    /** The table, and one blank row over the whole period: see {@link StoredResult#queryByTime}. */
    private void makeView(Connection db, Statement sql, String layer, Set<String> fields, StoredResult served)
            throws SQLException {
        String name = table(StoredResult.view(layer));
        List<String> others = fields.stream()
                .filter(field -> !field.equals("time") && !field.equals("time_last"))
                .toList();
        if (exists(db, name)) {
            sql.execute("DROP VIEW " + qualified(name));
        }
        sql.execute("CREATE VIEW " + qualified(name) + " AS SELECT fid, geom, "
                + (fields.contains("time") ? "time" : "start") + " AS time, time_last, "
                + others.stream().map(Database::quoted).collect(Collectors.joining(", ")) + " FROM "
                + qualified(table(layer))
                + " UNION ALL SELECT -1::bigint, NULL::geometry(" + shape(layer) + ", 4326), '" + served.firstTime()
                + "', '" + served.lastTime() + "'" + ", NULL".repeat(others.size()));
        sql.execute("COMMENT ON VIEW " + qualified(name) + " IS '" + MARK + "'");
        try (PreparedStatement key = db.prepareStatement("INSERT INTO " + qualified(KEYS)
                + " SELECT ?, ?, 'fid', 1, 'assigned', NULL::text EXCEPT SELECT * FROM " + qualified(KEYS))) {
            key.setString(1, database.schema());
            key.setString(2, name);
            key.executeUpdate();
        }
    }
}
