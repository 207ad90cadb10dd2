package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Finds where a place's level jumps and stays. The running median follows such a change, so no window shows it. */
final class Steps {
    /** Traffic that halves or doubles within days is news; growth and the seasons are slower. */
    private static final double LEAST_JUMP = 2;

    private static final int WEEK = 7;

    private Steps() {}

    static List<Finding> find(Ledger sound, Place place, Expectation expectation, Noise noise) {
        int number = sound.number(place);
        int day = sound.axis.slotsPerDay();
        float[] level = expectation.level(number);
        float[] flat = expectation.series(sound, number, 1).expected.clone();
        IntStream.range(0, flat.length).forEach(k -> flat[k] /= level[k]);
        Series series = new Series(sound.axis, sound.counted[number], flat);
        IntToDoubleFunction jump = k -> Math.log(
                (series.ratio(new Run(k, k + WEEK * day)) + 1e-9) / (series.ratio(new Run(k - WEEK * day, k)) + 1e-9));
        List<Finding> findings = new ArrayList<>();
        for (int k = day; k < flat.length - day; k += day) {
            if (Math.abs(Math.log(level[Math.min(flat.length - 1, k + 2 * day)] / level[k - 1]))
                    >= Math.log(LEAST_JUMP) / 2) {
                int from = IntStream.range(k, Math.min(flat.length - day, k + WEEK * day / 2))
                        .filter(slot -> Double.isFinite(jump.applyAsDouble(slot)))
                        .boxed()
                        .max(Comparator.comparingDouble(slot -> Math.abs(jump.applyAsDouble(slot))))
                        .orElse(k);
                double before = series.ratio(new Run(from - WEEK * day, from));
                Run week = new Run(from, from + WEEK * day);
                double size = jump.applyAsDouble(from);
                // Both weeks are uncertain, which doubles the variance.
                double deviation = noise.deviation(
                                series.observed(week), before * series.expected(week), noise.spread(number, day))
                        / Math.sqrt(2);
                if (Math.abs(size) >= Math.log(LEAST_JUMP)
                        && Math.abs(deviation) >= noise.threshold(place.kind(), day, size > 0, false)) {
                    int to = IntStream.range(Math.min(flat.length, week.to()), flat.length)
                            .filter(slot -> Math.log(level[slot] / before) / size < 0.5)
                            .findFirst()
                            .orElse(flat.length);
                    Run run = new Run(from, to);
                    findings.add(new Finding(
                            place,
                            run,
                            Finding.Sign.STEP,
                            series.observed(run),
                            before * series.expected(run),
                            0,
                            false,
                            false,
                            0));
                    k = to + day;
                }
            }
        }
        return findings;
    }
}
