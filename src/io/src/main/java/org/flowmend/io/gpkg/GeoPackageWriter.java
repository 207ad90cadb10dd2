package org.flowmend.io.gpkg;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.Flow;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.features.ZoneTotal;
import org.flowmend.geo.pipeline.Result;
import org.locationtech.jts.geom.MultiPolygon;
import org.sqlite.SQLiteConfig;

/** Writes a result as the layers {@code flows}, {@code zone_totals}, {@code gaps} and {@code zones}, styled for QGIS. */
public final class GeoPackageWriter {
    static final int FORMAT_VERSION = 1;

    private final Connection db;

    private GeoPackageWriter(Connection db) {
        this.db = db;
    }

    /** Replaces {@code file}, with no journal: write to a temporary name and move it when all is well. */
    public static void write(Result result, Path file) throws IOException {
        Files.deleteIfExists(file);
        SQLiteConfig config = new SQLiteConfig();
        config.setPageSize(16_384);
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setGetGeneratedKeys(false);
        try (Connection db = Sql.open(file, config)) {
            db.setAutoCommit(false);
            new GeoPackageWriter(db).writeAll(result);
            db.commit();
        } catch (SQLException e) {
            throw new IOException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private void writeAll(Result result) throws SQLException, IOException {
        try (Statement schema = db.createStatement()) {
            schema.executeUpdate(resource("schema.sql"));
        }
        info("format_version", String.valueOf(FORMAT_VERSION));
        TimeAxis axis = result.axis();
        info("slot", axis.slot().toString());

        Layer<Flow> flows = Layers.flows(result);
        SlotIndex flowSlots = new SlotIndex(axis);
        flows.rows().forEach(row -> flowSlots.add(row.start(), row.withinZone() ? 0 : row.flow()));
        writeSorted(flows, flowSlots);
        info("busiest_slot", flowSlots.busiest().toString());

        Layer<ZoneTotal> totals = Layers.zoneTotals(result);
        SlotIndex totalSlots = new SlotIndex(axis);
        totals.rows()
                .forEach(row -> totalSlots.add(row.start(), row.departures().flow()));
        writeSorted(totals, totalSlots);

        new LayerTable<>(db, Layers.gaps(result)).write();
        SlotIndex.writeRange(db, "gaps", axis.start(0), axis.start(axis.size()), 1, 0);
        style("gaps", "gaps", "", true);

        Layer<Integer> zones = Layers.zones(result.zones(), result.urbanFeatures());
        new LayerTable<>(db, zones).write();
        if (zones.shape() == MultiPolygon.class) {
            style("zones", "zones", "", true);
            if (!result.urbanFeatures().isEmpty()) {
                style("zones", "urban_features", "", false);
            }
        }
    }

    private void writeSorted(Layer<?> layer, SlotIndex slots) throws SQLException, IOException {
        new LayerTable<>(db, layer).write();
        slots.write(db, layer.name());
        info(layer.name() + "_scale", slots.scale());
        style(layer.name(), layer.name(), slots.scale(), true);
    }

    private void info(String key, String value) throws SQLException {
        Sql.update(db, "INSERT INTO flowmend_info VALUES (?, ?)", key, value);
    }

    private void style(String layer, String style, String scale, boolean isDefault) throws SQLException, IOException {
        Sql.update(
                db,
                "INSERT INTO layer_styles (f_table_name, f_geometry_column, styleName, styleQML, useAsDefault)"
                        + " VALUES (?, ?, ?, ?, ?)",
                layer,
                Layer.GEOMETRY,
                style,
                resource("styles/" + style + ".qml").replace("{scale}", scale),
                isDefault);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(GeoPackageWriter.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
