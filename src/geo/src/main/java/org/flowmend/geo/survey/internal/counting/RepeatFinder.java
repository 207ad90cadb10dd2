package org.flowmend.geo.survey.internal.counting;

import java.util.Arrays;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.log.Tag;
import org.flowmend.geo.survey.internal.log.Track;

/** Numbers the entries of a track that equal one another, by 64-bit hashes in an open table. Reused. */
final class RepeatFinder {
    private long[] table = new long[0];
    private int[] counts = new int[0];
    private int[] places = new int[0];
    private int[] ranks = new int[0];

    void read(Track track) {
        int size = Integer.highestOneBit(Math.max(track.size, 8)) * 4;
        if (size > table.length) {
            table = new long[size];
            counts = new int[size];
            places = new int[size / 2];
            ranks = new int[size / 2];
        }
        Arrays.fill(table, 0, size, 0);
        for (int i = 0; i < track.size; i++) {
            long hash =
                    Hashes.mix(Hashes.mix(Hashes.mix(track.times[i]) + track.places[i]) + Tag.identity(track.tags[i]))
                            | 1;
            int at = (int) (hash >>> 32) & (size - 1);
            while (table[at] != 0 && table[at] != hash) {
                at = (at + 1) & (size - 1);
            }
            ranks[i] = table[at] == 0 ? 0 : counts[at];
            counts[at] = ranks[i] + 1;
            table[at] = hash;
            places[i] = at;
        }
    }

    /** How many equal entries come before this one. */
    int rank(int entry) {
        return ranks[entry];
    }

    /** How many entries equal this one, itself included. */
    int copies(int entry) {
        return counts[places[entry]];
    }
}
