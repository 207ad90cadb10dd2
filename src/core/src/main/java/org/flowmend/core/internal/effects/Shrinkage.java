package org.flowmend.core.internal.effects;

/**
 * Turns observed and expected sums into effects near 1. The effects are taken for an AR(1) series with mean 1 and
 * variance {@code 1 / prior}; without correlation each is {@code (O + prior) / (E + prior)}.
 *
 * @param prior the expected count at which an effect is believed by half
 * @param correlation between the effects of neighbours, 0 to below 1
 */
record Shrinkage(double prior, double correlation) {
    /** Writes the posterior means, by one tridiagonal solve. All four arrays are read up to {@code size}. */
    void effects(float[] observed, float[] expected, int size, float[] scratch, float[] effects) {
        float precision = (float) (prior / (1 - correlation * correlation));
        float link = (float) (precision * correlation);
        float inner = (float) (precision + link * correlation);
        float carry = 0;
        float solved = 0;
        for (int i = 0; i < size; i++) {
            float own = size == 1 ? (float) prior : i == 0 || i == size - 1 ? precision : inner;
            float inverse = 1 / (expected[i] + own - link * carry);
            solved = (observed[i] - expected[i] + link * solved) * inverse;
            carry = link * inverse;
            scratch[i] = carry;
            effects[i] = solved;
        }
        float next = 0;
        for (int i = size - 1; i >= 0; i--) {
            next = effects[i] + scratch[i] * next;
            effects[i] = Math.max(1 + next, 1e-5f);
        }
    }

    float[] effects(float[] observed, float[] expected) {
        float[] effects = new float[observed.length];
        effects(observed, expected, effects.length, new float[effects.length], effects);
        return effects;
    }
}
