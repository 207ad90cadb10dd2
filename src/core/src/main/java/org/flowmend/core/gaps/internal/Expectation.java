package org.flowmend.core.gaps.internal;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.effects.ExponentialWindow;
import org.flowmend.core.internal.effects.MedianTrend;
import org.flowmend.core.internal.effects.NetworkLevel;
import org.flowmend.core.internal.effects.SeasonalEffects;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * What each place should have counted, from the parts of the model's main effects:
 *
 * <pre>
 * network(k) = reach(k) seasons(k) level(day)
 * place(k)   = reach(k) seasons(k) level(day) common(k)
 * </pre>
 *
 * The common factor is what the typical zone did in that slot, so rain is no fault of a zone. The level is a running
 * median, which ignores whatever fills under a quarter of its window; longer runs are held against a wider one.
 */
final class Expectation {
    /** The narrowest median takes a week on either side, and each further one three times as much. */
    private static final int WEEK = 7;

    private static final int WIDENING = 3;
    private static final int WIDTHS = 3;

    /** With fewer weeks, a zone's effects by day of the week would swallow a fault. */
    private static final int FEWEST_WEEKS = 4;

    /** The seasons' shrinkage is learnt from so many of the busiest places; more would change nothing. */
    private static final int MOST_SERIES = 200;

    /** The count at which a slot's own common factor is believed by half, against that of the hours around it. */
    private static final float PRIOR = 10;

    /** Huber's constant for 95% efficiency, and about how far busy zones differ in a slot. */
    private static final double HUBER = 1.345;

    private static final double ZONES_DIFFER = 0.15;

    private final TimeAxis axis;
    private final Cycle days;

    /** By place and slot, for a reach and a level of 1; and by width, place and day. */
    private final float[][] rates;

    private final float[][][] levels;

    Expectation(Ledger sound, Workers workers) {
        axis = sound.axis;
        days = Calendar.days(axis);
        int size = sound.places.size();
        rates = new float[size][];
        levels = new float[WIDTHS][size][];
        Calendar calendar = Calendar.learnt(axis, 1, sound.counted[0], sound.reach[0]);
        rates[0] = NetworkLevel.usual(axis, calendar, sound.counted[0], sound.reach[0]);
        levels[0][0] = level(sound, 0, 0);
        float[] common = rate(0, 0);
        if (size > 1) {
            follow(common, List.of(series(sound, 0, 1)));
            int[] zones = fit(sound, Place.Kind.ZONE, common, calendar, workers);
            follow(
                    common,
                    Arrays.stream(zones)
                            .mapToObj(zone -> series(sound, zone, 1))
                            .toList());
            for (Place.Kind kind : EnumSet.complementOf(EnumSet.of(Place.Kind.NETWORK))) {
                fit(sound, kind, common, calendar, workers);
            }
        }
        workers.forEach(
                size, place -> IntStream.range(1, WIDTHS).forEach(w -> levels[w][place] = level(sound, place, w)));
    }

    /** Fits the places of one kind, and gives the busiest. */
    private int[] fit(Ledger sound, Place.Kind kind, float[] common, Calendar calendar, Workers workers) {
        int[] places = sound.ofKind(kind);
        List<float[]> expected = workers.map(places.length, n -> {
            rates[places[n]] = Objects.requireNonNullElse(rates[places[n]], common);
            float[] level = level(sound, places[n], 0);
            rates[places[n]] = common.clone();
            levels[0][places[n]] = level;
            return series(sound, places[n], 1).expected;
        });
        int[] busiest = Vectors.largest(
                Arrays.stream(places)
                        .mapToDouble(p -> Vectors.sum(sound.counted[p]))
                        .toArray(),
                MOST_SERIES);
        SeasonalEffects seasons = new SeasonalEffects(
                calendar.cycles(FEWEST_WEEKS),
                Arrays.stream(busiest).mapToObj(n -> sound.counted[places[n]]).toArray(float[][]::new),
                Arrays.stream(busiest).mapToObj(expected::get).toArray(float[][]::new));
        workers.forEach(places.length, n -> {
            seasons.fitter().fit(sound.counted[places[n]], expected.get(n), rates[places[n]]);
            levels[0][places[n]] = level(sound, places[n], 0);
        });
        return Arrays.stream(busiest).map(n -> places[n]).toArray();
    }

    private float[] level(Ledger sound, int place, int width) {
        float[] expected = new float[axis.size()];
        Vectors.multiply(rates[place], sound.reach[place], expected);
        return new MedianTrend(reach(width)).effects(days.sums(sound.counted[place]), days.sums(expected));
    }

    private static int reach(int width) {
        return WEEK * (int) Math.pow(WIDENING, width);
    }

    /** Multiplies each slot by Huber's robust estimate of the ratio that some series share in it. */
    private void follow(float[] common, List<Series> all) {
        if (all.isEmpty()) {
            return;
        }
        Series sum = Series.sum(all);
        float[] around = new ExponentialWindow(axis.slotsPerDay() / 4.0).ratio(sum.observed, sum.expected, PRIOR);
        for (int k = 0; k < common.length; k++) {
            double ratio = (sum.observed[k] + PRIOR * around[k]) / (sum.expected[k] + PRIOR);
            for (int turn = 0; turn < 5 && all.size() > 1; turn++) {
                double observed = PRIOR * around[k];
                double expected = PRIOR;
                for (Series one : all) {
                    double mean = ratio * one.expected[k];
                    double excess = 1 + ZONES_DIFFER * ZONES_DIFFER * mean;
                    double miss = Math.abs(one.observed[k] - mean) / Math.sqrt((mean + 1) * excess);
                    double weight = Math.min(1, HUBER / miss) / excess;
                    observed += weight * one.observed[k];
                    expected += weight * one.expected[k];
                }
                ratio = observed / expected;
            }
            common[k] *= (float) ratio;
        }
    }

    private float[] rate(int place, int width) {
        float[] rate = rates[place].clone();
        days.apply(levels[width][place], rate);
        return rate;
    }

    /** Which median a run of so many slots is held against. */
    int width(int length) {
        return (int) IntStream.range(0, WIDTHS - 1)
                .filter(w -> 2 * length > reach(w) * axis.slotsPerDay())
                .count();
    }

    /** A place's counts in some ledger, with the expectation that suits runs of some length. */
    Series series(Ledger ledger, int place, int length) {
        float[] expected = rate(place, width(length));
        Vectors.multiply(expected, ledger.reach[place], expected);
        return new Series(axis, ledger.counted[place].clone(), expected);
    }

    /** A place's level by slot, as the narrowest median follows it. */
    float[] level(int place) {
        float[] level = Vectors.ones(axis.size());
        days.apply(levels[0][place], level);
        return level;
    }

    /** How busy a place usually is in a run, against its average. */
    float course(int place, Run run) {
        float sum = 0;
        for (int k = run.from(); k < run.to(); k++) {
            sum += rates[place][k] * levels[0][place][days.classOf()[k]];
        }
        return sum / run.length();
    }
}
