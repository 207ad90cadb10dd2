package org.flowmend.geo.survey.breakdown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.survey.internal.merging.Cells;

/**
 * How the trips usually divide among the segments. A share is that of the pair, times how much more or less the segment has at that
 * hour and in those weeks. A pair with few trips leans on its origin, and that on the network, so a small segment borrows the
 * pattern of the whole.
 */
public final class SegmentShares {
    /** A share is trusted half once it rests on so many trips. */
    private static final double LEAN = 10;
    /** The days to either side that give a day's level. */
    private static final int NEAR = 14;
    /** Where so many trips were due, none come by chance less than once in a million times. */
    private static final double DUE = 14;

    public final List<String> names;
    private final List<FlowCounts> cells;
    private final TimeAxis axis;
    /** By segment, its trips from each zone and, as the last origin, from all. */
    private final List<FlowCounts> leaving = new ArrayList<>();

    private final FlowCounts allLeaving;
    private final int network;
    /** By origin and segment. */
    private final double[][] trips;

    private final double[][] ofOrigin;
    /** By segment and slot, its share over its usual one. */
    private final double[][] inTime;

    public SegmentShares(Breakdown breakdown, int zones, TimeAxis axis) {
        this.axis = axis;
        names = List.copyOf(breakdown.segments().keySet());
        cells = List.copyOf(breakdown.segments().values());
        network = zones;
        trips = new double[zones + 1][names.size()];
        FlowCounts.Builder all = new FlowCounts.Builder(zones + 1, axis.size());
        for (int segment = 0; segment < names.size(); segment++) {
            FlowCounts own = cells.get(segment);
            FlowCounts.Builder byOrigin = new FlowCounts.Builder(zones + 1, axis.size());
            for (int pair = 0; pair < own.pairs(); pair++) {
                for (int entry = own.first(pair); entry < own.first(pair + 1); entry++) {
                    for (int origin : new int[] {own.origin(pair), network}) {
                        byOrigin.add(origin, 0, own.slot(entry), own.value(entry));
                        trips[origin][segment] += own.value(entry);
                    }
                }
            }
            all.addAll(byOrigin);
            leaving.add(byOrigin.build());
        }
        allLeaving = all.build();
        double[] overall = leaning(
                trips[network],
                DoubleStream.generate(() -> 1.0 / names.size())
                        .limit(names.size())
                        .toArray(),
                1e-9);
        ofOrigin = IntStream.rangeClosed(0, zones)
                .mapToObj(origin -> leaning(trips[origin], overall, LEAN))
                .toArray(double[][]::new);
        inTime = IntStream.range(0, names.size()).mapToObj(this::inTime).toArray(double[][]::new);
    }

    private static double[] leaning(double[] counts, double[] prior, double weight) {
        double all = Arrays.stream(counts).sum();
        return IntStream.range(0, counts.length)
                .mapToDouble(at -> (counts[at] + weight * prior[at]) / (all + weight))
                .toArray();
    }

    /** Days on which it is silent beyond chance say nothing of it, and it has no share before its first such day or after its last. */
    private double[] inTime(int segment) {
        double usual = ofOrigin[network][segment];
        int days = axis.day(axis.size() - 1) + 1;
        double[] own = new double[axis.size()];
        double[] all = new double[axis.size()];
        double[][] byDay = new double[2][days];
        for (int slot = 0; slot < own.length; slot++) {
            own[slot] = Cells.at(leaving.get(segment), network, 0, slot, 0);
            all[slot] = Cells.at(allLeaving, network, 0, slot, 0);
            byDay[0][axis.day(slot)] += own[slot];
            byDay[1][axis.day(slot)] += all[slot];
        }
        IntPredicate silent = day -> byDay[0][day] == 0 && byDay[1][day] * usual >= DUE;
        int first = IntStream.range(0, days)
                .filter(day -> byDay[0][day] > 0)
                .findFirst()
                .orElse(0);
        int last =
                IntStream.range(0, days).filter(day -> byDay[0][day] > 0).max().orElse(0);
        boolean late = IntStream.range(0, first).anyMatch(silent);
        boolean gone = IntStream.range(last, days).anyMatch(silent);
        double[] level = IntStream.range(0, days)
                .mapToDouble(day -> {
                    int[] near = IntStream.range(Math.max(0, day - NEAR), Math.min(days, day + NEAR + 1))
                            .filter(silent.negate())
                            .toArray();
                    return (late && day < first) || (gone && day > last)
                            ? 0
                            : (Arrays.stream(near)
                                                    .mapToDouble(at -> byDay[0][at])
                                                    .sum()
                                            + LEAN * usual)
                                    / (Arrays.stream(near)
                                                    .mapToDouble(at -> byDay[1][at])
                                                    .sum()
                                            + LEAN);
                })
                .toArray();
        IntUnaryOperator hour = slot -> 2 * axis.slotOfDay(slot) + (axis.weekday(slot) >= 5 ? 1 : 0);
        double[][] byHour = new double[2][2 * axis.slotsPerDay() + 2];
        for (int slot = 0; slot < own.length; slot++) {
            if (!silent.test(axis.day(slot))) {
                byHour[0][hour.applyAsInt(slot)] += own[slot];
                byHour[1][hour.applyAsInt(slot)] += all[slot] * level[axis.day(slot)];
            }
        }
        return IntStream.range(0, own.length)
                .mapToDouble(slot -> usual == 0
                        ? 0
                        : level[axis.day(slot)]
                                / usual
                                * (byHour[0][hour.applyAsInt(slot)] + LEAN)
                                / (byHour[1][hour.applyAsInt(slot)] + LEAN))
                .toArray();
    }

    /** By segment, its share of a pair over all the time. */
    public double[] ofPair(int origin, int destination) {
        return leaning(
                cells.stream()
                        .mapToDouble(own -> {
                            int pair = own.find(origin, destination);
                            return pair < 0
                                    ? 0
                                    : IntStream.range(own.first(pair), own.first(pair + 1))
                                            .mapToDouble(own::value)
                                            .sum();
                        })
                        .toArray(),
                ofOrigin[origin],
                LEAN);
    }

    /** Those shares in one slot. */
    public double[] at(double[] usual, int slot) {
        double[] shares = new double[usual.length];
        double all = 0;
        for (int segment = 0; segment < shares.length; segment++) {
            shares[segment] = usual[segment] * inTime[segment][slot];
            all += shares[segment];
        }
        for (int segment = 0; segment < shares.length; segment++) {
            shares[segment] = all > 0 ? shares[segment] / all : usual[segment];
        }
        return shares;
    }

    /** A segment's count in a cell: NaN for a blank, and 0 where it has none. */
    public double count(int segment, int origin, int destination, int slot) {
        FlowCounts own = cells.get(segment);
        int entry = Cells.entry(own, origin, destination, slot);
        return entry < 0 ? 0 : own.blank(entry) && own.value(entry) == 0 ? Double.NaN : own.value(entry);
    }

    private int place(Gap gap) {
        return gap.zone() != Gap.ANY ? gap.zone() : gap.origin() != Gap.ANY ? gap.origin() : network;
    }

    private IntStream slots(Gap gap) {
        int first = axis.slotOf(Math.max(gap.start(), axis.start(0)));
        return first < 0
                ? IntStream.empty()
                : IntStream.range(first, axis.size()).takeWhile(slot -> axis.start(slot) < gap.end());
    }

    /** How many trips of a segment the others' trips from a place in a slot suggest. */
    private double due(int segment, int place, int slot) {
        double others = Cells.at(allLeaving, place, 0, slot, 0) - Cells.at(leaving.get(segment), place, 0, slot, 0);
        double share = others > 0 ? Math.min(0.99, at(ofOrigin[place], slot)[segment]) : 0;
        return others * share / (1 - share);
    }

    /** Whether a segment is ever silent beyond chance, in a zone or everywhere, while others run. */
    public boolean isEverSilent(int segment) {
        for (int pair = 0; pair < allLeaving.pairs(); pair++) {
            int place = allLeaving.origin(pair);
            double due = 0;
            for (int entry = allLeaving.first(pair); entry < allLeaving.first(pair + 1); entry++) {
                int slot = allLeaving.slot(entry);
                due = Cells.at(leaving.get(segment), place, 0, slot, 0) > 0 ? 0 : due + due(segment, place, slot);
                if (due >= DUE + Math.log(allLeaving.pairs())) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The segments that are next to silent in a gap while the others run, in its own place or else everywhere. */
    public List<Integer> silentIn(Gap gap) {
        IntFunction<List<Integer>> at = place -> IntStream.range(0, names.size())
                .filter(segment -> {
                    double due = slots(gap)
                            .mapToDouble(slot -> due(segment, place, slot))
                            .sum();
                    return due >= DUE
                            && slots(gap)
                                            .mapToDouble(slot -> Cells.at(leaving.get(segment), place, 0, slot, 0))
                                            .sum()
                                    <= 0.05 * due;
                })
                .boxed()
                .toList();
        List<Integer> own = at.apply(place(gap));
        return own.isEmpty() ? at.apply(network) : own;
    }

    /** The names of those, for a gap that kept a share of its records; empty for any other. */
    public List<String> blamedFor(Gap gap) {
        return gap.kept() > 0 && gap.kept() < 1
                ? silentIn(gap).stream().map(names::get).toList()
                : List.of();
    }

    /** A segment's gap as what it is for all trips: the others' share is kept. Where that differs between the origins, each has a row. */
    public List<Gap> asThinning(int segment, Gap gap) {
        double usual = ofOrigin[network][segment];
        // Pearson's chi-square, with room for twice the spread of chance.
        boolean even = IntStream.range(0, network)
                        .mapToDouble(origin -> {
                            double all = Arrays.stream(trips[origin]).sum();
                            return all == 0
                                    ? 0
                                    : Math.pow(trips[origin][segment] - all * usual, 2) / (all * usual * (1 - usual));
                        })
                        .sum()
                <= 4 * network;
        Stream<Gap> parts = !gap.wholeNetwork() || even
                ? Stream.of(gap)
                : IntStream.range(0, network)
                        .filter(origin -> trips[origin][segment] > 0)
                        .mapToObj(
                                origin -> new Gap(Gap.ANY, origin, Gap.ANY, gap.start(), gap.end(), true, Double.NaN));
        return parts.map(part -> {
                    IntToDoubleFunction weight = slot -> Cells.at(allLeaving, network, 0, slot, 0) + 1e-9;
                    double share = slots(part)
                                    .mapToDouble(slot ->
                                            weight.applyAsDouble(slot) * at(ofOrigin[place(part)], slot)[segment])
                                    .sum()
                            / slots(part).mapToDouble(weight).sum();
                    return part.keeping(Math.max(0.01, 1 - share))
                            .expecting(Double.NaN)
                            .inIncident(0);
                })
                .filter(part -> part.kept() < 1)
                .toList();
    }
}
