package org.flowmend.geo.table;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Numbers in few bytes, without loss. Each is a base-128 integer, low digits first, whose two lowest bits say whether the
 * rest counts in units of 1, 1e-4 or 1e-8. With both bits set, a rest of 0 is NaN, and 1 announces the 8 bytes of a double.
 */
public final class Packed {
    private static final double[] SCALES = {1, 1e4, 1e8};
    private static final int BLANK = 3;
    private static final int DOUBLE = 7;
    /** What a browser still reads exactly once the two bits are added. */
    private static final double LARGEST = 0x1p50;

    private byte[] bytes = new byte[32];
    private int size;

    public Packed add(double value) {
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

    public Packed add(Packed more) {
        for (int i = 0; i < more.size; i++) {
            put(more.bytes[i]);
        }
        return this;
    }

    /** Adds bytes after their number. */
    public Packed add(byte[] more) {
        add(more.length);
        if (size + more.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * size, size + more.length));
        }
        System.arraycopy(more, 0, bytes, size, more.length);
        size += more.length;
        return this;
    }

    /** Reads the next number. */
    public static double number(ByteBuffer in) {
        long bits = 0;
        byte part = -1;
        for (int shift = 0; part < 0; shift += 7) {
            part = in.get();
            bits |= (part & 0x7FL) << shift;
        }
        return bits == BLANK
                ? Double.NaN
                : bits == DOUBLE ? in.getDouble() : (double) (bits >> 2) / SCALES[(int) bits & 3];
    }

    /** Reads the next bytes. */
    public static byte[] bytes(ByteBuffer in) {
        byte[] read = new byte[Objects.checkIndex((int) number(in), in.remaining() + 1)];
        in.get(read);
        return read;
    }

    /** A sum without the digits that only its additions gave it. */
    public static double rounded(double sum) {
        double scale = sum >= 0.1 ? SCALES[1] : SCALES[2];
        return Math.rint(sum * scale) / scale;
    }

    public byte[] bytes() {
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
