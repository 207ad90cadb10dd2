package org.flowmend.core.completion;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.internal.series.SpanIndex;
import org.flowmend.core.run.InputException;

/** Undoes what the user declares to have happened to records that are all there: a wrong clock, or that they came twice. */
public final class Repairs {
    private final List<Gap> repairs;
    private final SpanIndex index;
    private final TimeAxis axis;

    /**
     * Takes those of the gaps that are repairs.
     *
     * @throws InputException for a shift that is not a whole number of slots
     */
    public Repairs(List<Gap> gaps, int zones, TimeAxis axis) {
        this.axis = axis;
        repairs =
                gaps.stream().filter(gap -> gap.kept() > 1 || gap.shift() != 0).toList();
        index = new SpanIndex(repairs.stream().map(Coverage::span).toList(), zones);
        for (Gap gap : repairs) {
            if (millis(gap) % axis.slot().toMillis() != 0) {
                throw new InputException(
                        "The shift of " + gap.shift() + " hours from " + Instant.ofEpochMilli(gap.start())
                                + " is not a whole number of slots, so the counts cannot be moved by it. Choose a slot that divides it.");
            }
        }
    }

    private static long millis(Gap gap) {
        return Math.round(gap.shift() * 3_600_000);
    }

    public boolean movesAny() {
        return repairs.stream().anyMatch(gap -> gap.shift() != 0);
    }

    /** Where a time of some flows truly lies. */
    private long trueTime(int[] own, long time) {
        return time
                - Arrays.stream(own)
                        .mapToObj(repairs::get)
                        .filter(gap -> gap.shift() != 0 && gap.start() <= time && time < gap.end())
                        .mapToLong(Repairs::millis)
                        .findFirst()
                        .orElse(0);
    }

    /**
     * The counts, with those of each slot whose middle lies in a shifted span moved back.
     *
     * @throws InputException when that would move some out of the period
     */
    public FlowCounts moved(FlowCounts counts) {
        FlowCounts.Builder moved = new FlowCounts.Builder(counts.zones(), counts.slots());
        for (int p = 0; p < counts.pairs(); p++) {
            int[] own = index.of(counts.origin(p), counts.destination(p));
            for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                long time = trueTime(own, (axis.start(counts.slot(e)) + axis.end(counts.slot(e))) / 2);
                int slot = axis.slotOf(time);
                if (slot < 0 && counts.value(e) > 0) {
                    throw new InputException("A declared shift moves trips to " + Instant.ofEpochMilli(time)
                            + ", outside the period. Widen the period to hold them.");
                } else if (slot >= 0) {
                    moved.add(counts.origin(p), counts.destination(p), slot, counts.value(e));
                    if (counts.blank(e)) {
                        moved.addBlank(counts.origin(p), counts.destination(p), slot);
                    }
                }
            }
        }
        return moved.build();
    }

    /** The same for the raw records' minutes, which know no zones and so follow the network's shifts. */
    public Activity moved(Activity activity) {
        Activity moved = new Activity(axis);
        int[] own = index.network.stream().mapToInt(Integer::intValue).toArray();
        activity.forEach((time, records) -> {
            if (axis.slotOf(trueTime(own, time)) >= 0) {
                moved.add(trueTime(own, time), records);
            }
        });
        return moved;
    }

    /** The counts, each divided by how many times its records came. */
    FlowCounts once(FlowCounts counts) {
        if (repairs.stream().noneMatch(gap -> gap.kept() > 1)) {
            return counts;
        }
        double[] times = new double[counts.first(counts.pairs())];
        for (int p = 0; p < counts.pairs(); p++) {
            for (int own : index.of(counts.origin(p), counts.destination(p))) {
                Span span = Coverage.span(repairs.get(own));
                for (int e = counts.first(p); span.share() > 1 && e < counts.first(p + 1); e++) {
                    times[e] = Math.max(times[e], span.overlap(axis, counts.slot(e)) * (span.share() - 1));
                }
            }
        }
        return counts.withValues(e -> counts.value(e) / (1 + times[e]));
    }
}
