package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.survey.internal.layout.FixTraits;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.Movers;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.TextCache;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Logs fixes under their object. A fix outside the zones is logged too, with the code of its {@link Drop}, since it
 * parts the fixes before and after it. For one thread.
 */
final class TraceReader extends RowReader {
    private static final int NORTH_BITS = 22;
    private static final Pattern LIST_ITEM = Pattern.compile("[^\\[\\]\",]*[^\\[\\]\", ][^\\[\\]\",]*");

    private final TraceKeys keys;
    private final boolean positions;
    private final Cell tableName = new Cell();
    private TextCache objectKeys;
    private final TextCache denials = new TextCache(flag -> FixTraits.denies(flag) ? 1 : 0);
    private FixTraits known = FixTraits.NONE;
    private TextCache directions = new TextCache(known::direction);

    /** With {@code positions} each fix is logged with its rough position, by which spikes are told. */
    TraceReader(Placer placer, Conventions conventions, TrackLog.Writer log, TraceKeys keys, boolean positions) {
        super(placer, conventions, log);
        this.positions = positions;
        this.keys = keys;
        this.objectKeys = objectKeys(keys);
    }

    private static TextCache objectKeys(TraceKeys keys) {
        return new TextCache(id -> Numbers.isMissing(Cell.of(id)) ? -1 : keys.key(ZoneIds.tidy(ZoneIds.whole(id))));
    }

    @Override
    void begin(Layout layout, Rows rows) {
        if (!layout.traits().equals(known)) {
            known = layout.traits();
            directions = new TextCache(known::direction);
        }
    }

    @Override
    void forgetKeys() {
        objectKeys = objectKeys(keys);
    }

    @Override
    void read(Layout layout, Table table, Rows rows, long row) {
        long time = layout.vertexTimes() != ABSENT ? 0 : time(layout, table, rows, row);
        if (time != TimeReader.NONE && layout.kind() != Layout.Kind.LINE) {
            readFix(layout, table, rows, row, time);
        } else if (time != TimeReader.NONE) {
            readLine(layout, table, rows, row, time);
        }
    }

    @Override
    void log(RepeatedHour.Held fix) {
        logFix(
                fix.entry().origin(),
                fix.entry().time(),
                fix.entry().destination(),
                (long) fix.entry().value(),
                fix.row());
    }

    private void readFix(Layout layout, Table table, Rows rows, long row, long written) {
        FixTraits traits = layout.traits();
        int direction = traits.tap() == ABSENT ? 0 : directions.get(rows.cell(traits.tap()));
        if (direction < 0) {
            drop(Drop.NO_TAP, table, rows, row, () -> rows.cell(traits.tap()).quoted());
            return;
        } else if ((traits.valid() != ABSENT && denials.get(rows.cell(traits.valid())) > 0)
                || traits.isInaccurate(rows)) {
            drop(Drop.INVALID_FIX, table, rows, row, () -> quoted(layout.origin(), rows));
            return;
        }
        // A tap's last bit of time says whether it is an entry.
        long time = traits.tap() == ABSENT ? written : (written & ~1L) | direction;
        int key = objectKeys.get(layout.object() == ABSENT ? nameOf(table) : rows.cell(layout.object()));
        if (key >= 0 && layout.trip() != ABSENT && layout.trip() != layout.object()) {
            key = keys.key(keys.name(key) + " trip " + rows.cell(layout.trip()));
        }
        int segment = sieve.segment(rows);
        key = key < 0 || segment == 0 ? key : keys.key(Movers.named(keys.name(key), segment));
        int place = key < 0 ? Drop.NO_OBJECT.code() : placer.place(layout.origin(), rows, time);
        if (place < 0) {
            logMiss(layout, table, rows, row, place);
            if (!Drop.ofCode(place).isLogged()) {
                return;
            }
        }
        if (timeIsRepeated()) {
            held.add(new RepeatedHour.Held(new PairEntry(key, place, time, (double) position(layout), 0), row));
        } else {
            logFix(key, time, place, position(layout), row);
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

    /** That of the last fix in one number; 0 for one that is placed by its id. */
    private long position(Layout layout) {
        return layout.origin().position() == null ? 0 : ((long) placer.lastEast << NORTH_BITS) + placer.lastNorth;
    }

    private void logFix(int key, long time, int place, long position, long row) {
        Track.Block block = log.add(key, time, place);
        if (positions) {
            long east = (position + (1 << (NORTH_BITS - 1))) >> NORTH_BITS;
            block.addPosition((int) east, (int) (position - (east << NORTH_BITS)));
        }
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
        int[] places = new int[vertices.length];
        long[] rough = new long[vertices.length];
        for (int i = 0; i < vertices.length; i++) {
            places[i] = placer.vertex(position, vertices[i]);
            rough[i] = position(layout);
        }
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
            int key = keys.newLine(Movers.named(name, sieve.segment(rows)));
            if (key < 0) {
                drop(Drop.REPEATED_LINE, table, rows, row, () -> position.quoted(rows));
                return;
            }
            for (int i = 0; i < places.length; i++) {
                if (places[i] != Drop.NO_POSITION.code()) {
                    logFix(key, stamps[i], places[i], rough[i], row);
                }
            }
        }
    }

    private static String text(Rows rows, int column) {
        return column == ABSENT ? "" : rows.cell(column) + " ";
    }
}
