package org.flowmend.core.internal.effects;

import java.util.stream.IntStream;
import org.flowmend.core.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The network's ratio of observed to usual traffic, smoothed and carried across blackouts:
 *
 * <pre>
 * O_k / E_k = 1 + slow_k + fast_k + own_k + Poisson noise of variance 1 / E_k
 * </pre>
 *
 * where slow and fast are AR(1) series and own is white noise. A Kalman filter gives the likelihood by which the two
 * time scales and the three variances are chosen. The backward pass is the state smoother of Durbin and Koopman,
 * <i>Time Series Analysis by State Space Methods</i>.
 */
final class KalmanSmoother {
    /** The places in a setting: the two time scales in slots, then the three variances. */
    private static final int SLOW_TIME = 0;

    private static final int FAST_TIME = 1;
    private static final int SLOW = 2;
    private static final int FAST = 3;
    private static final int OWN = 4;

    /** The factors by which the coordinate search moves each part of the setting, from coarse to fine. */
    private static final double[] SEARCH_STEPS = {3, 3, 2, 2, 1.4, 1.4};

    /** No slot counts as quieter than this share of a busy one, and no effect is below it. */
    private static final double FLOOR = 0.02;

    private final float[] observed;
    private final float[] expected;
    private final int slotsPerDay;

    /** The factor on the variance of a slot's own noise: quiet hours swing more, and say less of the day. */
    final double[] roughness;

    /** What the smoother needs of one step of the filter. */
    private record Step(double mean, double slowShare, double fastShare, double variance, double surprise) {}

    KalmanSmoother(float[] observed, float[] expected, int slotsPerDay) {
        this.observed = observed;
        this.expected = expected;
        this.slotsPerDay = slotsPerDay;
        double busy = Vectors.dot(expected, expected) / Math.max(1e-9, Vectors.sum(expected));
        roughness = IntStream.range(0, expected.length)
                .mapToDouble(k -> (busy + 1e-9) / (expected[k] + FLOOR * busy + 1e-9))
                .toArray();
    }

    /** The smoothed ratio under the likeliest setting. The search starts at two days, three hours and swings of 10%. */
    float[] effects() {
        double[] setting = {2.0 * slotsPerDay, Math.max(1, slotsPerDay / 8.0), 0.01, 0.01, 0.002};
        double best = filter(setting, null);
        for (double step : SEARCH_STEPS) {
            for (int i = 0; i < setting.length; i++) {
                for (double factor : new double[] {step, 1 / step}) {
                    double[] other = setting.clone();
                    other[i] *= factor;
                    double misfit = filter(other, null);
                    if (misfit < best) {
                        best = misfit;
                        setting = other;
                        break;
                    }
                }
            }
        }
        return smooth(setting);
    }

    /** Gives minus twice the log likelihood, in which busy slots count for more. */
    private double filter(double[] setting, Step @Nullable [] steps) {
        double slowDecay = Math.exp(-1 / setting[SLOW_TIME]);
        double fastDecay = Math.exp(-1 / setting[FAST_TIME]);
        double slow = 0;
        double fast = 0;
        double ss = setting[SLOW];
        double sf = 0;
        double ff = setting[FAST];
        double misfit = 0;
        for (int k = 0; k < observed.length; k++) {
            boolean seen = expected[k] > 1e-6;
            double variance =
                    seen ? ss + 2 * sf + ff + setting[OWN] * roughness[k] + 1 / expected[k] : Double.POSITIVE_INFINITY;
            double surprise = seen ? observed[k] / expected[k] - 1 - slow - fast : 0;
            double toSlow = ss + sf;
            double toFast = ff + sf;
            if (steps != null) {
                steps[k] = new Step(slow + fast, toSlow, toFast, variance, surprise);
            }
            misfit += seen ? (Math.log(variance) + surprise * surprise / variance) / roughness[k] : 0;
            slow = slowDecay * (slow + toSlow * surprise / variance);
            fast = fastDecay * (fast + toFast * surprise / variance);
            ss = slowDecay * slowDecay * (ss - toSlow * toSlow / variance - setting[SLOW]) + setting[SLOW];
            ff = fastDecay * fastDecay * (ff - toFast * toFast / variance - setting[FAST]) + setting[FAST];
            sf = slowDecay * fastDecay * (sf - toSlow * toFast / variance);
        }
        return misfit;
    }

    float[] smooth(double[] setting) {
        Step[] steps = new Step[observed.length];
        filter(setting, steps);
        float[] smoothed = new float[steps.length];
        double slow = 0;
        double fast = 0;
        for (int k = steps.length - 1; k >= 0; k--) {
            Step step = steps[k];
            slow *= Math.exp(-1 / setting[SLOW_TIME]);
            fast *= Math.exp(-1 / setting[FAST_TIME]);
            double pull = (step.surprise() - step.slowShare() * slow - step.fastShare() * fast) / step.variance();
            slow += pull;
            fast += pull;
            double own = setting[OWN] * roughness[k] * pull;
            smoothed[k] =
                    (float) Math.max(FLOOR, 1 + step.mean() + step.slowShare() * slow + step.fastShare() * fast + own);
        }
        return smoothed;
    }
}
