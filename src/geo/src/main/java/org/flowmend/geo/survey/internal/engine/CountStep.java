package org.flowmend.geo.survey.internal.engine;

import java.util.Iterator;
import java.util.List;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.log.Movers;
import org.flowmend.geo.survey.internal.log.Track;
import org.jspecify.annotations.Nullable;

/** Counts the runs of a partition, which come key by key and in order of their first times. */
record CountStep(CounterRecipe recipe) implements Cluster.Step<Packet> {
    /** The entries of one key from which they are counted in pieces. No result depends on it, nor on the next. */
    private static final int PIECE = 1 << 16;

    /** The entries after which a counter passes on its cells. */
    private static final long COUNTED = 1 << 22;

    @Override
    public Iterator<Packet> apply(Iterator<Packet> runs) {
        return new Task(recipe, runs);
    }

    private static final class Task extends Batches implements Movers {
        private final CounterRecipe recipe;
        private final Iterator<Packet> runs;
        private final Track track;
        private @Nullable Packet next;
        private String key = "";

        Task(CounterRecipe recipe, Iterator<Packet> runs) {
            this.recipe = recipe;
            this.runs = runs;
            track = new Track(recipe.rules().content());
            advance();
        }

        private void advance() {
            next = runs.hasNext() ? runs.next() : null;
        }

        @Override
        boolean fill(List<Packet> packets) {
            if (next != null) {
                Counter counter = recipe.counter(this);
                for (long entries = 0; next != null && entries < COUNTED; ) {
                    key = next.key();
                    entries += countKey(counter);
                }
                CellPackets.write(counter, packets);
            }
            return next != null;
        }

        /** No later run has an entry before its first time, so all before that can be counted and let go. */
        private long countKey(Counter counter) {
            track.key = recipe.rules().traces() ? 0 : Integer.parseInt(name(0));
            track.size = 0;
            long entries = 0;
            for (int most = PIECE; next != null && next.key().equals(key); advance()) {
                if (isLine(0) && track.size > 0) {
                    // RepeatedLines has accounted for it.
                    continue;
                }
                if (track.size >= most) {
                    byte[] rest = track.cutOff(next.order());
                    entries += count(counter, true);
                    track.unpack(rest, rest.length);
                    most = Math.max(PIECE, 2 * track.size);
                }
                track.unpack(next.bytes(), next.bytes().length);
            }
            return entries + count(counter, false);
        }

        private int count(Counter counter, boolean continued) {
            int entries = track.size;
            if (entries > 0) {
                track.continued = continued;
                counter.count(track);
            }
            track.size = 0;
            return entries;
        }

        @Override
        public boolean isLine(int any) {
            return key.charAt(0) == CutStep.LINE;
        }

        @Override
        public String name(int any) {
            return key.substring(1);
        }
    }
}
