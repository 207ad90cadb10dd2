package org.flowmend.core.completion.internal.estimate;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each pair's means for the slots that are estimated, as far as there is room, since a result is read several
 * times and the model is slow to ask. What is kept changes no result. Safe for many threads.
 */
public final class MeanCache {
    /** What an array takes beside its floats, in floats. */
    private static final int OVERHEAD = 4;

    private final AtomicReferenceArray<float @Nullable []> byPair;
    private final AtomicLong room;

    public MeanCache(int pairs, long bytes) {
        byPair = new AtomicReferenceArray<>(pairs);
        room = new AtomicLong(bytes / Float.BYTES);
    }

    /** The means of a pair in some slots, which must be the same ones each time. */
    float[] of(int pair, BitSet slots, Supplier<float[]> model) {
        float[] kept = byPair.get(pair);
        if (kept == null) {
            float[] all = model.get();
            kept = new float[slots.cardinality()];
            for (int k = slots.nextSetBit(0), n = 0; k >= 0; k = slots.nextSetBit(k + 1)) {
                kept[n++] = all[k];
            }
            if (room.addAndGet(-(long) kept.length - OVERHEAD) >= 0) {
                byPair.set(pair, kept);
            }
        }
        return kept;
    }
}
