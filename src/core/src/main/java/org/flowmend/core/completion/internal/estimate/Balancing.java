package org.flowmend.core.completion.internal.estimate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.evidence.Margin;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;

/**
 * Scales what is added to the counts so that the control totals are met: each total has a factor, and a cell takes the
 * product of those of its origin and its destination. The counts themselves are never scaled.
 *
 * <p>Departures and arrivals are fitted in turns, which is Furness's method. Totals that contradict each other keep it
 * from settling. Then all factors move at once, which is Darroch and Ratcliff's generalised iterative scaling, and ends
 * at the answer that misses the totals least, in Kullback and Leibler's sense.
 */
public final class Balancing {
    public static final Balancing NONE = new Balancing(List.of(), 0, 0);

    /** The most sums by pair and segment that are held at once. More take another reading of the model. */
    private static final int MOST_SUMS = 12_000_000;

    /** The relative miss at which a total counts as met. */
    private static final double TOLERANCE = 2e-6;

    /** The rounds are limited to about this many multiplications, and to this range. */
    private static final double MOST_WORK = 4e8;

    private static final int FEWEST_ROUNDS = 40;
    private static final int MOST_ROUNDS = 400;

    /** Contradictory totals drive factors apart without end, while their products settle. */
    private static final double MOST_FACTOR = 1e70;

    private final List<Margin> margins;

    /** The time between the edges of all totals is cut into segments: the first slot of each, then the end. */
    private final int[] edges;

    /** By side, zone and segment. */
    private final double[][][] factors;

    private final double[] misses;

    private Balancing(List<Margin> margins, int zones, int slots) {
        this.margins = margins;
        edges = IntStream.concat(
                        IntStream.of(0, slots), margins.stream().flatMapToInt(m -> IntStream.of(m.from(), m.to())))
                .sorted()
                .distinct()
                .toArray();
        factors = new double[2][zones][edges.length - 1];
        misses = new double[margins.size()];
    }

    public Balancing(Situation situation, Apportionment halves, List<Margin> margins, Workers workers) {
        this(margins, situation.feed().zones(), situation.feed().slots());
        BitSet joined = new BitSet();
        margins.forEach(margin -> joined.set(segment(margin.from()) + 1, segment(margin.to())));
        int room = Math.max(1, MOST_SUMS / situation.feed().pairs());
        for (int from = 0, to; from < edges.length - 1; from = to) {
            to = Math.min(edges.length - 1, joined.nextClearBit(from + room));
            new Batch(situation, halves, from, to, workers).balance(workers);
        }
    }

    private int segment(int edge) {
        return Arrays.binarySearch(edges, edge);
    }

    boolean any() {
        return !margins.isEmpty();
    }

    /** Writes a pair's factor in every slot. */
    void read(int origin, int destination, double[] out) {
        for (int s = 0; s < edges.length - 1; s++) {
            Arrays.fill(out, edges[s], edges[s + 1], factors[0][origin][s] * factors[1][destination][s]);
        }
    }

    /** For each total, the result less the total; 0 where it is met. */
    public double[] misses() {
        return misses.clone();
    }

    /**
     * A withheld count under a factor: it falls in proportion, and rises by at most {@code room}, so that it stays
     * within its bound.
     */
    static double bounded(double mean, double room, double factor) {
        return factor <= 1 ? mean * factor : mean + room * (1 - 1 / factor);
    }

    /** Some segments that no total reaches out of. */
    private final class Batch {
        private final FlowCounts pairs;
        private final int first;
        private final int size;
        private final int[] own;

        /** By pair: the sums by segment of what is scaled freely, of the withheld counts, and of their room. */
        private final float[][][] sums;

        /** For each of the batch's totals, what is left of it beyond the counts and the half-known trips. */
        private final double[] targets;

        private final double[] totalFactors;

        Batch(Situation situation, Apportionment halves, int from, int to, Workers workers) {
            pairs = situation.feed().counts();
            first = from;
            size = to - from;
            own = IntStream.range(0, margins.size())
                    .filter(m -> margins.get(m).from() >= edges[from]
                            && margins.get(m).to() <= edges[to])
                    .toArray();
            sums = new float[pairs.pairs()][][];
            double[][][] fixed = new double[2][pairs.zones()][size];
            situation.forEachPair(halves, workers, cells -> cells.forBalancing(edges, from, to), (pair, parts) -> {
                sums[pair] = parts.flexible();
                for (int s = 0; s < size; s++) {
                    fixed[0][pairs.origin(pair)][s] += parts.fixed()[s];
                    fixed[1][pairs.destination(pair)][s] += parts.fixed()[s];
                }
            });
            targets = Arrays.stream(own)
                    .mapToDouble(m -> margins.get(m).trips() - sum(margins.get(m), fixed))
                    .toArray();
            totalFactors = new double[own.length];
            Arrays.setAll(
                    totalFactors,
                    t -> targets[t] > TOLERANCE * margins.get(own[t]).trips() ? 1 : 0);
        }

        private double sum(Margin margin, double[][][] bySegment) {
            return Arrays.stream(
                            bySegment[margin.side()][margin.zone()],
                            segment(margin.from()) - first,
                            segment(margin.to()) - first)
                    .sum();
        }

        void balance(Workers workers) {
            int[] depths = {depth(0), depth(1)};
            iterate(
                    workers,
                    before -> scaled(scaled(before, side -> side == 0, depths[0]), side -> side == 1, depths[1]));
            double[] reached = iterate(workers, before -> scaled(before, side -> true, depths[0] + depths[1]));
            for (int t = 0; t < own.length; t++) {
                double miss = reached[t] - targets[t];
                misses[own[t]] =
                        Math.abs(miss) > 0.01 + 1e-4 * margins.get(own[t]).trips() ? miss : 0;
            }
        }

        /** Repeats a round until the totals are met or what they get stops moving, and gives what they get. */
        private double[] iterate(Workers workers, UnaryOperator<double[]> round) {
            int rounds = (int) Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, MOST_WORK / size / pairs.pairs()));
            double[] reached = reached();
            for (int r = 0; r < rounds && !isNear(reached, targets, TOLERANCE); r++) {
                workers.checkpoint();
                double[] before = reached;
                reached = round.apply(before);
                if (isNear(reached, before, TOLERANCE / 100)) {
                    break;
                }
            }
            return reached;
        }

        /** Moves the totals of some sides towards their targets, when a cell is under up to {@code depth} of them. */
        private double[] scaled(double[] reached, IntPredicate sides, int depth) {
            for (int t = 0; t < own.length; t++) {
                if (reached[t] > 0
                        && totalFactors[t] > 0
                        && sides.test(margins.get(own[t]).side())) {
                    double step = Math.pow(targets[t] / reached[t], 1.0 / depth);
                    totalFactors[t] = Math.max(1 / MOST_FACTOR, Math.min(MOST_FACTOR, totalFactors[t] * step));
                }
            }
            return reached();
        }

        /** The most totals of one side that a cell is under. */
        private int depth(int side) {
            int[][] depths = new int[pairs.zones()][size];
            int most = 0;
            for (int m : own) {
                Margin margin = margins.get(m);
                for (int s = segment(margin.from()); margin.side() == side && s < segment(margin.to()); s++) {
                    most = Math.max(most, ++depths[margin.zone()][s - first]);
                }
            }
            return most;
        }

        private boolean isNear(double[] reached, double[] others, double tolerance) {
            return IntStream.range(0, own.length)
                    .allMatch(t -> reached[t] == 0
                            || totalFactors[t] == 0
                            || Math.abs(reached[t] - others[t])
                                    <= tolerance * margins.get(own[t]).trips());
        }

        /** Sets the zones' factors from the totals', and gives what each total then gets. */
        private double[] reached() {
            for (double[][] side : factors) {
                Arrays.stream(side).forEach(zone -> Arrays.fill(zone, first, first + size, 1));
            }
            for (int t = 0; t < own.length; t++) {
                Margin margin = margins.get(own[t]);
                for (int s = segment(margin.from()), end = segment(margin.to()); s < end; s++) {
                    factors[margin.side()][margin.zone()][s] *= totalFactors[t];
                }
            }
            double[][][] added = new double[2][pairs.zones()][size];
            for (int p = 0; p < sums.length; p++) {
                double[] from = factors[0][pairs.origin(p)];
                double[] to = factors[1][pairs.destination(p)];
                double[] leaving = added[0][pairs.origin(p)];
                double[] arriving = added[1][pairs.destination(p)];
                float[][] parts = sums[p];
                for (int s = 0; s < size; s++) {
                    double factor = from[first + s] * to[first + s];
                    double trips =
                            parts[0][s] * factor + (parts.length > 1 ? bounded(parts[1][s], parts[2][s], factor) : 0);
                    leaving[s] += trips;
                    arriving[s] += trips;
                }
            }
            return Arrays.stream(own)
                    .mapToDouble(m -> sum(margins.get(m), added))
                    .toArray();
        }
    }
}
