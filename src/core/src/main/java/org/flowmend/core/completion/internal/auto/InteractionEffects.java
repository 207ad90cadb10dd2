package org.flowmend.core.completion.internal.auto;

import java.util.List;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.effects.MainEffects;
import org.flowmend.core.internal.effects.SeasonalEffects;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * A pair's level, the {@link MainEffects} times what is its own:
 *
 * <pre>
 * level(i, j, k) = main(i, j, k) (1 + [[A, B, C]](i, j, class of k)) (1 + [[D, E, F]](i, j, k)) seasons_ij(k)
 * </pre>
 *
 * The first {@link VariationalCp} pools the pairs' profiles by time and kind of day, the second follows events slot by
 * slot, and the pair's {@link SeasonalEffects} take what is left.
 */
public final class InteractionEffects {
    /** The low-rank models see the busiest pairs alone, which hold nearly all that they could learn. These bound the work. */
    private static final int MOST_CELLS = 1_600_000;

    private static final int LEAST_PAIRS = 60;
    private static final int MOST_PAIRS = 6_000;

    /** A day's profile has fewer shapes than its events have. */
    private static final int SEASONAL_RANK = 16;

    /** Neighbouring slots share some of their noise, so the dispersion that their differences show is raised by this. */
    private static final double SHARED_NOISE = 1.2;

    /** The sum of two slots' expected counts beyond which their difference is more the level's error than chance. */
    private static final double SMALL_COUNTS = 4;

    final MainEffects shared;

    private final Level main;
    private final Feed data;
    private final Cycle kindOfDay;
    private final VariationalCp pooled;

    private final VariationalCp events;
    private final SeasonalEffects after;

    InteractionEffects(Feed data, MainEffects shared, int rank, long seed, Workers workers) {
        this.data = data;
        this.shared = shared;
        main = shared.level();
        kindOfDay = shared.calendar.byKindOfDay();
        List<Cycle> cycles = shared.calendar.cycles(0);
        int slots = data.slots();
        int[] busy = Vectors.largest(shared.counted, busyPairs(slots));
        float[][] observed = new float[busy.length][slots];
        float[][] expected = new float[busy.length][slots];
        float[] level = new float[slots];
        for (int b = 0; b < busy.length; b++) {
            data.read(busy[b], observed[b], expected[b]);
            main.read(busy[b], level);
            Vectors.multiply(expected[b], level, expected[b]);
        }
        double dispersion = SHARED_NOISE * dispersion(observed, expected);
        pooled = new VariationalCp(
                data.counts(),
                busy,
                folded(observed),
                folded(expected),
                new VariationalCp.Shape(Math.min(rank, SEASONAL_RANK), dispersion, seed),
                workers);
        float[] byClass = new float[kindOfDay.classes()];
        for (int b = 0; b < busy.length; b++) {
            pooled.read(data.counts().origin(busy[b]), data.counts().destination(busy[b]), byClass);
            kindOfDay.apply(byClass, expected[b]);
        }
        SeasonalEffects.Fitter fitter = new SeasonalEffects(cycles, observed, expected).fitter();
        float[][] seasonal = new float[busy.length][];
        for (int b = 0; b < busy.length; b++) {
            workers.checkpoint();
            seasonal[b] = expected[b].clone();
            fitter.fit(observed[b], seasonal[b], level);
        }
        events = new VariationalCp(
                data.counts(), busy, observed, seasonal, new VariationalCp.Shape(rank, dispersion, seed + 1), workers);
        for (int b = 0; b < busy.length; b++) {
            events.read(data.counts().origin(busy[b]), data.counts().destination(busy[b]), level);
            Vectors.multiply(expected[b], level, expected[b]);
        }
        after = new SeasonalEffects(cycles, observed, expected);
    }

    /** How many of the busiest pairs the low-rank models are fitted to. */
    public static int busyPairs(int slots) {
        return Math.min(MOST_PAIRS, Math.max(LEAST_PAIRS, MOST_CELLS / slots));
    }

    /** The variance of small counts over their mean: above 1 where people travel in groups. */
    private static double dispersion(float[][] observed, float[][] expected) {
        double squares = 0;
        double sum = 1e-9;
        for (int b = 0; b < observed.length; b++) {
            for (int k = 1; k < observed[b].length; k++) {
                double e0 = expected[b][k - 1];
                double e1 = expected[b][k];
                if (e0 > 0 && e1 > 0) {
                    double step = observed[b][k] * e0 - observed[b][k - 1] * e1;
                    double weight = 1 / ((e0 + e1) * (e0 + e1) * Math.pow(1 + (e0 + e1) / SMALL_COUNTS, 2));
                    squares += weight * step * step;
                    sum += weight * e0 * e1 * (observed[b][k] + observed[b][k - 1]);
                }
            }
        }
        return Math.max(1, squares / sum);
    }

    private float[][] folded(float[][] rows) {
        float[][] sums = new float[rows.length][kindOfDay.classes()];
        for (int b = 0; b < rows.length; b++) {
            kindOfDay.fold(rows[b], sums[b]);
        }
        return sums;
    }

    /** Reads one pair after another into its own arrays, on one thread. */
    final class Levels {
        final float[] observed = new float[data.slots()];
        final float[] measured = new float[data.slots()];
        /** The level in the measured part of each slot. */
        final float[] expected = new float[data.slots()];

        final float[] sharedLevel = new float[data.slots()];
        final float[] pooledLevel = new float[data.slots()];
        final float[] eventLevel = new float[data.slots()];
        final float[] level = new float[data.slots()];

        private final float[] byClass = new float[kindOfDay.classes()];
        private final SeasonalEffects.Fitter fitter = after.fitter();

        void read(int pair) {
            int origin = data.counts().origin(pair);
            int destination = data.counts().destination(pair);
            data.read(pair, observed, measured);
            main.read(pair, sharedLevel);
            pooled.read(origin, destination, byClass);
            System.arraycopy(sharedLevel, 0, pooledLevel, 0, level.length);
            kindOfDay.apply(byClass, pooledLevel);
            events.read(origin, destination, eventLevel);
            Vectors.multiply(eventLevel, pooledLevel, eventLevel);
            System.arraycopy(eventLevel, 0, level, 0, level.length);
            Vectors.multiply(level, measured, expected);
            fitter.fit(observed, expected, level);
        }
    }
}
