package org.flowmend.io.page;

import java.util.Arrays;

/**
 * Numbers in few bytes, without loss. Each is a base-128 integer, low digits first, whose two lowest bits say whether the
 * rest counts in units of 1, 1e-4 or 1e-8. With both bits set, a rest of 0 is NaN, and 1 announces the 8 bytes of a double.
 */
final class Packed {
    private static final double[] SCALES = {1, 1e4, 1e8};
    private static final int BLANK = 3;
    private static final int DOUBLE = 7;
    /** What a browser still reads exactly once the two bits are added. */
    private static final double LARGEST = 0x1p50;

    private byte[] bytes = new byte[32];
    private int size;

    Packed add(double value) {
        if (Double.isNaN(value)) {
            return whole(BLANK);
        }
        for (int code = 0; code < SCALES.length; code++) {
            double units = Math.rint(value * SCALES[code]);
            if (units >= 0 && units < LARGEST && units / SCALES[code] == value) {
                return whole(4 * (long) units + code);
            }
        }
        whole(DOUBLE);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            put(Double.doubleToLongBits(value) >>> shift);
        }
        return this;
    }

    Packed add(Packed more) {
        for (int i = 0; i < more.size; i++) {
            put(more.bytes[i]);
        }
        return this;
    }

    /** A sum without the digits that only its additions gave it. */
    static double rounded(double sum) {
        double scale = sum >= 0.1 ? SCALES[1] : SCALES[2];
        return Math.rint(sum * scale) / scale;
    }

    byte[] bytes() {
        return Arrays.copyOf(bytes, size);
    }

    private Packed whole(long number) {
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            put(rest | 0x80);
        }
        put(rest);
        return this;
    }

    private void put(long lowByte) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size);
        }
        bytes[size++] = (byte) lowByte;
    }
}
