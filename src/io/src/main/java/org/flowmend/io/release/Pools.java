package org.flowmend.io.release;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.io.gpkg.Figure;

/**
 * Pools the cells that are too small: into days, weeks and months, and then by month into one end. Only what was counted decides.
 * Weeks are cut at the ends of months, so that each time lies within one of the next length.
 */
final class Pools {
    /** In place of a zone: anywhere. */
    static final int ANYWHERE = -1;

    /** What a row was pooled into. */
    enum Level {
        SLOT,
        DAY,
        WEEK,
        MONTH,
        ORIGIN,
        DESTINATION
    }

    /** The trips of a pair and a time that are in no row of an earlier level. */
    record Key(int origin, int destination, long start, long end) {}

    record Pool(Key key, Level level, Figure trips) {}

    final List<Pool> rows = new ArrayList<>();
    /** How many counted trips are in no row. It must not be told exactly. */
    double withheld;

    private final TimeAxis axis;
    private final int least;
    private final Map<Long, long[]> spans = new HashMap<>();
    private Map<Key, Figure> small = new HashMap<>();

    Pools(TimeAxis axis, int least) {
        this.axis = axis;
        this.least = least;
    }

    void add(int origin, int destination, int slot, Figure trips) {
        Key key = new Key(origin, destination, axis.start(slot), axis.end(slot));
        if (trips.observed() >= least) {
            rows.add(new Pool(key, Level.SLOT, trips));
        } else if (trips.trips() > 0 || trips.observed() > 0) {
            small.merge(wider(key, Level.DAY), trips, Figure::plus);
        }
    }

    /** Once all cells are in. */
    void finish() {
        Level level = Level.DAY;
        for (Level next : List.of(Level.WEEK, Level.MONTH, Level.ORIGIN, Level.DESTINATION)) {
            release(level);
            Map<Key, Figure> left = small;
            small = new HashMap<>();
            spans.clear();
            left.forEach((key, trips) -> small.merge(wider(key, next), trips, Figure::plus));
            level = next;
        }
        release(level);
        withheld = small.values().stream().mapToDouble(Figure::observed).sum();
        rows.sort(Comparator.<Pool>comparingLong(row -> row.key.start)
                .thenComparingLong(row -> row.key.end)
                .thenComparingInt(row -> row.key.origin)
                .thenComparingInt(row -> row.key.destination));
    }

    /** Moves the pools of a level that are large enough into rows. The small ones keep both their ends, for the next. */
    private void release(Level level) {
        UnaryOperator<Key> shown = key -> new Key(
                level == Level.DESTINATION ? ANYWHERE : key.origin,
                level == Level.ORIGIN ? ANYWHERE : key.destination,
                key.start,
                key.end);
        Map<Key, Figure> pools = new HashMap<>();
        small.forEach((key, trips) -> pools.merge(shown.apply(key), trips, Figure::plus));
        pools.values().removeIf(trips -> trips.observed() < least);
        pools.forEach((key, trips) -> rows.add(new Pool(key, level, trips)));
        small.keySet().removeIf(key -> pools.containsKey(shown.apply(key)));
    }

    private Key wider(Key key, Level level) {
        long[] span = spans.computeIfAbsent(key.start, start -> span(start, level));
        // Slots of several days are no part of a day, a week or a month.
        return axis.slot().toHours() > 24 || key.end > span[1]
                ? key
                : new Key(key.origin, key.destination, span[0], span[1]);
    }

    private long[] span(long time, Level level) {
        LocalDate day = LocalDate.ofInstant(Instant.ofEpochMilli(time), axis.zone());
        LocalDate first = day.withDayOfMonth(1);
        LocalDate next = first.plusMonths(1);
        if (level == Level.DAY) {
            first = day;
            next = day.plusDays(1);
        } else if (level == Level.WEEK) {
            LocalDate monday = day.with(DayOfWeek.MONDAY);
            first = monday.isAfter(first) ? monday : first;
            next = monday.plusWeeks(1).isBefore(next) ? monday.plusWeeks(1) : next;
        }
        return Stream.of(first, next)
                .mapToLong(each -> each.atStartOfDay(axis.zone()).toInstant().toEpochMilli())
                .toArray();
    }
}
