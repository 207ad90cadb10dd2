package org.flowmend.geo.survey.internal.counting;

import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.survey.internal.log.Tag;
import org.flowmend.geo.survey.internal.scan.SegmentNames;

/** A counter's cells by the code of their segment, and its trips by duration. For one thread. */
public final class Parts {
    public final Map<Integer, FlowCounts.Builder> segments = new HashMap<>();
    /** By the day of the axis and the code of the segment, the trips in each class of duration. */
    public final Map<Long, Map<Integer, long[]>> durations = new HashMap<>();

    private final int zones;
    private final TimeAxis axis;

    Parts(int zones, TimeAxis axis) {
        this.zones = zones;
        this.axis = axis;
    }

    public FlowCounts.Builder cells(int segment) {
        return segments.computeIfAbsent(segment, any -> new FlowCounts.Builder(zones, axis.size()));
    }

    void addDuration(int slot, long tag) {
        if (Tag.minutes(tag) >= 0) {
            of((long) axis.day(slot) << Tag.SEGMENT_BITS | Tag.segment(tag), Tag.minutes(tag))[0]++;
        }
    }

    private long[] of(long key, int minutes) {
        return durations.computeIfAbsent(key, any -> new HashMap<>()).computeIfAbsent(minutes, any -> new long[1]);
    }

    public void addDurations(Map<Long, Map<Integer, long[]>> others) {
        others.forEach((key, classes) -> classes.forEach((minutes, trips) -> of(key, minutes)[0] += trips[0]));
    }

    void addAll(Parts other) {
        other.segments.forEach((segment, cells) -> cells(segment).addAll(cells));
        addDurations(other.durations);
    }

    public Breakdown named(SegmentNames names) {
        SortedMap<String, FlowCounts> named = new TreeMap<>();
        segments.forEach((segment, cells) -> named.put(names.name(segment), cells.build()));
        Map<Breakdown.Length, Double> lengths = new HashMap<>();
        int first = Breakdown.day(axis, 0);
        durations.forEach((key, classes) -> classes.forEach((minutes, trips) -> lengths.put(
                new Breakdown.Length(
                        first + (int) (key >>> Tag.SEGMENT_BITS),
                        names.name((int) (key & ((1 << Tag.SEGMENT_BITS) - 1))),
                        minutes),
                (double) trips[0])));
        return new Breakdown(names.column(), named, lengths);
    }
}
