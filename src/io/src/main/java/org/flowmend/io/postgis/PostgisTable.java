package org.flowmend.io.postgis;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** A table or view, streamed through a cursor. Its first column of geometry or geography is the rows' geometry. */
final class PostgisTable implements Table {
    private static final int ROWS_A_FETCH = 5000;

    private final Database database;
    private final String schema;
    private final String table;

    PostgisTable(Database database, String schema, String table) {
        this.database = database;
        this.schema = schema;
        this.table = table;
    }

    @Override
    public String name() {
        return database + "?table=" + schema + "." + table;
    }

    @Override
    public Rows open() {
        Connection connection = database.connect();
        try {
            return read(connection);
        } catch (SQLException e) {
            release(connection);
            throw failure(e);
        }
    }

    private Rows read(Connection connection) throws SQLException {
        connection.setReadOnly(true);
        String from = " FROM " + Database.quoted(schema) + "." + Database.quoted(table);
        Statement statement = connection.createStatement();
        // The driver would have times written in the zone of this machine.
        statement.execute("SET TimeZone = 'UTC'");
        List<String> columns = new ArrayList<>();
        List<String> selected = new ArrayList<>();
        String shape = null;
        try (ResultSet empty = statement.executeQuery("SELECT *" + from + " LIMIT 0")) {
            for (int column = 1; column <= empty.getMetaData().getColumnCount(); column++) {
                String name = empty.getMetaData().getColumnName(column);
                String type = empty.getMetaData().getColumnTypeName(column);
                String quoted = Database.quoted(name);
                boolean spatial = type.matches("(.*\\.)?\"?(geometry|geography)\"?");
                if (spatial && shape == null) {
                    shape = quoted + "::geometry";
                } else {
                    columns.add(name);
                    selected.add(
                            spatial
                                    ? "ST_AsText(" + quoted + "::geometry)"
                                    : type.equals("timestamptz")
                                            ? "(" + quoted + " AT TIME ZONE 'UTC')::text || CASE WHEN isfinite("
                                                    + quoted + ") THEN 'Z' ELSE '' END"
                                            : quoted + "::text");
                }
            }
        }
        int srid = shape == null ? 0 : srid(statement, shape, from);
        if (shape != null) {
            // A column may mix coordinate systems.
            selected.add("ST_AsBinary(ST_CurveToLine("
                    + (srid == 0 ? shape : "ST_Transform(" + shape + ", " + srid + ")") + "))");
        }
        String crs = srid == 0 ? "" : crs(statement, srid);
        statement.setFetchSize(ROWS_A_FETCH);
        return new Cursor(
                columns,
                connection,
                statement.executeQuery("SELECT " + String.join(", ", selected) + from),
                shape != null,
                crs);
    }

    private static int srid(Statement statement, String shape, String from) throws SQLException {
        try (ResultSet first = statement.executeQuery(
                "SELECT ST_SRID(" + shape + ")" + from + " WHERE " + shape + " IS NOT NULL LIMIT 1")) {
            return first.next() ? first.getInt(1) : 0;
        }
    }

    /** An SRID is the database's own number, which need not be EPSG's. */
    private static String crs(Statement statement, int srid) throws SQLException {
        try (ResultSet known = statement.executeQuery(
                "SELECT CASE WHEN auth_name = 'EPSG' THEN 'EPSG:' || auth_srid ELSE srtext END FROM spatial_ref_sys WHERE srid = "
                        + srid)) {
            return known.next() ? known.getString(1) : "EPSG:" + srid;
        }
    }

    private InputException failure(Exception e) {
        return new InputException(
                "Cannot read " + name() + ": " + String.valueOf(e.getMessage()).replaceFirst("(?s)\\R.*", ""), e);
    }

    private static void release(Connection connection) {
        try {
            connection.close();
        } catch (SQLException e) {
            // Nothing was written, and the server ends a broken session by itself.
        }
    }

    private final class Cursor extends ValueRows {
        private final Connection connection;
        private final ResultSet rows;
        private final boolean spatial;
        private final String crs;
        private final WKBReader wkb = new WKBReader();

        Cursor(List<String> columns, Connection connection, ResultSet rows, boolean spatial, String crs) {
            super(columns);
            this.connection = connection;
            this.rows = rows;
            this.spatial = spatial;
            this.crs = crs;
        }

        @Override
        protected boolean advance() {
            try {
                return rows.next();
            } catch (SQLException e) {
                throw failure(e);
            }
        }

        @Override
        protected @Nullable Object value(int column) {
            try {
                return rows.getString(column + 1);
            } catch (SQLException e) {
                throw failure(e);
            }
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                byte[] bytes = spatial ? rows.getBytes(columns().size() + 1) : null;
                return bytes == null ? null : wkb.read(bytes);
            } catch (SQLException | ParseException e) {
                throw failure(e);
            }
        }

        @Override
        public String crs() {
            return crs;
        }

        @Override
        public void close() {
            release(connection);
        }
    }
}
