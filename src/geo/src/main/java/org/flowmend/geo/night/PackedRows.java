package org.flowmend.geo.night;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.table.Packed;

/** Rows of flows in a few bytes each, by pair and then slot. */
@SuppressWarnings("EnumOrdinal")
record PackedRows(NavigableMap<Long, byte[]> byPair) {
    private static final Status[] STATUSES = Status.values();
    private static final Cause[] CAUSES = Cause.values();

    /** Those that lie in some slots, which are numbered {@code offset} later here. */
    static PackedRows of(Consumer<Consumer<FlowRow>> rows, int offset, IntPredicate slots) {
        PackedRows packed = new PackedRows(new TreeMap<>());
        List<FlowRow> pair = new ArrayList<>();
        rows.accept(row -> {
            if (!pair.isEmpty() && key(pair.get(0)) != key(row)) {
                packed.put(pair, offset);
            }
            if (slots.test(row.slot() + offset)) {
                pair.add(row);
            }
        });
        packed.put(pair, offset);
        return packed;
    }

    private static long key(FlowRow row) {
        return key(row.origin(), row.destination());
    }

    private static long key(int origin, int destination) {
        return (long) origin << Integer.SIZE | destination;
    }

    /** Packs the rows of one pair, and empties their list. */
    private void put(List<FlowRow> rows, int offset) {
        Packed out = new Packed();
        int last = -offset;
        for (FlowRow row : rows) {
            boolean counted = row.status() == Status.OBSERVED;
            out.add(2 * (row.slot() - last) + (counted ? 0 : 1)).add(row.flow());
            if (!counted) {
                out.add(row.cause().ordinal() * STATUSES.length + row.status().ordinal())
                        .add(row.observed())
                        .add(row.low())
                        .add(row.high())
                        .add(row.ownSd())
                        .add(row.sharedSd());
            }
            last = row.slot();
        }
        if (!rows.isEmpty()) {
            byPair.put(key(rows.get(0)), out.bytes());
        }
        rows.clear();
    }

    private static void unpack(long key, byte[] bytes, int offset, Consumer<FlowRow> sink) {
        int origin = (int) (key >> Integer.SIZE);
        int destination = (int) key;
        int slot = offset;
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.hasRemaining(); ) {
            int step = (int) Packed.number(in);
            double flow = Packed.number(in);
            slot += step / 2;
            if (step % 2 == 0) {
                sink.accept(new FlowRow(
                        origin,
                        destination,
                        slot,
                        flow,
                        flow,
                        Status.OBSERVED,
                        Double.NaN,
                        Double.NaN,
                        Cause.NONE,
                        Double.NaN,
                        Double.NaN));
            } else {
                int kind = (int) Packed.number(in);
                sink.accept(new FlowRow(
                        origin,
                        destination,
                        slot,
                        flow,
                        Packed.number(in),
                        STATUSES[kind % STATUSES.length],
                        Packed.number(in),
                        Packed.number(in),
                        CAUSES[kind / STATUSES.length],
                        Packed.number(in),
                        Packed.number(in)));
            }
        }
    }

    void forEach(Consumer<FlowRow> sink) {
        byPair.forEach((key, bytes) -> unpack(key, bytes, 0, sink));
    }

    /** Adds the earlier rows that lie in some slots, with today's numbers for their zones and their slots {@code offset} later. */
    void addAll(PackedRows earlier, int[] zoneOf, int offset, IntPredicate slots) {
        List<FlowRow> pair = new ArrayList<>();
        earlier.byPair.forEach((old, bytes) -> {
            long key = key(zoneOf[(int) (old >> Integer.SIZE)], zoneOf[old.intValue()]);
            unpack(key, bytes, offset, row -> {
                if (slots.test(row.slot())) {
                    pair.add(row);
                }
            });
            unpack(key, byPair.getOrDefault(key, new byte[0]), 0, pair::add);
            pair.sort(Comparator.comparingInt(FlowRow::slot));
            put(pair, 0);
        });
    }

    void write(Packed out) {
        out.add(byPair.size());
        byPair.forEach((key, bytes) ->
                out.add((double) (key >> Integer.SIZE)).add(key.intValue()).add(bytes));
    }

    static PackedRows read(ByteBuffer in) {
        NavigableMap<Long, byte[]> byPair = new TreeMap<>();
        for (double left = Packed.number(in); left > 0; left--) {
            byPair.put(key((int) Packed.number(in), (int) Packed.number(in)), Packed.bytes(in));
        }
        return new PackedRows(byPair);
    }
}
