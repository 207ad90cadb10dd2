package org.flowmend.core.completion.internal.validation;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * Hides measured cells in the shape of the real gaps: each gap is copied, in its own zone or pair, to the same time of
 * other days. Gaps are thinned where there are many and repeated where there are few, to hide about a sixth.
 */
final class GapShifter {
    private static final double SHARE = 0.14;
    private static final int MOST_COPIES = 40;
    private static final int TRIES = 12;

    private final Observations data;
    private final long seed;
    private final int day;
    private final int days;

    GapShifter(Observations data, long seed) {
        this.data = data;
        this.seed = seed;
        day = data.slots() >= 3 * data.axis().slotsPerDay() ? data.axis().slotsPerDay() : 1;
        days = data.slots() / day;
    }

    Hidden fold(int fold) {
        Hidden hidden = new Hidden(data.zones());
        Mask mask = data.mask();
        float[] network = mask.network();
        copy(below(network, Vectors.ones(network.length)), SHARE, fold, -1, hidden::network);
        for (int z = 0; z < data.zones(); z++) {
            int zone = z;
            copy(below(mask.origin(z), network), SHARE / 2, fold, z, () -> hidden.origin(zone));
            copy(below(mask.destination(z), network), SHARE / 2, fold, z, () -> hidden.destination(zone));
        }
        for (int p = 0; p < data.pairs(); p++) {
            int origin = data.counts().origin(p);
            int destination = data.counts().destination(p);
            BitSet lost = mask.lostByPair(origin, destination);
            if (lost != null) {
                copy(lost, SHARE, fold, data.zones() + p, () -> hidden.pair(origin, destination));
            }
        }
        return hidden;
    }

    private static BitSet below(float[] shares, float[] limit) {
        BitSet slots = new BitSet();
        for (int k = 0; shares != limit && k < shares.length; k++) {
            slots.set(k, shares[k] < limit[k]);
        }
        return slots;
    }

    /** Series with the same name and the same gaps get the same copies, as a zone's two sides must. */
    private void copy(BitSet lost, double share, int fold, int name, Supplier<BitSet> target) {
        int slots = data.slots();
        if (lost.isEmpty() || lost.cardinality() == slots || days < 2) {
            return;
        }
        SplittableRandom random = new SplittableRandom(seed * 1_000_003 + name * 31L + fold).split();
        int longest = Math.max(1, slots / 5);
        // A pair's cells are estimated from other pairs, so there it hardly matters what a copy touches.
        int tries = name < data.zones() ? TRIES : 1;
        double wanted = share * (tries > 1 ? slots - lost.cardinality() : slots);
        // The same hours must stay measured on most days, as they are around the real gap.
        double most = Math.min(MOST_COPIES, Math.max(1, days / 4.0));
        double copies = Math.min(most, wanted / Math.min(lost.cardinality(), runs(lost) * longest));
        BitSet hidden = target.get();
        double due = random.nextDouble();
        for (int from = lost.nextSetBit(0); from >= 0; from = lost.nextSetBit(lost.nextClearBit(from))) {
            int length = Math.min(longest, lost.nextClearBit(from) - from);
            for (due += copies; due >= 1; due--) {
                int start = clearest(from, length, tries, lost, hidden, random);
                hidden.set(start, Math.min(slots, start + length));
            }
        }
    }

    /** A real gap has measured slots on both sides. A copy that touched another gap would be longer, and harder. */
    private int clearest(int from, int length, int tries, BitSet lost, BitSet hidden, SplittableRandom random) {
        int best = from;
        int fewest = Integer.MAX_VALUE;
        for (int attempt = 0; attempt < tries && fewest > 0; attempt++) {
            int start = (from + day * (1 + random.nextInt(days - 1))) % (days * day);
            int touched = 0;
            for (int k = Math.max(0, start - 1); tries > 1 && k <= start + length; k++) {
                touched += lost.get(k) || hidden.get(k) ? 1 : 0;
            }
            if (touched < fewest) {
                fewest = touched;
                best = start;
            }
        }
        return best;
    }

    private static int runs(BitSet slots) {
        int runs = 0;
        for (int from = slots.nextSetBit(0); from >= 0; from = slots.nextSetBit(slots.nextClearBit(from))) {
            runs++;
        }
        return runs;
    }
}
