package org.flowmend.core.completion;

/**
 * What a change did: the trips that were counted in its zones and time, against what the model says would have been.
 *
 * @param expected NaN where it cannot be judged
 * @param low the 90% interval of {@code expected}; NaN where the period has no room for placebos
 * @param ofNetwork whether its zones had no trips before, so that the figures are the whole network's
 * @param neighboursMoved the share by which the nearest zones were off in that time, if beyond chance; else 0
 * @param missBefore the share by which its own zones were off just before, if beyond chance; else 0
 * @param from the first slot of its time
 * @param to the slot after the last
 * @param observedBySlot over the whole period
 * @param expectedBySlot likewise, in the part of each slot that was measured
 */
public record Impact(
        String name,
        double observed,
        double expected,
        double low,
        double high,
        boolean ofNetwork,
        double neighboursMoved,
        double missBefore,
        int from,
        int to,
        float[] observedBySlot,
        float[] expectedBySlot) {}
