package org.flowmend.geo.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text of one value, without the blanks around it. A reader refills the same cell for every row. */
public final class Cell {
    private char[] own = {};
    private char[] chars = own;
    private int start;
    private int length;

    public static Cell of(String text) {
        return new Cell().set(text);
    }

    /** Takes a copy of part of a buffer. */
    public void set(char[] buffer, int offset, int count) {
        if (count > own.length) {
            own = new char[2 * count];
        }
        System.arraycopy(buffer, offset, own, 0, count);
        view(own, 0, count);
    }

    /** Shows part of a buffer, which must stay as it is for as long as the cell is read. */
    public void view(char[] buffer, int first, int end) {
        int from = first;
        int to = end;
        while (from < to && blank(buffer[from])) {
            from++;
        }
        while (from < to && blank(buffer[to - 1])) {
            to--;
        }
        chars = buffer;
        start = from;
        length = to - from;
    }

    /** Takes a typed value as the text that means the same; null is empty. */
    public Cell set(@Nullable Object value) {
        char[] text = text(value).toCharArray();
        view(text, 0, text.length);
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
            String digits = value.toString();
            return digits.endsWith("0") || digits.indexOf('E') >= 0 ? text(new BigDecimal(digits)) : digits;
        } else if (value instanceof BigDecimal number && Math.abs(number.scale()) < 400) {
            return number.stripTrailingZeros().toPlainString();
        }
        if (value instanceof List<?> list) {
            return list.stream()
                    .map(item -> item == null ? "NULL" : text(item))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof byte[] bytes ? text(bytes) : value == null ? "" : value.toString();
    }

    /** Bytes are text, unless they start as WKB does, which is read in hex. */
    private static String text(byte[] bytes) {
        return bytes.length > 0 && bytes[0] >= 0 && bytes[0] < '\t'
                ? HexFormat.of().withUpperCase().formatHex(bytes)
                : new String(bytes, UTF_8);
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
        return chars[start + index];
    }

    /** Whether it holds exactly this text. */
    public boolean is(String text) {
        if (text.length() != length) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (chars[start + i] != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The hash code of its text as a string. */
    public int textHash() {
        int hash = 0;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + chars[start + i];
        }
        return hash;
    }

    /** Its start, in quotes, for a message. */
    public String quoted() {
        String head = new String(chars, start, Math.min(length, 60)).replaceAll("\\p{Cntrl}", " ");
        return "'" + head + (length > 60 ? "...'" : "'");
    }

    @Override
    public String toString() {
        return new String(chars, start, length);
    }

    /** Whether a struct with these members is one position, as in GeoArrow, and so one cell. */
    public static boolean isPosition(List<String> members) {
        return String.join(",", members).matches("x,y(,z)?(,m)?");
    }
}
