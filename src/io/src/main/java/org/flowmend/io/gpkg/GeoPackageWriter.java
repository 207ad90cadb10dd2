package org.flowmend.io.gpkg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.features.Layer;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.features.Segments;
import org.flowmend.geo.pipeline.Result;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.MultiPolygon;

/**
 * Writes layers as a GeoPackage, styled for QGIS. A whole result is {@code flows}, {@code zone_totals}, {@code gaps},
 * {@code zones} and {@code closures}, with the layers of its base map.
 */
public final class GeoPackageWriter {
    static final int FORMAT_VERSION = 3;

    private final Connection db;
    private final @Nullable TimeAxis axis;
    private final Progress progress;
    private final int copiedSlots;
    private String flowsScale = "1";

    /** A file that flowmend wrote and nobody has changed, whose first slots hold the same rows as those of a new result. */
    public record Earlier(Path file, int slots) {}

    private GeoPackageWriter(Connection db, @Nullable TimeAxis axis, Progress progress, int copiedSlots) {
        this.copiedSlots = copiedSlots;
        this.db = db;
        this.axis = axis;
        this.progress = progress;
    }

    /** Replaces {@code file}, with no journal: write to a temporary name and move it when all is well. */
    public static void write(Result result, Path file) throws IOException {
        write(result, file, Progress.NONE);
    }

    /** The same, where {@code progress} is told of each layer, and can cancel. */
    public static void write(Result result, Path file, Progress progress) throws IOException {
        write(result, file, progress, null);
    }

    /** The same, where {@code file} is a copy of an earlier one, whose first slots stay. */
    public static void write(Result result, Path file, Progress progress, @Nullable Earlier earlier)
            throws IOException {
        int from = earlier == null ? 0 : earlier.slots();
        List<Layer<?>> bySlot = List.of(Layers.flows(result, from), Layers.zoneTotals(result, from));
        if (earlier != null && !bySlot.stream().allMatch(StoredResult.open(earlier.file())::hasFieldsOf)) {
            write(result, file, progress, null);
            return;
        }
        List<Layer<?>> layers = List.of(
                bySlot.get(0),
                bySlot.get(1),
                Layers.gaps(result),
                Layers.zones(result.zones(), result.urbanFeatures()),
                Layers.closures(result));
        write(
                Stream.of(
                                layers,
                                breakdown(result),
                                Layers.outlook(result),
                                Layers.baseMap(result.baseMap(), result.zones()))
                        .flatMap(List::stream)
                        .toList(),
                result.axis(),
                result.absentIsMissing() ? Map.of("absent", "missing") : Map.of(),
                file,
                progress,
                earlier);
    }

    /**
     * Writes any layers in the same way.
     *
     * @param axis the slots that their flows and zone totals lie in; null when those are sums over one period
     * @param progress is told of each layer, and can cancel
     */
    public static void write(List<Layer<?>> layers, @Nullable TimeAxis axis, Path file, Progress progress)
            throws IOException {
        write(layers, axis, Map.of(), file, progress, null);
    }

    private static void write(
            List<Layer<?>> layers,
            @Nullable TimeAxis axis,
            Map<String, String> facts,
            Path file,
            Progress progress,
            @Nullable Earlier earlier)
            throws IOException {
        if (earlier == null) {
            Files.deleteIfExists(file);
        }
        try (Connection db = Sql.openDraft(file)) {
            if (earlier != null) {
                for (String table : Sql.list(
                        db,
                        "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT IN ('flows', 'zone_totals', 'sqlite_sequence')",
                        row -> row.getString(1))) {
                    Sql.update(db, "DROP TABLE " + table);
                }
                Sql.update(
                        db,
                        "ATTACH DATABASE ? AS earlier",
                        earlier.file().toAbsolutePath().toUri() + "?mode=ro");
            }
            new GeoPackageWriter(
                            db, axis == null ? periodOf(layers) : axis, progress, earlier == null ? 0 : earlier.slots())
                    .writeAll(layers, facts);
            db.commit();
        } catch (SQLException e) {
            throw Sql.failure(file, e);
        }
    }

    /** The one slot that all sums lie in; null when the layers have none. */
    private static @Nullable TimeAxis periodOf(List<Layer<?>> layers) {
        long start = Long.MAX_VALUE;
        long end = Long.MIN_VALUE;
        for (Layer<?> layer : layers.stream().filter(GeoPackageWriter::isBySlot).toList()) {
            for (Object row : layer.rows()) {
                start = Math.min(start, SlotIndex.start(row));
                end = Math.max(end, SlotIndex.end(row));
            }
        }
        return end < start ? null : TimeAxis.of(start, end, Duration.ofMillis(end - start), ZoneOffset.UTC, 1);
    }

    private static List<Layer<?>> breakdown(Result result) {
        List<Layer<?>> layers = new ArrayList<>();
        if (!result.breakdown().segments().isEmpty()) {
            layers.add(new Segments(result).layer());
        }
        if (!result.breakdown().durations().isEmpty()) {
            layers.add(Layers.durations(result));
        }
        return layers;
    }

    private static boolean isBySlot(Layer<?> layer) {
        return layer.name().equals("segments")
                || layer.name().equals("flows")
                || layer.name().equals("zone_totals");
    }

    private void writeAll(List<Layer<?>> layers, Map<String, String> facts) throws SQLException, IOException {
        Sql.run(db, "schema.sql");
        info("format_version", String.valueOf(FORMAT_VERSION));
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            info(fact.getKey(), fact.getValue());
        }
        if (axis != null) {
            info("slot", axis.slot().toString());
            info("timezone", axis.zone().getId());
        }
        for (Layer<?> layer : layers) {
            progress.report("Writing " + layer.name(), 0.9);
            if (isBySlot(layer) && axis != null) {
                writeBySlot(layer, new SlotIndex(axis));
            } else {
                writeWhole(layer);
            }
        }
    }

    private <R> void writeBySlot(Layer<R> layer, SlotIndex slots) throws SQLException, IOException {
        // The shares of the segments are learnt from all the time, so their estimates are written anew.
        long copied = copiedSlots == 0 || layer.name().equals("segments")
                ? -1
                : slots.takeOver(db, layer.name(), copiedSlots);
        Iterable<R> rows = layer.rows();
        rows.forEach(slots::add);
        if (!slots.cameInOrder()) {
            rows = StreamSupport.stream(rows.spliterator(), false)
                    .sorted(Comparator.comparingLong(SlotIndex::start))
                    .toList();
        }
        new LayerTable<>(db, new Layer<>(layer.name(), layer.shape(), layer.geometry(), layer.fields(), rows), progress)
                .write(copied);
        slots.write(db, layer.name());
        info(layer.name() + "_scale", slots.scale());
        if (layer.name().equals("flows")) {
            flowsScale = slots.scale();
            info("busiest_slot", slots.busiest().toString());
        }
        style(layer.name(), layer.name().equals("segments") ? "flows" : layer.name(), slots.scale(), true);
    }

    private void writeWhole(Layer<?> layer) throws SQLException, IOException {
        String name = layer.name();
        new LayerTable<>(db, layer, progress).write();
        if (name.equals("gaps") || name.equals("closures")) {
            style(name, name, "", true);
            if (axis != null) {
                SlotIndex.writePeriod(db, name, axis);
            }
        } else if (name.equals("forecast")) {
            style(name, "flows", flowsScale, true);
        } else if (name.startsWith("basemap")) {
            style(name, name, "", true);
        } else if (name.equals("zones") && layer.shape() == MultiPolygon.class) {
            style(name, name, "", true);
            if (layer.fields().stream().anyMatch(field -> field.name().equals("diversity"))) {
                style(name, "urban_features", "", false);
            }
        }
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
                Sql.resource("styles/" + style + ".qml")
                        .replace("{scale}", scale)
                        .replace("Over 50% estimated", layer.equals("forecast") ? "Forecast" : "Over 50% estimated")
                        .replace(
                                "{per}",
                                axis == null || axis.size() == 1 ? "in the period" : StoredResult.per(axis.slot())),
                isDefault);
    }
}
