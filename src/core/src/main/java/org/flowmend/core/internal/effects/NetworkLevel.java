package org.flowmend.core.internal.effects;

import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;

/** The whole network's share of traffic by slot: its seasons, times the weather, which is carried into blackouts. */
public final class NetworkLevel {
    private NetworkLevel() {}

    /** A series that sums to 1. {@code reach} is, in any unit, how much of each slot's usual traffic was measured. */
    public static float[] of(TimeAxis axis, Calendar calendar, float[] observed, float[] reach) {
        float[] flat = new float[axis.size()];
        for (int k = 0; k < flat.length; k++) {
            flat[k] =
                    (float) (axis.end(k) - axis.start(k)) / (float) axis.slot().toMillis();
        }
        Vectors.scale((Vectors.sum(observed) + 1e-9) / (Vectors.dot(flat, reach) + 1e-9), flat);
        // The seasons are fitted again beside the trend, so that a busy week with a gap does not tilt them.
        float[] expected = new float[flat.length];
        Vectors.multiply(seasonal(flat, calendar, observed, reach), reach, expected);
        float[] trend = new ExponentialWindow(Math.max(3, 1.5 * axis.slotsPerDay())).ratio(observed, expected, 30);
        Vectors.multiply(trend, reach, trend);
        float[] level = seasonal(flat, calendar, observed, trend);
        Vectors.multiply(level, reach, expected);
        Vectors.multiply(level, new KalmanSmoother(observed, expected, axis.slotsPerDay()).effects, level);
        Vectors.scale(1 / Vectors.sum(level), level);
        return level;
    }

    private static float[] seasonal(float[] flat, Calendar calendar, float[] observed, float[] reach) {
        float[] level = flat.clone();
        float[] expected = new float[flat.length];
        Vectors.multiply(flat, reach, expected);
        new SeasonalEffects(calendar.cycles(), new float[][] {observed}, new float[][] {expected})
                .fitter()
                .fit(observed, expected, level);
        return level;
    }
}
