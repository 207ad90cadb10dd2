package org.flowmend.core.internal.effects;

/** The mean count of every cell of the listed pairs, were it wholly measured. Safe for many threads. */
public interface Level {
    /** Writes a listed pair's level in every slot. */
    void read(int pair, float[] level);
}
