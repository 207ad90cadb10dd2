package org.flowmend.geo.table;

import java.math.BigDecimal;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The text of one value, without the blanks around it. A reader refills the same cell for every row. */
public final class Cell {
    private char[] chars = new char[32];
    private int length;

    public static Cell of(String text) {
        return new Cell().set(text);
    }

    /** Takes a copy of part of a buffer. */
    public void set(char[] buffer, int offset, int count) {
        int from = offset;
        int to = offset + count;
        while (from < to && blank(buffer[from])) {
            from++;
        }
        while (from < to && blank(buffer[to - 1])) {
            to--;
        }
        length = to - from;
        if (length > chars.length) {
            chars = new char[2 * length];
        }
        System.arraycopy(buffer, from, chars, 0, length);
    }

    /** Takes a typed value as the text that means the same; null is empty. */
    public Cell set(@Nullable Object value) {
        char[] text = text(value).toCharArray();
        set(text, 0, text.length);
        return this;
    }

    public void clear() {
        length = 0;
    }

    @SuppressWarnings("JavaUtilDate") // GeoTools gives times as these
    private static String text(@Nullable Object value) {
        if (value instanceof java.sql.Date || value instanceof java.sql.Time) {
            return value.toString();
        } else if (value instanceof Date date) {
            return java.time.Instant.ofEpochMilli(date.getTime()).toString();
        } else if ((value instanceof Double || value instanceof Float)
                && Double.isFinite(((Number) value).doubleValue())) {
            return text(new BigDecimal(value.toString()));
        } else if (value instanceof BigDecimal number && Math.abs(number.scale()) < 400) {
            return number.stripTrailingZeros().toPlainString();
        }
        return value == null ? "" : value.toString();
    }

    private static boolean blank(char c) {
        return c <= ' ' || (c >= 0xA0 && (c == 0xFEFF || c == 0x200B || Character.isSpaceChar(c)));
    }

    public int length() {
        return length;
    }

    public boolean isEmpty() {
        return length == 0;
    }

    public char charAt(int index) {
        return chars[index];
    }

    /** Whether it holds exactly this text. */
    public boolean is(String text) {
        if (text.length() != length) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (chars[i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The hash code of its text as a string. */
    public int textHash() {
        int hash = 0;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + chars[i];
        }
        return hash;
    }

    /** Its start, in quotes, for a message. */
    public String quoted() {
        String start = new String(chars, 0, Math.min(length, 60)).replaceAll("\\p{Cntrl}", " ");
        return "'" + start + (length > 60 ? "...'" : "'");
    }

    @Override
    public String toString() {
        return new String(chars, 0, length);
    }
}
