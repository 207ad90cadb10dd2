package org.flowmend.core.internal.effects;

import java.util.Arrays;
import java.util.Objects;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The level that pairs share, a log-linear model of the counts' main effects:
 *
 * <pre>
 * level(i, j, k) = total(i, j) network(k) origin_i(k) destination_j(k)
 * origin_i(k)    = seasons_i(k) trend_i(day of k),   and likewise for the destination
 * </pre>
 *
 * It is fitted by turns, each factor given the others, as in iterative proportional fitting (Bishop, Fienberg and
 * Holland, <i>Discrete Multivariate Analysis</i>, 1975). The network's level follows each day's weather, so the zones'
 * effects are shares of what the network did then, and a rainy Monday does not lower Mondays.
 */
public final class MainEffects {
    /** The busiest zones, from which the shrinkage of seasons and trends is learnt; more would change nothing. */
    private static final int MOST_SERIES = 200;

    /** Keeps the total of a pair without counts above zero, and that of a pair hardly measured finite. */
    private static final double LEAST_TOTAL = 1e-3;

    private static final double LEAST_EXPOSURE = 1e-3;

    /** The counts by origin and slot. */
    public final float[][] leaving;

    /** The counts by destination and slot. */
    public final float[][] arriving;

    /** The counts by pair. */
    public final double[] counted;

    public final Calendar calendar;

    final Drivers drivers;
    private final CountSeries data;
    private final Design design;
    private final Cycle days;
    private final Side origins;
    private final Side destinations;
    private float[] totals;
    private float[] network;
    private final float[] observed;
    private float[] reach;
    private @Nullable ByDay departures;

    /** By zone and day, the counts and what they should be without the zone's trend; and the kind of trend. */
    record ByDay(float[][] counted, float[][] usual, Trend trend) {}

    /** Estimates the total of each listed pair over the whole axis. */
    public interface Totals {
        /** Each pair's own count over its exposure. */
        Totals UNSMOOTHED = (counted, seen, profile) -> {
            float[] totals = new float[counted.length];
            for (int p = 0; p < totals.length; p++) {
                totals[p] = (float) ((counted[p] + LEAST_TOTAL) / Math.max(seen[p], LEAST_EXPOSURE));
            }
            return totals;
        };

        /**
         * Estimates the totals.
         *
         * @param seen the share of each pair's traffic that fell in measured cells
         * @param profile the network's traffic by slot
         */
        float[] of(double[] counted, double[] seen, float[] profile);
    }

    /**
     * How the model is fitted.
     *
     * @param period in slots; 1 for none
     * @param fewestWeeks with fewer weeks of data, zones get no effects by day of the week
     */
    public record Design(int period, int passes, int fewestWeeks, Trend.Kind trend, Totals totals) {}

    /** One side's effects by zone and slot, and the trends in them by zone and day. */
    private record Side(float[][] effects, float[][] trends) {
        static Side flat(int zones, int slots, int days) {
            Side side = new Side(new float[zones][], new float[zones][]);
            Arrays.setAll(side.effects, z -> Vectors.ones(slots));
            Arrays.setAll(side.trends, z -> Vectors.ones(days));
            return side;
        }
    }

    public MainEffects(CountSeries data, Drivers drivers, Design design, Workers workers) {
        this.drivers = drivers;
        this.data = data;
        this.design = design;
        leaving = new float[data.zones()][data.slots()];
        arriving = new float[data.zones()][data.slots()];
        counted = new double[data.pairs()];
        observed = new float[data.slots()];
        totals = Totals.UNSMOOTHED.of(counted, sumCounts(observed), observed);
        days = Calendar.days(data.axis());
        origins = Side.flat(data.zones(), data.slots(), days.classes());
        destinations = Side.flat(data.zones(), data.slots(), days.classes());

        float[][] expected = expected(true);
        reach = reach(expected);
        calendar = Calendar.learnt(drivers, design.period(), observed, reach);
        network = NetworkLevel.of(data.axis(), calendar, observed, reach);
        for (int pass = 0; pass < design.passes(); pass++) {
            workers.checkpoint();
            departures = fitZones(leaving, expected, origins);
            workers.checkpoint();
            fitZones(arriving, expected(false), destinations);
            workers.checkpoint();
            totals = design.totals().of(counted, seen(), network);
            if (pass < design.passes() - 1) {
                expected = expected(true);
                reach = reach(expected);
                network = NetworkLevel.of(data.axis(), calendar, observed, reach);
            }
        }
    }

    /** Sums the counts by zone, by pair and for the network, and gives each pair's mean exposure. */
    private double[] sumCounts(float[] observed) {
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        double[] seen = new double[data.pairs()];
        for (int p = 0; p < data.pairs(); p++) {
            data.read(p, values, measured);
            Vectors.add(1, values, leaving[data.counts().origin(p)]);
            Vectors.add(1, values, arriving[data.counts().destination(p)]);
            counted[p] = Vectors.sum(values);
            seen[p] = Vectors.sum(measured) / measured.length;
        }
        Arrays.stream(leaving).forEach(zone -> Vectors.add(1, zone, observed));
        return seen;
    }

    /** By origin or by destination, the measured cells' level without that zone's effects or the network's. */
    private float[][] expected(boolean byOrigin) {
        float[][] sums = new float[data.zones()][data.slots()];
        float[] measured = new float[data.slots()];
        for (int p = 0; p < totals.length; p++) {
            int i = data.counts().origin(p);
            int j = data.counts().destination(p);
            data.measured(p, measured);
            Vectors.add(
                    totals[p],
                    measured,
                    byOrigin ? destinations.effects[j] : origins.effects[i],
                    sums[byOrigin ? i : j]);
        }
        return sums;
    }

    /** The measured cells' level by slot, without the network's. */
    private float[] reach(float[][] byOrigin) {
        float[] reach = new float[data.slots()];
        for (int z = 0; z < byOrigin.length; z++) {
            Vectors.add(1, byOrigin[z], origins.effects[z], reach);
        }
        return reach;
    }

    /** Fits the seasons given the last trend, and then the trend given the seasons. Overwrites {@code expected}. */
    private ByDay fitZones(float[][] counts, float[][] expected, Side side) {

        double[] sizes = Arrays.stream(counts).mapToDouble(Vectors::sum).toArray();
        int[] busiest = Vectors.largest(sizes, MOST_SERIES);
        for (int z = 0; z < counts.length; z++) {
            Vectors.multiply(expected[z], network, expected[z]);
            days.apply(side.trends[z], expected[z]);
            Vectors.scale((sizes[z] + 1) / (Vectors.sum(expected[z]) + 1), expected[z]);
        }
        SeasonalEffects.Fitter seasons = new SeasonalEffects(
                        calendar.cycles(design.fewestWeeks()), rows(counts, busiest), rows(expected, busiest))
                .fitter();
        float[][] countsByDay = new float[counts.length][];
        float[][] expectedByDay = new float[counts.length][];
        for (int z = 0; z < counts.length; z++) {
            Arrays.fill(side.effects[z], 1);
            seasons.fit(counts[z], expected[z], side.effects[z]);
            countsByDay[z] = days.sums(counts[z]);
            expectedByDay[z] = days.sums(expected[z]);
            for (int d = 0; d < days.classes(); d++) {
                expectedByDay[z][d] /= side.trends[z][d];
            }
            Vectors.scale((sizes[z] + 1) / (Vectors.sum(expectedByDay[z]) + 1), expectedByDay[z]);
        }
        Trend trend = design.trend().suiting(rows(countsByDay, busiest), rows(expectedByDay, busiest));
        for (int z = 0; z < counts.length; z++) {
            side.trends[z] = trend.effects(countsByDay[z], expectedByDay[z]);
            days.apply(side.trends[z], side.effects[z]);
            Vectors.scale(1 / Vectors.dot(side.effects[z], network), side.effects[z]);
        }
        return new ByDay(countsByDay, expectedByDay, trend);
    }

    private static float[][] rows(float[][] all, int[] chosen) {
        return Arrays.stream(chosen).mapToObj(i -> all[i]).toArray(float[][]::new);
    }

    /** The share of each pair's traffic that fell in measured cells. */
    private double[] seen() {
        float[] measured = new float[data.slots()];
        float[] shape = new float[data.slots()];
        double[] seen = new double[data.pairs()];
        for (int p = 0; p < seen.length; p++) {
            data.measured(p, measured);
            Vectors.multiply(
                    origins.effects[data.counts().origin(p)],
                    destinations.effects[data.counts().destination(p)],
                    shape);
            Vectors.multiply(shape, measured, shape);
            seen[p] = Vectors.dot(shape, network);
        }
        return seen;
    }

    /** The fitted level alone, which does not hold on to the data. */
    public Level level() {
        FlowCounts pairs = data.counts();
        float[][] from = origins.effects;
        float[][] to = destinations.effects;
        float[] sizes = totals;
        float[] course = network;
        return (pair, level) -> {
            Vectors.multiply(from[pairs.origin(pair)], to[pairs.destination(pair)], level);
            Vectors.multiply(sizes[pair], level, course, level);
        };
    }

    /** Multiplies a series by the trends of an origin and a destination. */
    public void applyTrends(int origin, int destination, float[] series) {
        days.apply(origins.trends[origin], series);
        days.apply(destinations.trends[destination], series);
    }

    TimeAxis axis() {
        return data.axis();
    }

    float[] networkCounts() {
        return observed;
    }

    float[] networkReach() {
        return reach;
    }

    ByDay departuresByDay() {
        return Objects.requireNonNull(departures);
    }
}
