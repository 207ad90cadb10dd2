package org.flowmend.core.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowmend.core.completion.Coverage;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Mask;

/** Takes trips out of exact counts in the ways that feeds fail short of silence, and declares what it did. */
final class Damage {
    /** A thinned zone keeps from so much to so much of its records. */
    private static final double LEAST_KEPT = 0.2;

    private static final double MOST_KEPT = 0.5;

    /** Above so many trips a binomial draw is taken from the normal distribution. */
    private static final int MOST_TOSSED = 200;

    private final Coverage truth;
    private final FlowCounts counts;
    private final TimeAxis axis;
    private final Evidence none;
    private final double unit;
    private final SplittableRandom random;

    Damage(Coverage truth, long seed) {
        this.truth = truth;
        counts = truth.observations().counts();
        axis = truth.observations().axis();
        none = truth.evidence();
        unit = truth.observations().unit();
        random = new SplittableRandom(seed);
    }

    /** Zone-days that hold about the share {@code rate} of the cells are thinned. Their shares are declared. */
    Coverage thinned(double rate) {
        List<Gap> gaps = new ArrayList<>();
        double[][] kept = new double[counts.zones()][axis.day(axis.size() - 1) + 1];
        for (int z = 0; z < kept.length; z++) {
            Arrays.fill(kept[z], 1);
            for (int[] day : days()) {
                if (random.nextDouble() < 1 - Math.sqrt(1 - rate)) {
                    kept[z][axis.day(day[0])] = random.nextDouble(LEAST_KEPT, MOST_KEPT);
                    gaps.add(Gap.ofZone(z, axis.start(day[0]), axis.start(day[1]))
                            .keeping(kept[z][axis.day(day[0])]));
                }
            }
        }
        return truth.replacing(
                sample((i, j, k) -> kept[i][axis.day(k)] * (i == j ? 1 : kept[j][axis.day(k)])), gaps, none);
    }

    /** About the share {@code rate} of the trips lose their destination, more in some origins than in others. */
    Coverage halfKnown(double rate) {
        double[] kept = around(1 - rate);
        FlowCounts placed = sample((i, j, k) -> kept[i]);
        FlowCounts.Builder lost = new FlowCounts.Builder(counts.zones(), axis.size());
        forEachEntry((i, j, entry) -> lost.add(i, i, counts.slot(entry), counts.value(entry) - placed.value(entry)));
        return truth.replacing(
                placed,
                List.of(),
                new Evidence(
                        none.closures(),
                        none.blankShares(),
                        none.suppressed(),
                        lost.build(),
                        none.noOrigin(),
                        List.of()));
    }

    /** The smallest counts are left out, up to the bound below which the share {@code rate} of the flow lies. */
    Coverage suppressed(double rate) {
        double[] sorted = IntStream.range(0, counts.first(counts.pairs()))
                .mapToDouble(counts::value)
                .sorted()
                .toArray();
        int last = 0;
        for (double left = rate * counts.total(); last < sorted.length - 1 && left > sorted[last]; last++) {
            left -= sorted[last];
        }
        int bound = (int) Math.max(2, Math.ceil(sorted[last]));
        FlowCounts published = counts.withValues(entry -> counts.value(entry) < bound ? 0 : counts.value(entry));
        FlowCounts rows = counts.withValues(entry -> counts.value(entry) < bound ? 0 : 1);
        FlowCounts empty = none.suppressed().rows();
        Evidence.Suppressed withheld = new Evidence.Suppressed(empty, empty, bound, rows, new int[0], 0);
        return truth.replacing(
                published,
                List.of(),
                new Evidence(
                        none.closures(),
                        none.blankShares(),
                        withheld,
                        none.noDestination(),
                        none.noOrigin(),
                        List.of()));
    }

    /** About the share {@code rate} of the trips is not seen, by their two zones. Each whole zone-day has its totals. */
    Coverage sampled(double rate) {
        double[] reach = around(Math.sqrt(1 - rate));
        double[][][] sums = new double[2][counts.zones()][axis.size()];
        forEachEntry((i, j, entry) -> {
            sums[0][i][counts.slot(entry)] += counts.value(entry);
            sums[1][j][counts.slot(entry)] += counts.value(entry);
        });
        Mask declared = truth.observations().mask();
        List<Evidence.ControlTotal> totals = new ArrayList<>();
        for (int z = 0; z < counts.zones(); z++) {
            float[] leaving = declared.origin(z);
            float[] arriving = declared.destination(z);
            for (int[] day : days()) {
                if (IntStream.range(day[0], day[1]).allMatch(k -> leaving[k] == 1 && arriving[k] == 1)) {
                    totals.add(new Evidence.ControlTotal(
                            z,
                            axis.start(day[0]),
                            axis.start(day[1]),
                            Arrays.stream(sums[0][z], day[0], day[1]).sum(),
                            Arrays.stream(sums[1][z], day[0], day[1]).sum()));
                }
            }
        }
        return truth.replacing(
                sample((i, j, k) -> reach[i] * reach[j]),
                List.of(),
                new Evidence(
                        none.closures(),
                        none.blankShares(),
                        none.suppressed(),
                        none.noDestination(),
                        none.noOrigin(),
                        totals));
    }

    /** A share for each zone, evenly spread about a mean, half way to 0 or 1. */
    private double[] around(double mean) {
        double reach = Math.min(mean, 1 - mean) / 2;
        return random.doubles(counts.zones(), -1, 1).map(u -> mean + reach * u).toArray();
    }

    /** Each day's first slot, and the one after its last. */
    private List<int[]> days() {
        int[] edges = IntStream.rangeClosed(0, axis.size())
                .filter(k -> k == 0 || k == axis.size() || axis.day(k) != axis.day(k - 1))
                .toArray();
        return IntStream.range(1, edges.length)
                .mapToObj(d -> new int[] {edges[d - 1], edges[d]})
                .toList();
    }

    private interface Chance {
        double of(int origin, int destination, int slot);
    }

    private interface Visitor {
        void visit(int origin, int destination, int entry);
    }

    private void forEachEntry(Visitor visitor) {
        for (int p = 0; p < counts.pairs(); p++) {
            for (int e = counts.first(p); e < counts.first(p + 1); e++) {
                visitor.visit(counts.origin(p), counts.destination(p), e);
            }
        }
    }

    /** The trips that survive, each by its cell's chance. */
    private FlowCounts sample(Chance chance) {
        double[] kept = new double[counts.first(counts.pairs())];
        forEachEntry((i, j, e) -> kept[e] = survivors(counts.value(e), chance.of(i, j, counts.slot(e))));
        return counts.withValues(e -> kept[e]);
    }

    private double survivors(double count, double chance) {
        long trips = Math.max(1, Math.round(count / unit));
        long kept = trips <= MOST_TOSSED
                ? random.doubles(trips).filter(u -> u < chance).count()
                : Math.round((double) trips * chance
                        + random.nextGaussian() * Math.sqrt((double) trips * chance * (1 - chance)));
        return count * (double) Math.max(0, Math.min(trips, kept)) / (double) trips;
    }
}
