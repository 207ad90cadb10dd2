package org.flowmend.io.in.internal.csv;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits lines in place for as long as they have no quote and are short, as nearly all of a large export are. The CSV
 * parser, which copies every cell and takes a megabyte for each file, takes over at the first line that is otherwise.
 */
final class PlainLines {
    private static final int BUFFER = 1 << 13;

    private final Reader text;
    private final char separator;
    private final char[] buffer;
    private int start;
    private int end;
    private boolean afterReturn;

    /** {@code head} holds the first {@code length} characters, and {@code text} the rest. */
    PlainLines(char[] head, int length, Reader text, char separator) {
        this.buffer = head.length < BUFFER ? Arrays.copyOf(head, BUFFER) : head;
        this.end = length;
        this.text = text;
        this.separator = separator;
    }

    /** Gives the cells of the next line to {@code record}; false when there is no further plain line. */
    boolean next(TextRecords record) throws IOException {
        do {
            if (afterReturn && start < end) {
                start += buffer[start] == '\n' ? 1 : 0;
                afterReturn = false;
            }
            int stop = split(record);
            if (stop < end) {
                afterReturn = buffer[stop] == '\r';
                start = buffer[stop] == '"' ? start : stop + 1;
                return buffer[stop] != '"';
            }
        } while (refill());
        return false;
    }

    /** Returns where the line ends or has a quote, or else the end of the buffer. */
    private int split(TextRecords record) {
        record.clear();
        char[] chars = buffer;
        char mark = separator;
        int from = start;
        int stop = end;
        // With commas or tabs, one comparison passes over digits and letters.
        char highest = (char) Math.max(mark, '"');
        for (int i = from; i < stop; i++) {
            char c = chars[i];
            if (c > highest) {
                continue;
            }
            if (c == mark) {
                record.add().view(chars, from, i);
                from = i + 1;
            } else if (c <= '"' && (c == '\n' || c == '\r' || c == '"')) {
                record.add().view(chars, from, i);
                return i;
            }
        }
        return end;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        int count = end == buffer.length ? -1 : text.read(buffer, end, buffer.length - end);
        end += Math.max(count, 0);
        return count >= 0;
    }

    /** The text that was not split, or null when all was. */
    @Nullable
    Reader rest() throws IOException {
        if (start == end) {
            return null;
        }
        PushbackReader rest = new PushbackReader(text, end - start);
        rest.unread(buffer, start, end - start);
        return rest;
    }
}
