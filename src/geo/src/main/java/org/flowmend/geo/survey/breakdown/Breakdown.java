package org.flowmend.geo.survey.breakdown;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.internal.merging.Cells;

/**
 * The counts by segment, and how long the counted trips took.
 *
 * @param column that which the segments come from; blank without any
 * @param segments by name, in which blank is a name too. They add up to the counts.
 * @param durations the number of trips in each class
 */
public record Breakdown(String column, SortedMap<String, FlowCounts> segments, Map<Length, Double> durations) {
    public static final Breakdown NONE = new Breakdown("", Collections.emptySortedMap(), Map.of());
    /** More are ids or places, and no kinds. */
    public static final int MOST = 50;

    /**
     * A class of durations on one local day. It is a minute wide up to an hour, five minutes up to three hours, and then an hour.
     *
     * @param day counted from 1970
     */
    public record Length(int day, String segment, int minutes) {
        public static final Comparator<Length> ORDER = Comparator.comparingInt(Length::day)
                .thenComparing(Length::segment)
                .thenComparingInt(Length::minutes);
        private static final int DAY = 1440;

        /** The minutes at which the class of a duration starts. */
        public static int floor(long millis) {
            int minutes = (int) Math.min(DAY, millis / 60_000);
            return minutes - minutes % width(minutes);
        }

        private static int width(int minutes) {
            return minutes < 60 ? 1 : minutes < 180 ? 5 : 60;
        }

        /** Where it ends; NaN for that of a day or more. */
        public double until() {
            return minutes == DAY ? Double.NaN : minutes + width(minutes);
        }
    }

    /** The refusal of a column with too many values. */
    public static InputException tooMany(String column) {
        return new InputException("The column " + column + " has more than " + MOST
                + " values, which is too many for segments. Choose a column of kinds, such as the type of"
                + " rider or the operator, group its values first, or keep some of them with the option where.");
    }

    /** The local day of a slot, counted from 1970. */
    public static int day(TimeAxis axis, int slot) {
        return (int) Math.floorDiv(TimeAxis.toClock(axis.start(slot), axis.zone()), 86_400_000L);
    }

    /** With the cells of each segment changed as the counts are. */
    public Breakdown changed(UnaryOperator<FlowCounts> change) {
        SortedMap<String, FlowCounts> changed = new TreeMap<>(segments);
        changed.replaceAll((name, cells) -> change.apply(cells));
        return new Breakdown(column, changed, durations);
    }

    /**
     * This and a later one on the same zones and slots. Where the records overlap, what came twice is what both have: exactly so in
     * a cell that came again whole.
     *
     * @param counts those of this, of the later one, and of both with each record once
     */
    public Breakdown plus(Breakdown later, List<FlowCounts> counts, TimeAxis axis) {
        if (later.segments.isEmpty() && later.durations.isEmpty()) {
            return this;
        }
        FlowCounts none = Cells.builder(counts.get(2)).build();
        Set<String> names = new TreeSet<>(segments.keySet());
        names.addAll(later.segments.keySet());
        if (names.size() > MOST) {
            throw tooMany(column);
        }
        FlowCounts twice = Cells.combined(
                Cells.combined(counts.get(0), counts.get(1), Double::sum),
                counts.get(2),
                (both, once) -> Math.max(0, both - once));
        FlowCounts left = twice;
        SortedMap<String, FlowCounts> sums = new TreeMap<>();
        for (String name : names) {
            FlowCounts old = segments.getOrDefault(name, none);
            FlowCounts fresh = later.segments.getOrDefault(name, none);
            FlowCounts again = Cells.combined(Cells.combined(old, fresh, Math::min), left, Math::min);
            left = Cells.combined(left, again, (all, own) -> all - own);
            FlowCounts.Builder sum = Cells.builder(none);
            Cells.zip(old, fresh, (origin, destination, slot, first, second) -> {
                sum.add(
                        origin,
                        destination,
                        slot,
                        Cells.value(old, first)
                                + Cells.value(fresh, second)
                                - Cells.at(again, origin, destination, slot, 0));
                // A late count takes the place of a blank.
                if ((first < 0 || old.blank(first)) && (second < 0 || fresh.blank(second))) {
                    sum.addBlank(origin, destination, slot);
                }
            });
            sums.put(name, sum.build());
        }
        // A record that came again under another segment keeps the one that it had.
        for (String name : names) {
            FlowCounts sum = sums.getOrDefault(name, none);
            FlowCounts moved = Cells.combined(
                    Cells.combined(
                            Cells.combined(sum, segments.getOrDefault(name, none), (all, old) -> all - old),
                            left,
                            Math::min),
                    none,
                    (own, any) -> Math.max(0, own));
            if (moved.total() > 0) {
                left = Cells.combined(left, moved, (all, own) -> all - own);
                sums.put(name, Cells.combined(sum, moved, (all, own) -> all - own));
            }
        }
        Map<Integer, Double> repeated = byDay(twice, axis);
        Map<Integer, Double> added = byDay(counts.get(1), axis);
        Map<Length, Double> lengths = new HashMap<>(durations);
        later.durations.forEach((length, trips) -> lengths.merge(
                length,
                trips * (1 - repeated.getOrDefault(length.day, 0.0) / Math.max(1, added.getOrDefault(length.day, 0.0))),
                Double::sum));
        return new Breakdown(column.isEmpty() ? later.column : column, sums, lengths);
    }

    private static Map<Integer, Double> byDay(FlowCounts cells, TimeAxis axis) {
        double[] bySlot = new double[axis.size()];
        for (int entry = 0; entry < cells.first(cells.pairs()); entry++) {
            bySlot[cells.slot(entry)] += cells.value(entry);
        }
        return IntStream.range(0, bySlot.length)
                .boxed()
                .collect(
                        Collectors.groupingBy(slot -> day(axis, slot), Collectors.summingDouble(slot -> bySlot[slot])));
    }
}
