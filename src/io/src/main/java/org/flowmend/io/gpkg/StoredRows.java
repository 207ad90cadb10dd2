package org.flowmend.io.gpkg;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;

/** The rows of one layer of a stored result, in the order in which they were written. It starts before the first. */
public final class StoredRows {
    /** What is done with the rows, which can be used until this returns. */
    @FunctionalInterface
    public interface Reading {
        void of(StoredRows rows) throws SQLException, IOException;
    }

    /** The bytes of the envelope in a geometry's header, by the code in its flags. */
    private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64, 0, 0, 0};

    private final ResultSet rows;
    private final Map<String, Field.Type> fields = new LinkedHashMap<>();
    private final WKBReader wkb = new WKBReader();

    StoredRows(ResultSet rows) throws SQLException {
        this.rows = rows;
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
            fields.put(
                    rows.getMetaData().getColumnName(column),
                    switch (rows.getMetaData().getColumnTypeName(column)) {
                        case "REAL" -> Field.Type.NUMBER;
                        case "MEDIUMINT", "INTEGER" -> Field.Type.WHOLE;
                        case "DATETIME" -> Field.Type.TIME;
                        default -> Field.Type.TEXT;
                    });
        }
        fields.keySet().removeAll(List.of("fid", Layer.GEOMETRY));
    }

    /** In order, without the row's number and its geometry. */
    public Map<String, Field.Type> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public boolean next() throws SQLException {
        return rows.next();
    }

    /** Text, a number, or null for a blank. A time is its text, in UTC. */
    public @Nullable Object value(String field) throws SQLException {
        return rows.getObject(field);
    }

    public @Nullable Geometry geometry() throws SQLException {
        byte[] blob = rows.getBytes(Layer.GEOMETRY);
        try {
            return blob == null
                    ? null
                    : wkb.read(Arrays.copyOfRange(blob, 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7], blob.length));
        } catch (ParseException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new SQLException("A geometry cannot be read.", e);
        }
    }
}
