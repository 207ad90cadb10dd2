package org.flowmend.geo.features;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.pipeline.RowSum;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The sums of a published layer over blocks of 1, 16, 256 and 4096 slots. A range of a year of hours is made of fewer
 * than a hundred blocks, which are read one at a time, so neither time nor memory grows with the range.
 *
 * <p>Each block is a numbered part: a stamp, and then the number and the sum of each pair. The directory is a part too,
 * with the slots, the places and the pairs. The stamp tells when the parts were replaced in the middle of a reading.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class PackedSums {
    /** Chooses slots by their first and their last millisecond. */
    @FunctionalInterface
    public interface Slots {
        boolean has(long first, long last);
    }

    static final int VERSION = 1;
    static final int DIRECTORY = 0;
    static final int LEVELS = 4;

    private final IntFunction<Optional<byte[]>> parts;
    private final long stamp;
    private final boolean ofZones;
    private final Wording wording;
    private final long[] bounds;
    private final List<Place> places = new ArrayList<>();

    /** The origin and the destination of each pair in turn, as indices of the places. */
    private final int[] ends;

    private PackedSums(IntFunction<Optional<byte[]>> parts, ByteBuffer in) {
        this.parts = parts;
        stamp = in.getLong();
        ofZones = in.get() != 0;
        ZoneId clock = ZoneId.of(text(in));
        bounds = new long[in.getInt()];
        for (int i = 0; i < bounds.length; i++) {
            bounds[i] = in.getLong();
        }
        Map<String, String> names = new HashMap<>();
        for (int left = in.getInt(); left > 0; left--) {
            String id = text(in);
            names.put(id, text(in));
            Coordinate centre = new Coordinate(in.getDouble(), in.getDouble());
            places.add(new Place(id, Double.isNaN(centre.x) ? null : centre));
        }
        wording = new Wording(names, clock);
        ends = new int[in.getInt()];
        in.asIntBuffer().get(ends);
    }

    /** Empty when there is no directory, or one of another version. */
    public static Optional<PackedSums> open(IntFunction<Optional<byte[]>> parts) {
        return parts.apply(DIRECTORY)
                .map(ByteBuffer::wrap)
                .filter(in -> in.getInt() == VERSION)
                .map(in -> new PackedSums(parts, in));
    }

    private static String text(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** The slots in a block. */
    static int length(int level) {
        return 1 << (4 * level);
    }

    /** The number of the block that holds a slot. */
    static int part(int level, int slot) {
        return 1 + slot / length(level) * LEVELS + level;
    }

    /** False when no symbol of any time can reach the map. */
    public boolean reaches(Screen screen) {
        Envelope all = new Envelope();
        places.forEach(place -> screen.pixel(place).ifPresent(all::expandToInclude));
        return screen.isNear(all);
    }

    /** Sums the layer's rows one by one instead, and takes only the names and the time zone from here. */
    public FlowMap mapOfRows(SimpleFeatureCollection features, Workers workers) {
        return new FlowMap(features, workers, wording);
    }

    /**
     * The sums of the chosen slots and pairs. A zone's total is chosen as its pair with itself. Empty when the parts were
     * replaced meanwhile.
     */
    public Optional<FlowMap> map(Slots slots, BiPredicate<String, String> pairs, Workers workers) {
        int size = bounds.length - 1;
        BitSet chosen = new BitSet(size);
        long covered = 0;
        for (int slot = 0; slot < size; slot++) {
            if (slots.has(bounds[slot], bounds[slot + 1] - 1)) {
                chosen.set(slot);
                covered += bounds[slot + 1] - bounds[slot];
            }
        }
        long start = bounds[Math.max(0, chosen.nextSetBit(0))];
        long end = bounds[chosen.length()];

        FlowSum[] flows = new FlowSum[ofZones ? 0 : ends.length / 2];
        ZoneTotal[] totals = new ZoneTotal[ofZones ? ends.length / 2 : 0];
        for (int part : partsOf(chosen)) {
            workers.checkpoint();
            ByteBuffer in = parts.apply(part).map(ByteBuffer::wrap).orElse(null);
            if (in == null || in.getLong() != stamp) {
                return Optional.empty();
            }
            while (in.hasRemaining()) {
                int pair = in.getInt();
                Place origin = places.get(ends[2 * pair]);
                if (ofZones) {
                    ZoneTotal more =
                            new ZoneTotal(origin, start, end, ZoneTotal.Part.read(in), ZoneTotal.Part.read(in));
                    totals[pair] = totals[pair] == null ? more : totals[pair].plus(more);
                } else {
                    FlowSum more = new FlowSum(origin, places.get(ends[2 * pair + 1]), RowSum.read(in));
                    flows[pair] = flows[pair] == null ? more : flows[pair].add(more);
                }
            }
        }

        List<FlowSum> keptFlows = new ArrayList<>();
        List<ZoneTotal> keptTotals = new ArrayList<>();
        for (int pair = 0; pair < ends.length / 2; pair++) {
            boolean moved = (ofZones ? totals[pair] : flows[pair]) != null;
            if (moved
                    && pairs.test(
                            places.get(ends[2 * pair]).id(),
                            places.get(ends[2 * pair + 1]).id())) {
                if (ofZones) {
                    keptTotals.add(totals[pair]);
                } else {
                    keptFlows.add(flows[pair]);
                }
            }
        }
        return Optional.of(
                new FlowMap(new FlowMap.Summed(ofZones, keptFlows, keptTotals, start, end, covered), wording));
    }

    /** The fewest blocks that make up the chosen slots. */
    private List<Integer> partsOf(BitSet chosen) {
        List<Integer> numbers = new ArrayList<>();
        int slot = chosen.nextSetBit(0);
        while (slot >= 0) {
            int end = chosen.nextClearBit(slot);
            int level = LEVELS - 1;
            while (slot % length(level) != 0 || Math.min(slot + length(level), bounds.length - 1) > end) {
                level--;
            }
            numbers.add(part(level, slot));
            slot = chosen.nextSetBit(slot + length(level));
        }
        return numbers;
    }
}
