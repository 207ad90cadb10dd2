package org.flowmend.core.testing;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;

/** Small made-up tensors. */
public final class Tensors {
    /** A Monday. */
    public static final long START = Instant.parse("2024-01-08T00:00:00Z").toEpochMilli();

    public static final long HOUR = 3_600_000;

    private Tensors() {}

    /** A value by origin, destination and slot. */
    public interface Cells {
        double at(int origin, int destination, int slot);
    }

    public static Workers workers(int threads) {
        return new Workers(threads, Progress.NONE);
    }

    public static TimeAxis axis(int slots, Duration slot) {
        return TimeAxis.of(START, START + slots * slot.toMillis(), slot, ZoneOffset.UTC, Integer.MAX_VALUE);
    }

    public static TimeAxis hours(int slots) {
        return axis(slots, Duration.ofHours(1));
    }

    /** NaN is a blank count. */
    public static Observations of(int zones, TimeAxis axis, Cells cells, Gap... gaps) {
        FlowCounts.Builder builder = new FlowCounts.Builder(zones, axis.size());
        for (int i = 0; i < zones; i++) {
            for (int j = 0; j < zones; j++) {
                for (int k = 0; k < axis.size(); k++) {
                    double count = cells.at(i, j, k);
                    if (Double.isNaN(count)) {
                        builder.addBlank(i, j, k);
                    } else if (count != 0) {
                        builder.add(i, j, k, count);
                    }
                }
            }
        }
        FlowCounts counts = builder.build();
        return new Observations(counts, Mask.of(counts, List.of(gaps), axis, false), axis);
    }

    /** The same, as the product has it before it looks for faults. */
    public static Coverage declared(int zones, TimeAxis axis, Cells cells, Gap... gaps) {
        return Coverage.declared(
                of(zones, axis, cells).counts(), axis, false, List.of(gaps), Evidence.none(zones, axis.size()));
    }

    /** Poisson counts with these means; the same cell always gives the same count. */
    public static Cells poisson(Cells means) {
        return (i, j, k) -> {
            SplittableRandom random = new SplittableRandom((i * 1009L + j) * 1_000_003 + k).split();
            int count = 0;
            for (double left = means.at(i, j, k) + Math.log(random.nextDouble());
                    left > 0;
                    left += Math.log(random.nextDouble())) {
                count++;
            }
            return count;
        };
    }

    /** The cells with a seeded share of them blank. */
    public static Cells blanked(Cells cells, double share) {
        return (i, j, k) -> isBlank(i, j, k, share) ? Double.NaN : cells.at(i, j, k);
    }

    public static boolean isBlank(int origin, int destination, int slot, double share) {
        return new SplittableRandom(-((origin * 1013L + destination) * 999_983 + slot) - 1)
                        .split()
                        .nextDouble()
                < share;
    }

    /** Means with a morning peak one way and an evening peak the other, and quieter weekends. */
    public static Cells commuting(TimeAxis axis) {
        return (i, j, k) -> {
            double hour = 24.0 * axis.slotOfDay(k) / axis.slotsPerDay();
            double peak = axis.slotsPerDay() == 1 ? 1 : Math.exp(-Math.pow(hour - (i < j ? 8 : 17), 2) / 8);
            return (2 + i) * (1 + 0.5 * j) * (0.3 + 2 * peak) * (axis.weekday(k) >= 5 ? 0.5 : 1);
        };
    }
}
