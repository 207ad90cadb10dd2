package org.flowmend.core.internal.effects;

import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * The whole network's traffic by slot, {@code seasons(k) x (1 + deviation(k))}. The deviation is the weather, holidays
 * and growth, which a {@link KalmanSmoother} carries across blackouts.
 */
public final class NetworkLevel {
    /** The width in days of the running ratio beside which the seasons are fitted: weather lasts about so long. */
    private static final double WEATHER_DAYS = 1.5;

    /** That width is at least so many slots, and its ratio is believed by half at so many trips. */
    private static final int LEAST_WIDTH = 3;

    private static final float PRIOR = 30;

    private NetworkLevel() {}

    /** A series that sums to 1. {@code reach} is, in any unit, how much of each slot's usual traffic was measured. */
    public static float[] of(TimeAxis axis, Calendar calendar, float[] observed, float[] reach) {
        float[] level = usual(axis, calendar, observed, reach);
        float[] expected = new float[level.length];
        Vectors.multiply(level, reach, expected);
        Vectors.multiply(level, new KalmanSmoother(observed, expected, axis.slotsPerDay()).effects(), level);
        Vectors.scale(1 / Vectors.sum(level), level);
        return level;
    }

    /** The seasons with the known weather and holidays, as counts for a reach of 1. */
    public static float[] usual(TimeAxis axis, Calendar calendar, float[] observed, float[] reach) {
        return usual(axis, calendar, 0, observed, reach);
    }

    /** The same, with effects by day of the week only where there are so many weeks. */
    static float[] usual(TimeAxis axis, Calendar calendar, int fewestWeeks, float[] observed, float[] reach) {
        float[] flat = new float[axis.size()];
        for (int k = 0; k < flat.length; k++) {
            flat[k] =
                    (float) (axis.end(k) - axis.start(k)) / (float) axis.slot().toMillis();
        }
        calendar.effects().ifPresent(effects -> Vectors.multiply(flat, effects.factor, flat));
        Vectors.scale((Vectors.sum(observed) + 1e-9) / (Vectors.dot(flat, reach) + 1e-9), flat);
        // The seasons are fitted again beside the trend, so that a busy week with a gap does not tilt them.
        float[] expected = new float[flat.length];
        Vectors.multiply(seasonal(flat, calendar.cycles(fewestWeeks), observed, reach), reach, expected);
        float[] trend = new ExponentialWindow(Math.max(LEAST_WIDTH, WEATHER_DAYS * axis.slotsPerDay()))
                .ratio(observed, expected, PRIOR);
        Vectors.multiply(trend, reach, trend);
        return seasonal(flat, calendar.cycles(fewestWeeks), observed, trend);
    }

    private static float[] seasonal(float[] flat, List<Cycle> cycles, float[] observed, float[] reach) {
        float[] level = flat.clone();
        float[] expected = new float[flat.length];
        Vectors.multiply(flat, reach, expected);
        new SeasonalEffects(cycles, new float[][] {observed}, new float[][] {expected})
                .fitter()
                .fit(observed, expected, level);
        return level;
    }
}
