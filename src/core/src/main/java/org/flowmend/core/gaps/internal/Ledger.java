package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.Span;

/**
 * Each place's counts by slot, and its reach: what the measured part of its flows holds in an average slot. When some
 * flows are struck out they leave the sums of all places that hold them, so that one zone's loss is not charged to its
 * partners.
 */
final class Ledger {
    /** The busiest pairs are places of their own. A pair with fewer trips a day than this shows nothing by itself. */
    private static final int MOST_PAIRS = 100;

    private static final double BUSY_PAIR = 50;

    final TimeAxis axis;

    /** The network, then three for each zone, then the busy pairs. */
    final List<Place> places;

    /** The counts that were measured, by pair. */
    final FlowCounts cells;

    /** Each pair's count in an average slot. */
    final float[] means;

    final float[][] counted;
    final float[][] reach;
    private final Map<Place, Integer> numbers;

    /** By place: its pairs, and the share of it that was measured before anything was struck out. */
    private final int[][] pairs;

    private final float[][] measured;

    /** By place, its reach when all of it is measured. */
    private final float[] sizes;

    private final Map<Integer, BitSet> struck = new HashMap<>();

    /** With {@code staying}, flows within a zone are objects that stood still, and say nothing of the zone's feed. */
    Ledger(CountSeries data, boolean staying) {
        axis = data.axis();
        FlowCounts listed = data.counts();
        means = new float[listed.pairs()];
        places = new ArrayList<>(List.of(Place.NETWORK));
        for (int zone = 0; zone < data.zones(); zone++) {
            for (Place.Kind side : List.of(Place.Kind.ZONE, Place.Kind.LEAVING, Place.Kind.ARRIVING)) {
                places.add(Place.of(zone, side));
            }
        }
        double[] totals = new double[listed.pairs()];
        Arrays.setAll(
                totals,
                p -> staying && listed.origin(p) == listed.destination(p)
                        ? 0
                        : IntStream.range(listed.first(p), listed.first(p + 1))
                                .mapToDouble(listed::value)
                                .sum());
        Arrays.stream(Vectors.largest(totals, MOST_PAIRS))
                .filter(p -> totals[p] >= BUSY_PAIR * axis.size() / axis.slotsPerDay())
                .forEach(p -> places.add(new Place(Span.ANY, listed.origin(p), listed.destination(p))));
        numbers = IntStream.range(0, places.size()).boxed().collect(Collectors.toMap(places::get, n -> n));
        counted = new float[places.size()][axis.size()];
        reach = new float[places.size()][axis.size()];
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(places.size()).toList();
        double[] values = new double[listed.first(listed.pairs())];
        float[] series = new float[axis.size()];
        float[] exposure = new float[axis.size()];
        sizes = new float[places.size()];
        for (int p = 0; p < means.length; p++) {
            data.read(p, series, exposure);
            means[p] = (float) (Vectors.sum(series) / (Vectors.sum(exposure) + 1e-9));
            boolean still = staying && listed.origin(p) == listed.destination(p);
            for (int place : still ? new int[] {0} : holders(listed.origin(p), listed.destination(p))) {
                members.get(place).add(p);
                sizes[place] += means[p];
                Vectors.add(means[p], exposure, reach[place]);
                for (int e = listed.first(p); e < listed.first(p + 1); e++) {
                    values[e] = series[listed.slot(e)];
                    counted[place][listed.slot(e)] += series[listed.slot(e)];
                }
            }
        }
        cells = listed.withValues(e -> values[e]);
        pairs = members.stream().map(own -> own.build().toArray()).toArray(int[][]::new);
        measured = copied(reach, places.size());
        IntStream.range(0, sizes.length).forEach(place -> Vectors.scale(1 / (sizes[place] + 1e-20), measured[place]));
    }

    private Ledger(Ledger other, int size, float[] means) {
        axis = other.axis;
        places = other.places.subList(0, size);
        cells = other.cells;
        this.means = means;
        numbers = other.numbers;
        pairs = other.pairs;
        measured = other.measured;
        sizes = other.sizes.clone();
        counted = copied(other.counted, size);
        reach = copied(other.reach, size);
        other.struck.forEach((place, slots) -> struck.put(place, (BitSet) slots.clone()));
    }

    private static float[][] copied(float[][] rows, int size) {
        return Arrays.stream(rows, 0, size).map(float[]::clone).toArray(float[][]::new);
    }

    /** A copy, from which these findings are struck out. */
    Ledger without(List<Finding> findings) {
        Ledger copy = new Ledger(this, places.size(), means);
        findings.forEach(finding -> copy.strike(finding.place(), finding.run()));
        return copy;
    }

    /** A copy whose pairs' means leave out some silences, so that a zone that opened late has its full weight. */
    Ledger weighedWithout(List<Finding> silences) {
        Map<Place, BitSet> silent = new HashMap<>();
        silences.forEach(one -> silent.computeIfAbsent(one.place(), key -> new BitSet())
                .set(one.run().from(), one.run().to()));
        Series network = new Series(axis, counted[0], reach[0]);
        float[] others = means.clone();
        for (int p = 0; p < others.length && !silent.isEmpty(); p++) {
            BitSet gone = new BitSet();
            IntStream.of(cells.origin(p), cells.destination(p))
                    .mapToObj(zone -> silent.get(Place.of(zone, Place.Kind.ZONE)))
                    .filter(Objects::nonNull)
                    .forEach(gone::or);
            double left = network.observed(network.all());
            for (int from = gone.nextSetBit(0); from >= 0; from = gone.nextSetBit(gone.nextClearBit(from))) {
                left -= network.observed(new Run(from, gone.nextClearBit(from)));
            }
            // A pair that was there for under a hundredth of the traffic has no mean to speak of.
            others[p] /= (float) Math.max(0.01, left / network.observed(network.all()));
        }
        Ledger copy = new Ledger(this, places.size(), others);
        for (int place = 0; place < sizes.length; place++) {
            copy.sizes[place] = (float)
                    Arrays.stream(pairs[place]).mapToDouble(p -> others[p]).sum();
            Vectors.scale(copy.sizes[place] / (sizes[place] + 1e-20), copy.reach[place]);
        }
        return copy;
    }

    /** A copy whose only place is the network. */
    Ledger network() {
        return new Ledger(this, 1, means);
    }

    int number(Place place) {
        return Objects.requireNonNull(numbers.get(place));
    }

    int[] ofKind(Place.Kind kind) {
        return IntStream.range(0, places.size())
                .filter(place -> places.get(place).kind() == kind)
                .toArray();
    }

    int[] pairs(Place place) {
        return pairs[number(place)];
    }

    private int[] holders(int origin, int destination) {
        int pair = numbers.getOrDefault(new Place(Span.ANY, origin, destination), -1);
        return IntStream.of(
                        0,
                        1 + 3 * origin,
                        2 + 3 * origin,
                        3 + 3 * destination,
                        origin == destination ? -1 : 1 + 3 * destination,
                        pair)
                .filter(place -> place >= 0)
                .toArray();
    }

    /** The slots in which a pair is struck out. */
    BitSet struck(int pair) {
        BitSet gone = new BitSet();
        Arrays.stream(holders(cells.origin(pair), cells.destination(pair)))
                .skip(1) // The network, whose lost slots are lost to all alike.
                .mapToObj(struck::get)
                .filter(Objects::nonNull)
                .forEach(gone::or);
        return gone;
    }

    /** Takes a place's flows in a run out of all sums. */
    void strike(Place place, Run run) {
        for (int p : place.equals(Place.NETWORK) ? new int[0] : pairs(place)) {
            int[] holders = holders(cells.origin(p), cells.destination(p));
            BitSet gone = struck(p);
            for (int holder : holders) {
                for (int k = run.from(); k < run.to(); k++) {
                    reach[holder][k] -= gone.get(k) ? 0 : means[p] * measured[holder][k];
                }
                for (int e = cells.first(p); e < cells.first(p + 1) && cells.slot(e) < run.to(); e++) {
                    if (cells.slot(e) >= run.from() && !gone.get(cells.slot(e))) {
                        counted[holder][cells.slot(e)] -= (float) cells.value(e);
                    }
                }
            }
        }
        struck.computeIfAbsent(number(place), key -> new BitSet()).set(run.from(), run.to());
        // What rounding leaves of a place that is wholly struck out must not pass for a measured zero.
        for (int other = 0; other < places.size(); other++) {
            float least = place.equals(Place.NETWORK) ? Float.MAX_VALUE : 1e-3f * sizes[other];
            for (int k = run.from(); k < run.to(); k++) {
                reach[other][k] = reach[other][k] <= least ? 0 : reach[other][k];
                counted[other][k] = reach[other][k] == 0 || counted[other][k] < 1e-3f ? 0 : counted[other][k];
            }
        }
    }
}
