package org.flowmend.core.internal.effects;

import org.flowmend.core.internal.linalg.Vectors;

/** The slow course of a series' ratio of counts to expectation: growth, seasons of the year, lasting changes. */
public interface Trend {
    /** No course at all. */
    Trend FLAT = (observed, expected) -> Vectors.ones(observed.length);

    /** The effect of each day, from the sums by day. Safe for many threads. */
    float[] effects(float[] observed, float[] expected);

    /** Chooses a trend's settings. */
    interface Kind {
        /** The trend that suits some series, given as sums by day. */
        Trend suiting(float[][] observed, float[][] expected);
    }
}
