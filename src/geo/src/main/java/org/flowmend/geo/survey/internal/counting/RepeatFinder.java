package org.flowmend.geo.survey.internal.counting;

import java.util.Arrays;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.log.PairEntry;

/** Tells the entries of a track that equal an earlier one, by 64-bit hashes in an open table. Reused. */
final class RepeatFinder {
    private long[] table = new long[0];
    private int mask;

    /** Forgets all, and makes room for so many entries. */
    void reset(int entries) {
        int size = Integer.highestOneBit(Math.max(entries, 8)) * 4;
        if (size > table.length) {
            table = new long[size];
        } else {
            Arrays.fill(table, 0, size, 0);
        }
        mask = size - 1;
    }

    boolean isRepeat(PairEntry entry) {
        long hash =
                Hashes.mix(Hashes.mix(Hashes.mix(entry.time()) + ((long) entry.origin() << 32) + entry.destination())
                                + Double.doubleToLongBits(entry.value()))
                        | 1;
        int at = (int) (hash >>> 32) & mask;
        while (table[at] != 0 && table[at] != hash) {
            at = (at + 1) & mask;
        }
        boolean seen = table[at] == hash;
        table[at] = hash;
        return seen;
    }
}
