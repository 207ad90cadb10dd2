package org.flowmend.io.gpkg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.WKBWriter;

/** Writes one layer as a table of features, or of attributes if it has no shape. Only the layers' own names go into SQL text; every value is bound. */
final class LayerTable<R> {
    private static final int WGS84 = 4326;
    private static final int ROWS_PER_CHECK = 64;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Connection db;
    private final Layer<R> layer;
    private final Progress progress;
    private final Envelope extent = new Envelope();
    private final WKBWriter wkb = new WKBWriter(2, ByteOrderValues.LITTLE_ENDIAN);
    private final Map<Instant, String> times = new HashMap<>();

    LayerTable(Connection db, Layer<R> layer, Progress progress) {
        this.progress = progress;
        this.db = db;
        this.layer = layer;
    }

    static String text(Instant time) {
        return TIME.format(time);
    }

    void write() throws SQLException {
        write(-1);
    }

    /** After so many rows of a table that is there already, from the attached file {@code earlier}; with -1, into a new one. */
    void write(long kept) throws SQLException {
        String shape =
                layer.shape() == null ? "" : layer.shape().getSimpleName().toUpperCase(Locale.ROOT);
        String columns = layer.fields().stream()
                .map(field -> '"' + field.name() + "\" " + sqlType(field.type()))
                .collect(Collectors.joining(", "));
        try (Statement create = db.createStatement()) {
            create.executeUpdate("CREATE TABLE " + (kept < 0 ? "" : "IF NOT EXISTS ") + layer.name()
                    + " (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
                    + (shape.isEmpty() ? "" : Layer.GEOMETRY + " " + shape + ", ") + columns + ")");
        }
        if (kept >= 0) {
            Sql.update(db, "DELETE FROM main." + layer.name() + " WHERE fid > ?", kept);
            Sql.update(db, "UPDATE main.sqlite_sequence SET seq = ? WHERE name = ?", kept, layer.name());
            Sql.list(
                            db,
                            "SELECT min_x, max_x, min_y, max_y FROM earlier.gpkg_contents WHERE min_x IS NOT NULL AND table_name = '"
                                    + layer.name() + "'",
                            row -> new Envelope(row.getDouble(1), row.getDouble(2), row.getDouble(3), row.getDouble(4)))
                    .forEach(extent::expandToInclude);
        }
        insertRows();
        register(shape);
    }

    private static String sqlType(Field.Type type) {
        return switch (type) {
            case TEXT -> "TEXT";
            case WHOLE -> "MEDIUMINT";
            case NUMBER -> "REAL";
            case TIME -> "DATETIME";
        };
    }

    private void insertRows() throws SQLException {
        int first = layer.shape() == null ? 0 : 1;
        List<Field<R>> fields = layer.fields();
        try (Inserter table = new Inserter(db, layer.name(), first + fields.size())) {
            long rows = 0;
            for (R row : layer.rows()) {
                if (++rows % ROWS_PER_CHECK == 0 && progress.cancelled()) {
                    throw new CancellationException("Cancelled.");
                }
                @Nullable Object[] values = table.next();
                if (first > 0) {
                    values[0] = blob(layer.geometry().apply(row));
                }
                for (int field = 0; field < fields.size(); field++) {
                    Object value = fields.get(field).value().apply(row);
                    values[first + field] =
                            value instanceof Instant time ? times.computeIfAbsent(time, LayerTable::text) : value;
                }
            }
            table.flush();
        }
    }

    /** The header (magic, version, flags: little-endian and no envelope, CRS) and then WKB. */
    private byte @Nullable [] blob(@Nullable Geometry geometry) {
        if (geometry == null || geometry.isEmpty()) {
            return null;
        }
        extent.expandToInclude(geometry.getEnvelopeInternal());
        byte[] body = wkb.write(geometry);
        return ByteBuffer.allocate(8 + body.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {'G', 'P', 0, 1})
                .putInt(WGS84)
                .put(body)
                .array();
    }

    private void register(String shape) throws SQLException {
        if (shape.isEmpty()) {
            Sql.update(
                    db,
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier) VALUES (?, 'attributes', ?)",
                    layer.name(),
                    layer.name());
            return;
        }
        Sql.update(
                db,
                "INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES (?, 'features', ?, ?)",
                layer.name(),
                layer.name(),
                WGS84);
        if (!extent.isNull()) {
            Sql.update(
                    db,
                    "UPDATE gpkg_contents SET min_x = ?, min_y = ?, max_x = ?, max_y = ? WHERE table_name = ?",
                    extent.getMinX(),
                    extent.getMinY(),
                    extent.getMaxX(),
                    extent.getMaxY(),
                    layer.name());
        }
        Sql.update(
                db,
                "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)",
                layer.name(),
                Layer.GEOMETRY,
                shape,
                WGS84);
    }
}
