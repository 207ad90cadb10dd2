package org.flowmend.core.completion;

/**
 * A measured cell that was hidden from a model, with what the model said of it.
 *
 * @param fold the number of the fold that hid it
 * @param weight how many hidden cells it stands for
 * @param values the model's estimate, then its signs
 */
record Sample(int fold, int pair, int slot, float truth, float weight, Loss loss, float[] values) {
    float estimate() {
        return values[0];
    }

    Sample estimated(double estimate) {
        return with(weight, new float[] {(float) estimate});
    }

    Sample with(double newWeight, float[] newValues) {
        return new Sample(fold, pair, slot, truth, (float) newWeight, loss, newValues);
    }
}
