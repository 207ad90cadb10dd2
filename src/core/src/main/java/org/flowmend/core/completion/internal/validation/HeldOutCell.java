package org.flowmend.core.completion.internal.validation;

import java.util.List;

/**
 * A measured cell that was hidden from a model, with what the model said of it.
 *
 * @param fold the number of the fold that hid it
 * @param drawn whether the count was withheld, so that {@code truth} is a random draw below its bound
 * @param weight how many hidden cells it stands for
 * @param values the model's estimate, then its features
 */
public record HeldOutCell(
        int fold,
        int pair,
        int slot,
        float truth,
        boolean drawn,
        float weight,
        MissingPattern pattern,
        float[] values) {
    /** The sum of squared misses over the sum of squared counts. */
    public static double relativeError(List<HeldOutCell> samples) {
        double misses = 0;
        double squares = 0;
        for (HeldOutCell sample : samples) {
            misses += sample.weight() * Math.pow(sample.truth() - sample.estimate(), 2);
            squares += sample.weight() * Math.pow(sample.truth(), 2);
        }
        return misses / squares;
    }

    public float estimate() {
        return values[0];
    }

    public HeldOutCell estimated(double estimate) {
        return with(weight, new float[] {(float) estimate});
    }

    public HeldOutCell with(double newWeight, float[] newValues) {
        return new HeldOutCell(fold, pair, slot, truth, drawn, (float) newWeight, pattern, newValues);
    }
}
