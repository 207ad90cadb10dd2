package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Kind;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.TextCache;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Puts rows of movements into the log: trips and counts under their origin, fixes under their object. A fix outside the
 * zones is logged too, with the code of its {@link Drop}, since it parts the fixes before and after it. For one thread.
 */
final class RowReader {
    private static final Pattern LIST_ITEM = Pattern.compile("[^\\[\\]\",]*[^\\[\\]\", ][^\\[\\]\",]*");

    final RunningTally tally = new RunningTally();
    final Timeline timeline = new Timeline();
    final Placer placer;
    final TimeReader times;

    private final Conventions conventions;
    private final TrackLog.Writer log;
    private final TraceKeys keys;
    private final Cell tableName = new Cell();
    private final TextCache objectKeys;

    RowReader(Placer placer, Conventions conventions, TrackLog.Writer log, TraceKeys keys) {
        this.placer = placer;
        this.conventions = conventions;
        this.times = new TimeReader(conventions);
        this.log = log;
        this.keys = keys;
        this.objectKeys = new TextCache(id -> Numbers.isMissing(Cell.of(id)) ? -1 : keys.key(ZoneIds.tidy(id)));
    }

    /** Reads the row that {@code rows} is at; {@code row} is its number among all rows of the job. */
    void read(Layout layout, Table table, Rows rows, long row) {
        tally.addRead(1);
        if (layout.vertexTimes() != ABSENT) {
            readLine(layout, table, rows, row, 0);
            return;
        }
        long time = layout.time().read(rows, times);
        if (rows.overfull() || !Timeline.holds(time)) {
            reject(layout, table, rows, row, time);
        } else if (layout.kind() == Kind.FIX) {
            readFix(layout, table, rows, row, time);
        } else if (layout.kind() == Kind.LINE) {
            readLine(layout, table, rows, row, time);
        } else {
            readPair(layout, table, rows, row, time);
        }
    }

    private void reject(Layout layout, Table table, Rows rows, long row, long time) {
        Drop drop = rows.overfull() ? Drop.OVERFULL : time == TimeReader.NONE ? Drop.NO_TIME : Drop.OUTSIDE_PERIOD;
        // Left out, the count would pass for a zero. A row of totals or units has no places, or no number.
        if (layout.kind() == Kind.COUNT && drop != Drop.OUTSIDE_PERIOD && isCountRow(layout, rows)) {
            throw new InputException(table.where(rows.line()) + " has " + drop.words
                    + (drop == Drop.NO_TIME ? ": " + layout.time().text(rows).quoted() : "")
                    + ". Mend or remove the row, since its count would otherwise pass for a zero.");
        }
        drop(drop, table, rows, row, () -> layout.time().text(rows).quoted());
    }

    private static boolean isCountRow(Layout layout, Rows rows) {
        return rows.overfull()
                || (!Double.isNaN(Numbers.parse(rows.cell(layout.count())))
                        && !layout.time().text(rows).toString().matches("(?i)(grand )?total|sum|all")
                        && !(layout.time().text(rows).isEmpty() && isTotal(layout, rows)));
    }

    private static boolean isTotal(Layout layout, Rows rows) {
        return layout.origin().id() == ABSENT
                || rows.cell(layout.origin().id()).isEmpty()
                || rows.cell(layout.destination().id()).isEmpty()
                || rows.cell(layout.origin().id()).toString().matches("(?i)(grand )?total|sum");
    }

    private void readPair(Layout layout, Table table, Rows rows, long row, long time) {
        double count = layout.count() == ABSENT ? 1 : conventions.count(table, rows, layout.count());
        int origin = placer.end(layout, false, rows);
        int destination = origin < 0 ? origin : placer.end(layout, true, rows);
        if (destination < 0) {
            Spot spot = origin < 0 ? layout.origin() : layout.destination();
            drop(Drop.ofCode(destination), table, rows, row, () -> quoted(spot, rows));
            return;
        }
        placer.visit(origin, row);
        placer.visit(destination, row);
        timeline.add(time, row);
        Track.Block block = log.add(origin, time, destination);
        if (layout.count() != ABSENT) {
            block.addValue(count);
            timeline.addDistinct(time);
        }
    }

    private void readFix(Layout layout, Table table, Rows rows, long row, long time) {
        int key = objectKeys.get(layout.object() == ABSENT ? nameOf(table) : rows.cell(layout.object()));
        if (key >= 0 && layout.trip() != ABSENT && layout.trip() != layout.object()) {
            key = keys.key(keys.name(key) + " trip " + rows.cell(layout.trip()));
        }
        int place = key < 0 ? Drop.NO_OBJECT.code() : placer.place(layout.origin(), rows);
        if (place >= 0) {
            logFix(key, time, place, row);
        } else {
            logMiss(layout, table, rows, row, place);
            if (Drop.ofCode(place).isLogged()) {
                log.add(key, time, place);
            }
        }
    }

    private Cell nameOf(Table table) {
        return tableName.is(table.name()) ? tableName : tableName.set(table.name());
    }

    private void logMiss(Layout layout, Table table, Rows rows, long row, int code) {
        Drop drop = Drop.ofCode(code);
        tally.drop(drop, drop.isLogged() ? 0 : 1);
        tally.offer(drop, row, () -> table.where(rows.line()) + ": " + quoted(layout.origin(), rows));
    }

    private void logFix(int key, long time, int place, long row) {
        log.add(key, time, place);
        if (place >= 0) {
            placer.visit(place, row);
            timeline.add(time, row);
        }
    }

    private void readLine(Layout layout, Table table, Rows rows, long row, long start) {
        Position position = Objects.requireNonNull(layout.origin().position());
        Geometry line = position.raw(rows);
        Coordinate[] vertices = line == null ? new Coordinate[0] : line.getCoordinates();
        long[] stamps = new long[vertices.length];
        Arrays.setAll(stamps, i -> start + i * layout.interval());
        if (layout.vertexTimes() != ABSENT) {
            stamps = LIST_ITEM
                    .matcher(rows.cell(layout.vertexTimes()).toString())
                    .results()
                    .mapToLong(item ->
                            times.read(Cell.of(item.group()), layout.time().utc()))
                    .toArray();
        }
        int[] places = Arrays.stream(vertices)
                .mapToInt(vertex -> placer.vertex(position, vertex))
                .toArray();
        if (Arrays.stream(places)
                        .filter(place -> place != Drop.NO_POSITION.code())
                        .count()
                < 2) {
            drop(Drop.SHORT_LINE, table, rows, row, () -> position.quoted(rows));
        } else if (stamps.length != vertices.length || !Arrays.stream(stamps).allMatch(Timeline::holds)) {
            drop(Drop.NO_TIME, table, rows, row, () -> layout.time().text(rows).quoted());
        } else if (Arrays.stream(places).allMatch(place -> place < 0)) {
            drop(Drop.OUTSIDE_AREA, table, rows, row, () -> position.quoted(rows));
        } else {
            String name = text(rows, layout.object()) + text(rows, layout.trip()) + "line "
                    + Integer.toHexString(31 * Arrays.hashCode(vertices) + Arrays.hashCode(stamps)) + "-" + stamps[0];
            int key = keys.newLine(name);
            if (key < 0) {
                drop(Drop.REPEATED_LINE, table, rows, row, () -> position.quoted(rows));
                return;
            }
            for (int i = 0; i < places.length; i++) {
                if (places[i] != Drop.NO_POSITION.code()) {
                    logFix(key, stamps[i], places[i], row);
                }
            }
        }
    }

    private static String text(Rows rows, int column) {
        return column == ABSENT ? "" : rows.cell(column) + " ";
    }

    private static String quoted(Spot spot, Rows rows) {
        Position position = spot.position();
        return position == null ? rows.cell(spot.id()).quoted() : position.quoted(rows);
    }

    private void drop(Drop drop, Table table, Rows rows, long row, Supplier<String> value) {
        tally.drop(drop, 1);
        tally.offer(drop, row, () -> table.where(rows.line()) + ": " + value.get());
    }
}
