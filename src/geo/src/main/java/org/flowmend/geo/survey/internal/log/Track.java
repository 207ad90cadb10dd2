package org.flowmend.geo.survey.internal.log;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The entries of one key, unpacked: an object's fixes, or the trips or counts from one place. Reused.
 *
 * <p>A {@link Block} holds them packed, each time and place as its difference from the one before, in as few bytes as
 * that takes: five or six for a fix.
 */
public final class Track {
    /** The parts of a degree in which positions are kept: about 11 m. */
    public static final int UNITS = 10_000;

    private static final double METRES_A_UNIT = 111_200.0 / UNITS;

    /** The codes of values that are not whole. Negative whole ones lie below these. */
    private static final int BLANK = -1;

    private static final int FRACTION = -2;

    public int key;
    public int size;

    /** Whether the key's next track goes on with later entries. A key too large for the heap comes in such pieces. */
    public boolean continued;

    public long[] times = new long[256];
    public int[] places = new int[256];
    public double[] values = new double[0];
    /** For each trip or count, its {@link Tag}. */
    public long[] tags = new long[0];

    /** For each fix, its longitude and latitude in {@link #UNITS} of a degree. */
    public int[] easts = new int[0];

    public int[] norths = new int[0];
    public final Content content;
    private int cursor;

    /** What each entry has beside its time and its place. */
    public enum Content {
        NOTHING,
        VALUES,
        POSITIONS,
        TRIPS,
        COUNTS;

        boolean hasValues() {
            return this == VALUES || this == COUNTS;
        }

        boolean hasTags() {
            return this == TRIPS || this == COUNTS;
        }
    }

    public Track(Content content) {
        this.content = content;
    }

    /** The way between two positions that are near each other. */
    public static double metres(int east, int north, int otherEast, int otherNorth) {
        double across =
                Math.cos(Math.toRadians((double) north / UNITS)) * Math.IEEEremainder(otherEast - east, 360.0 * UNITS);
        return METRES_A_UNIT * Math.sqrt(across * across + (double) (otherNorth - north) * (otherNorth - north));
    }

    /** Adds the entries in the first {@code length} bytes of a block. */
    public void unpack(byte[] bytes, int length) {
        long time = 0;
        int place = 0;
        int east = 0;
        int north = 0;
        for (cursor = 0; cursor < length; size++) {
            if (size == times.length) {
                times = Arrays.copyOf(times, size * 2);
                places = Arrays.copyOf(places, size * 2);
            }
            long step = next(bytes);
            time += (step & 1) == 0 ? (step >> 1) * 1000 : step >> 1;
            place += (int) next(bytes);
            times[size] = time;
            places[size] = place;
            if (content == Content.POSITIONS) {
                if (size >= easts.length) {
                    easts = Arrays.copyOf(easts, times.length);
                    norths = Arrays.copyOf(norths, times.length);
                }
                east += (int) next(bytes);
                north += (int) next(bytes);
                easts[size] = east;
                norths[size] = north;
            }
            if (content.hasTags()) {
                tags = size < tags.length ? tags : Arrays.copyOf(tags, times.length);
                tags[size] = next(bytes);
            }
            if (content.hasValues()) {
                values = size < values.length ? values : Arrays.copyOf(values, times.length);
                long whole = next(bytes);
                values[size] = whole >= 0
                        ? whole
                        : whole == BLANK
                                ? Double.NaN
                                : whole == FRACTION ? Double.longBitsToDouble(next(bytes)) : whole - FRACTION;
            }
        }
    }

    /** Packs the entries with these indexes. */
    public byte[] pack(int[] entries, int from, int to) {
        Block block = new Block();
        for (int i = from; i < to; i++) {
            int entry = entries[i];
            block.add(times[entry], places[entry]);
            if (content == Content.POSITIONS) {
                block.addPosition(easts[entry], norths[entry]);
            }
            if (content.hasTags()) {
                block.addTag(tags[entry]);
            }
            if (content.hasValues()) {
                block.addValue(values[entry]);
            }
        }
        return block.packed();
    }

    /** Removes the entries from a time on, and returns them packed. */
    public byte[] cutOff(long time) {
        int[] later =
                IntStream.range(0, size).filter(entry -> times[entry] >= time).toArray();
        int[] earlier =
                IntStream.range(0, size).filter(entry -> times[entry] < time).toArray();
        byte[] rest = pack(later, 0, later.length);
        byte[] kept = pack(earlier, 0, earlier.length);
        size = 0;
        unpack(kept, kept.length);
        return rest;
    }

    private long next(byte[] bytes) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = bytes[cursor++];
            bits |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
    }

    /** Packed entries of one key. */
    public static final class Block {
        /** The bytes of the heap that an empty one takes. */
        static final int OVERHEAD = 100;

        private static final int MAX_ENTRY = 38;

        byte[] bytes = new byte[MAX_ENTRY + 4];
        int length;
        private long lastTime;
        private int lastPlace;
        private int lastEast;
        private int lastNorth;

        /** Returns by how many bytes it grew. */
        public int add(long time, int place) {
            int grown = length + MAX_ENTRY > bytes.length ? length / 2 + 2 * MAX_ENTRY : 0;
            if (grown > 0) {
                bytes = Arrays.copyOf(bytes, bytes.length + grown);
            }
            long step = time - lastTime;
            put(step % 1000 == 0 ? (step / 1000) << 1 : step << 1 | 1);
            put((long) place - lastPlace);
            lastTime = time;
            lastPlace = place;
            return grown;
        }

        /** Gives the last entry a position, in {@link #UNITS} of a degree. */
        public void addPosition(int east, int north) {
            put((long) east - lastEast);
            put((long) north - lastNorth);
            lastEast = east;
            lastNorth = north;
        }

        /** Gives the last entry a tag, before any value. */
        public void addTag(long tag) {
            put(tag);
        }

        /** Gives the last entry a value, which may be NaN. */
        public void addValue(double value) {
            if (value == Math.rint(value)) {
                put((long) value + (value < 0 ? FRACTION : 0));
            } else if (Double.isNaN(value)) {
                put(BLANK);
            } else {
                put(FRACTION);
                put(Double.doubleToLongBits(value));
            }
        }

        public byte[] packed() {
            return Arrays.copyOf(bytes, length);
        }

        private void put(long number) {
            long bits = (number << 1) ^ (number >> 63);
            byte[] into = bytes;
            int at = length;
            for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
                into[at++] = (byte) (bits | 0x80);
            }
            into[at] = (byte) bits;
            length = at + 1;
        }
    }
}
