package org.flowmend.core.completion.internal.interval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.completion.internal.validation.Stratum;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;

/**
 * How far estimates are off, learnt from held-out cells by stratum; a stratum with few cells borrows from the
 * neighbouring sizes. The interval is that of the narrowest negative binomial that holds 90% of the held-out counts,
 * which is split conformal prediction (Lei et al., 2018) within a family of distributions.
 */
public final class IntervalCalibration {
    /** A little over 90%, since real gaps are a little harder than their copies. */
    private static final double COVERAGE = 0.905;

    /** A stratum borrows until it has so many cells, and below the second figure nothing is learnt. */
    private static final int ENOUGH = 300;

    private static final int TOO_FEW = 30;

    /** From the narrowest to the widest: coarse steps near Poisson, where the shape hardly matters, then finer ones. */
    private static final double[] SHAPES = IntStream.range(0, 38)
            .mapToDouble(i -> i < 10 ? 1e5 / Math.pow(1.8, i) : 300 / Math.pow(1.3, i - 10))
            .toArray();

    private static final NegativeBinomial[] CHOICES =
            Arrays.stream(SHAPES).mapToObj(NegativeBinomial::new).toArray(NegativeBinomial[]::new);

    /** The shapes where nothing could be checked: wide, and wider for a zone that was never measured. */
    private static final double UNCHECKED = 2;

    private static final double UNCHECKED_ZONE = 0.5;

    /** The expected count above which a cell's ratio is no surer, so that all busy cells have the same say. */
    private static final double SURE_COUNT = 5;

    private final Map<MissingPattern, Learnt> learnt = new EnumMap<>(MissingPattern.class);

    private final double[] drift;

    /** By band, the interval and the shape; and the shared error. */
    private record Learnt(NegativeBinomial[] intervals, float[] shapes, double shared) {}

    /** {@code drift} is, by slot, what a forecast's relative variance has beyond the mean over its horizon; 0 elsewhere. */
    public IntervalCalibration(List<HeldOutCell> heldOut, FlowCounts pairs, TimeAxis axis, double[] drift) {
        this.drift = drift;
        Map<Stratum, List<HeldOutCell>> strata = heldOut.stream().collect(Collectors.groupingBy(Stratum::of));
        for (MissingPattern pattern : MissingPattern.values()) {
            boolean allTime = pattern == MissingPattern.ALL_TIME;
            List<MissingPattern> own = near(strata, List.of(pattern), 0).size() >= TOO_FEW || allTime
                    ? List.of(pattern)
                    : List.of(MissingPattern.PAIR, MissingPattern.ZONE, MissingPattern.NETWORK);
            NegativeBinomial[] intervals = new NegativeBinomial[Stratum.BANDS];
            float[] shapes = new float[Stratum.BANDS];
            for (int band = 0; band < Stratum.BANDS; band++) {
                List<HeldOutCell> near = near(strata, own, band);
                shapes[band] =
                        (float) (near.size() >= TOO_FEW ? shapeByMoments(near) : allTime ? UNCHECKED_ZONE : UNCHECKED);
                intervals[band] = near.size() >= TOO_FEW ? narrowest(near) : nearest(shapes[band]);
            }
            List<HeldOutCell> cells = heldOut.stream()
                    .filter(cell -> own.contains(cell.pattern()))
                    .toList();
            learnt.put(
                    pattern,
                    new Learnt(
                            intervals,
                            shapes,
                            SharedError.of(cells, pairs, axis, mean -> shapes[Stratum.band(mean)], COVERAGE)));
        }
    }

    private static List<HeldOutCell> near(
            Map<Stratum, List<HeldOutCell>> strata, List<MissingPattern> patterns, int band) {
        List<HeldOutCell> near = new ArrayList<>();
        for (int reach = 0; reach < Stratum.BANDS && near.size() < ENOUGH; reach++) {
            for (MissingPattern pattern : patterns) {
                near.addAll(strata.getOrDefault(new Stratum(pattern, band + reach), List.of()));
                near.addAll(strata.getOrDefault(new Stratum(pattern, reach == 0 ? -1 : band - reach), List.of()));
            }
        }
        return near;
    }

    private static double shapeByMoments(List<HeldOutCell> cells) {
        double excess = 0;
        double squares = 1e-12;
        for (HeldOutCell cell : cells) {
            double weight = cell.weight() / Math.pow(cell.estimate() + SURE_COUNT, 2);
            excess += weight * (Math.pow(cell.truth() - cell.estimate(), 2) - cell.truth());
            squares += weight * cell.estimate() * cell.estimate();
        }
        return Math.max(SHAPES[SHAPES.length - 1], squares / Math.max(excess, squares / SHAPES[0]));
    }

    private static NegativeBinomial narrowest(List<HeldOutCell> cells) {
        int from = 0;
        int to = CHOICES.length - 1;
        while (from < to) {
            int middle = (from + to) / 2;
            if (coverage(cells, CHOICES[middle]) >= COVERAGE) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return CHOICES[from];
    }

    private static double coverage(List<HeldOutCell> cells, NegativeBinomial own) {
        double inside = 0;
        double all = 0;
        for (HeldOutCell cell : cells) {
            boolean holds = own.point(cell.estimate(), false) <= cell.truth()
                    && cell.truth() <= Math.max(cell.estimate(), own.point(cell.estimate(), true));
            inside += holds ? cell.weight() : 0;
            all += cell.weight();
        }
        return inside / all;
    }

    /** The tabled distribution whose shape is nearest to a given one. */
    public static NegativeBinomial nearest(double shape) {
        int choice = 0;
        while (choice + 1 < SHAPES.length && shape * shape < SHAPES[choice] * SHAPES[choice + 1]) {
            choice++;
        }
        return CHOICES[choice];
    }

    /** The distribution of the count in a cell of which nothing was measured. */
    public NegativeBinomial of(MissingPattern pattern, double estimate, int slot) {
        NegativeBinomial usual = Objects.requireNonNull(learnt.get(pattern)).intervals()[Stratum.band(estimate)];
        return drift[slot] == 0 ? usual : nearest(1 / drifted(1 / usual.shape, slot));
    }

    /** The first days of a forecast are surer than its mean, but keep half of the variance. */
    private double drifted(double variance, int slot) {
        return Math.max(variance / 2, variance + drift[slot]);
    }

    /** One over the variance of the true mean over the estimate. */
    public float shape(MissingPattern pattern, double estimate) {
        return Objects.requireNonNull(learnt.get(pattern)).shapes()[Stratum.band(estimate)];
    }

    /** The relative error that the cells of a zone's day have in common. */
    public double shared(MissingPattern pattern, int slot) {
        double usual = Objects.requireNonNull(learnt.get(pattern)).shared();
        return drift[slot] == 0 ? usual : Math.sqrt(drifted(usual * usual, slot));
    }
}
