package org.flowmend.core.completion;

import java.util.Locale;
import org.flowmend.core.completion.internal.auto.AutoMethod;
import org.flowmend.core.completion.internal.auto.InteractionEffects;
import org.flowmend.core.completion.internal.gravity.UnseenPairs;
import org.flowmend.core.completion.internal.validation.Folds;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.InputException;

/** What a job needs of Java's heap, known before it starts. The figures are measured, with a margin. */
final class Memory {
    /** Java itself, the libraries and the buffers of the writers. */
    private static final long BASE = 48L << 20;

    /** Held throughout: the final model, the masks and the zones' totals; and the counts, in up to three copies. */
    private static final int HELD_A_ZONE_AND_SLOT = 150;

    private static final int HELD_A_COUNT = 36;
    private static final int HELD_A_PAIR = 100;

    /** For each model being fitted: its effects, the busiest pairs' matrices, and the low-rank model's blocks. */
    private static final int FIT_A_ZONE_AND_SLOT = 80;

    private static final int FIT_A_BUSY_CELL = 32;
    private static final int FIT_A_BLOCK_NUMBER = 20;

    /** For each held-out cell, and for each thread that regresses on them or makes rows. */
    private static final int A_HELD_OUT_CELL = 330;

    private static final long A_THREAD = 24L << 20;

    /** One part in so many of the heap is for the means that a result keeps at hand. */
    private static final int PARTS_FOR_MEANS = 16;

    private Memory() {}

    /** In bytes. The fits are over by the time that it is used, so it comes out of their room. */
    static long forMeans() {
        return Runtime.getRuntime().maxMemory() / PARTS_FOR_MEANS;
    }

    /**
     * How many threads there is room for.
     *
     * @throws InputException when there is no room for one
     */
    static int require(Coverage coverage) {
        return threads(coverage.counts, Runtime.getRuntime().maxMemory());
    }

    static int threads(FlowCounts counts, long heap) {
        long zones = counts.zones();
        long slots = counts.slots();
        long pairs = Math.max(counts.pairs(), Math.min(zones * zones, UnseenPairs.MOST_CELLS / slots));
        long heldOut = Math.min(Folds.MOST_HELD_OUT, pairs * slots);
        long held = BASE
                + HELD_A_ZONE_AND_SLOT * zones * slots
                + zones * zones
                + HELD_A_COUNT * (long) counts.first(counts.pairs())
                + HELD_A_PAIR * pairs
                + A_HELD_OUT_CELL * heldOut;
        int rank = AutoMethod.affordableRank(counts.slots());
        long each = Math.max(
                A_THREAD,
                FIT_A_ZONE_AND_SLOT * zones * slots
                        + FIT_A_BUSY_CELL
                                * slots
                                * Math.min(counts.pairs(), InteractionEffects.busyPairs(counts.slots()))
                        + FIT_A_BLOCK_NUMBER * slots * rank * rank);
        if (held + each > heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Completing %,d zones over %,d slots needs about %,d MB and Java has %,d MB. Choose larger cells,"
                            + " longer slots or a shorter period, or give Java more memory.",
                    zones,
                    slots,
                    (held + each) >> 20,
                    heap >> 20));
        }
        return (int) Math.min(Integer.MAX_VALUE, (heap - held) / each);
    }
}
