package org.flowmend.io.update;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.flowmend.core.flows.FlowCounts;

/** Numbers, text and tables of counts as bytes. A whole number takes a byte for each seven bits, the lowest first. */
final class Packing {
    private static final int BLANK = 1;
    private static final int FRACTION = 2;

    private byte[] bytes = new byte[1024];
    private int length;

    Packing number(long number) {
        room(10);
        long bits = number;
        for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
            bytes[length++] = (byte) (bits | 0x80);
        }
        bytes[length++] = (byte) bits;
        return this;
    }

    Packing bytes(byte[] more) {
        number(more.length).room(more.length);
        System.arraycopy(more, 0, bytes, length, more.length);
        length += more.length;
        return this;
    }

    Packing text(String text) {
        return bytes(text.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * For each pair its origin, destination and number of entries; for each entry the slots since the last, times four,
     * plus its flags, and then its count, or the bits of one that is not whole.
     */
    Packing cells(FlowCounts cells) {
        for (int pair = 0; pair < cells.pairs(); pair++) {
            number(cells.origin(pair))
                    .number(cells.destination(pair))
                    .number(cells.first(pair + 1) - cells.first(pair));
            for (int entry = cells.first(pair), slot = 0; entry < cells.first(pair + 1); slot = cells.slot(entry++)) {
                double value = cells.value(entry);
                boolean whole = value == Math.rint(value) && value < 1e18;
                number(4L * (cells.slot(entry) - slot) + (cells.blank(entry) ? BLANK : 0) + (whole ? 0 : FRACTION));
                number(whole ? (long) value : Double.doubleToLongBits(value));
            }
        }
        return this;
    }

    private void room(int more) {
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + more, length + length / 2));
        }
    }

    byte[] packed() {
        return Arrays.copyOf(bytes, length);
    }

    static long readNumber(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte part = in.get();
            bits |= (part & 0x7FL) << shift;
            if (part >= 0) {
                return bits;
            }
        }
    }

    static byte[] readBytes(ByteBuffer in) {
        int size = Math.toIntExact(readNumber(in));
        ByteBuffer slice = in.slice(in.position(), size);
        byte[] read = new byte[size];
        slice.get(read);
        in.position(in.position() + size);
        return read;
    }

    static String readText(ByteBuffer in) {
        return new String(readBytes(in), StandardCharsets.UTF_8);
    }

    /** {@code zoneOf} gives today's number of each zone. */
    static FlowCounts readCells(ByteBuffer in, int[] zoneOf, int slots) {
        FlowCounts.Builder cells = new FlowCounts.Builder(zoneOf.length, slots);
        while (in.hasRemaining()) {
            int origin = zoneOf[(int) readNumber(in)];
            int destination = zoneOf[(int) readNumber(in)];
            int slot = 0;
            for (long left = readNumber(in); left > 0; left--) {
                long step = readNumber(in);
                long value = readNumber(in);
                slot = Objects.checkIndex(slot + (int) (step / 4), slots);
                cells.add(
                        origin,
                        destination,
                        slot,
                        (step & FRACTION) == 0 ? (double) value : Double.longBitsToDouble(value));
                if ((step & BLANK) != 0) {
                    cells.addBlank(origin, destination, slot);
                }
            }
        }
        return cells.build();
    }
}
