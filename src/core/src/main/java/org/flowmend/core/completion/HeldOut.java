package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.Stratum;

/**
 * How well measured cells were estimated when they were hidden like the real gaps. An error is the sum of squared
 * misses over the sum of squared counts, zeros included.
 *
 * @param cells how many hidden cells were looked at
 * @param error that of the method
 * @param averageError that of the historical average on the same cells
 * @param commonPart twice the flow that estimate and count share, over their sum, on the totals of pairs
 */
public record HeldOut(int cells, double error, double averageError, double commonPart) {
    private static final int FEW = 30;

    private record Cell(int fold, int pair, int slot) {
        static Cell of(HeldOutCell sample) {
            return new Cell(sample.fold(), sample.pair(), sample.slot());
        }

        /** A record's own multiplies by 31, so that many cells of neighbouring pairs would collide. */
        @Override
        public int hashCode() {
            return (fold * 1_000_003 + pair) * 40_503 + slot;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell cell && fold == cell.fold && pair == cell.pair && slot == cell.slot;
        }
    }

    /**
     * The figures for some samples; nothing when too few have a count.
     *
     * @param gaps the sum of {@link #size} over the real gaps' cells, by band. Samples are weighted to match it, since
     *     a busy gap is easier to fill than a quiet one.
     */
    static Optional<HeldOut> of(List<HeldOutCell> all, List<HeldOutCell> average, double[] gaps) {
        List<HeldOutCell> samples = all.stream().filter(cell -> !cell.drawn()).toList();
        if (samples.stream().filter(s -> s.truth() > 0).count() < FEW) {
            return Optional.empty();
        }
        double[] wanted = gaps.clone();
        boolean noGaps = Arrays.stream(gaps).sum() == 0;
        double[] held = new double[Stratum.BANDS];
        int[] sizes = new int[Stratum.BANDS];

        for (HeldOutCell sample : samples) {
            held[Stratum.band(sample.estimate())] += sample.weight() * size(sample.estimate());
            sizes[Stratum.band(sample.estimate())]++;
        }
        for (int band = Stratum.BANDS - 1; band > 0; band--) {
            if (sizes[band] < FEW) {
                wanted[band - 1] += wanted[band];
                held[band - 1] += held[band];
                sizes[band - 1] += sizes[band];
            }
        }
        double[] factors = new double[Stratum.BANDS];
        for (int band = 0; band < factors.length; band++) {
            boolean merged = band > 0 && sizes[band] < FEW;
            factors[band] = merged ? factors[band - 1] : noGaps || held[band] == 0 ? 1 : wanted[band] / held[band];
        }
        Map<Cell, HeldOutCell> baseline = average.stream().collect(Collectors.toMap(Cell::of, s -> s));
        List<HeldOutCell> own = new ArrayList<>();
        List<HeldOutCell> theirs = new ArrayList<>();
        for (HeldOutCell sample : samples) {
            double weight = sample.weight() * factors[Stratum.band(sample.estimate())];
            own.add(sample.with(weight, sample.values()));
            theirs.add(sample.with(
                    weight,
                    Objects.requireNonNull(baseline.get(Cell.of(sample))).values()));
        }
        double error = HeldOutCell.relativeError(own);
        return Double.isFinite(error)
                ? Optional.of(
                        new HeldOut(samples.size(), error, HeldOutCell.relativeError(theirs), commonPart(samples)))
                : Optional.empty();
    }

    /** About the mean square of a count with this estimate. */
    static double size(double estimate) {
        return estimate * (estimate + 1);
    }

    private static double commonPart(List<HeldOutCell> samples) {
        Map<Cell, double[]> pairs = new LinkedHashMap<>();
        for (HeldOutCell sample : samples) {
            double[] sums = pairs.computeIfAbsent(new Cell(sample.fold(), sample.pair(), 0), key -> new double[2]);
            sums[0] += sample.weight() * sample.truth();
            sums[1] += sample.weight() * sample.estimate();
        }
        return 2
                * pairs.values().stream().mapToDouble(s -> Math.min(s[0], s[1])).sum()
                / pairs.values().stream().mapToDouble(s -> s[0] + s[1]).sum();
    }
}
