package org.flowmend.geo.survey.internal.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.flowmend.geo.survey.internal.log.Track.Block;
import org.jspecify.annotations.Nullable;

/** All records, grouped by key. They stay in a third of the heap, and beyond that go to a {@link BlockStore}. */
public final class TrackLog implements AutoCloseable {
    private final List<Writer> writers = new ArrayList<>();
    private final long budget;
    private final Supplier<BlockStore> disk;
    private @Nullable BlockStore spill;
    private int nextKey;
    private boolean taken;

    public TrackLog(int threads, Supplier<BlockStore> disk) {
        this.disk = disk;
        budget = Runtime.getRuntime().maxMemory() / 3 / threads;
    }

    public synchronized Writer writer() {
        Writer writer = new Writer();
        writers.add(writer);
        return writer;
    }

    private synchronized void flush(Writer writer) {
        if (spill == null) {
            spill = disk.get();
        }
        BlockStore store = spill;
        writer.drain((block, key) -> store.put(key, block));
    }

    /** Starts again at the first key. */
    public synchronized void rewind() {
        nextKey = 0;
        if (spill != null && taken) {
            spill.rewind();
        }
    }

    /** Once all is written, fills {@code track} with the entries of the next key; false when none is left. */
    public boolean takeNext(Track track) {
        List<Block> blocks = new ArrayList<>();
        track.size = 0;
        synchronized (this) {
            taken = true;
            if (spill != null) {
                writers.stream().filter(writer -> writer.bytes > 0).forEach(this::flush);
                return spill.takeNext((bytes, key) -> {
                    track.key = key;
                    track.unpack(bytes, bytes.length);
                });
            }
            int end = writers.stream()
                    .mapToInt(writer -> writer.blocks.length)
                    .max()
                    .orElse(0);
            for (; blocks.isEmpty() && nextKey < end; nextKey++) {
                track.key = nextKey;
                writers.stream()
                        .map(writer -> nextKey < writer.blocks.length ? writer.blocks[nextKey] : null)
                        .filter(Objects::nonNull)
                        .forEach(blocks::add);
            }
        }
        blocks.forEach(block -> track.unpack(block.bytes, block.length));
        return !blocks.isEmpty();
    }

    @Override
    public synchronized void close() {
        if (spill != null) {
            spill.close();
        }
    }

    /** One thread's way into the log. */
    public final class Writer {
        private @Nullable Block[] blocks = new Block[64];
        private long bytes;

        /** Adds an entry, and returns its block so that it can be given a value. */
        public Block add(int key, long time, int place) {
            if (bytes > budget) {
                flush(this);
            }
            if (key >= blocks.length) {
                blocks = Arrays.copyOf(blocks, key + key / 2);
            }
            Block block = blocks[key];
            if (block == null) {
                block = new Block();
                blocks[key] = block;
                bytes += Block.OVERHEAD;
            }
            bytes += block.add(time, place);
            return block;
        }

        /** The bytes of the heap that its entries take. */
        public long bytes() {
            return bytes;
        }

        /** Hands over the block of each key, and forgets it. */
        public void drain(ObjIntConsumer<byte[]> taker) {
            for (int key = 0; key < blocks.length; key++) {
                Block block = take(key);
                if (block != null) {
                    taker.accept(block.packed(), key);
                }
            }
            bytes = 0;
        }

        private @Nullable Block take(int key) {
            if (key >= blocks.length) {
                return null;
            }
            Block block = blocks[key];
            blocks[key] = null;
            return block;
        }
    }
}
