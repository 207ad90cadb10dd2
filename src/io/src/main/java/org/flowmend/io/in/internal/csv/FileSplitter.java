package org.flowmend.io.in.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowmend.io.in.internal.source.Encodings;

/** Where a large text file can be cut between records: at line ends that are not inside quotes. */
final class FileSplitter {
    /** Bytes of the file, and the number of lines before them. */
    record Range(long from, long to, long linesBefore) {}

    private final List<Range> ranges = new ArrayList<>();
    private final Dialect dialect;
    private final int partBytes;
    private Range open = new Range(0, 0, 0);
    private long lines;
    private boolean quoted;
    private boolean justClosed;
    private boolean ascii = true;
    private boolean utf8 = true;
    private byte before = '\n';

    FileSplitter(Path file, Dialect dialect, int partBytes) throws IOException {
        this.dialect = dialect;
        this.partBytes = partBytes;
        byte[] buffer = new byte[1 << 18];
        long offset = 0;
        try (InputStream in = Files.newInputStream(file)) {
            for (int count; (count = in.readNBytes(buffer, 0, buffer.length)) > 0; offset += count) {
                scan(buffer, count, offset);
            }
        }
        ranges.add(new Range(open.from(), offset, open.linesBefore()));
    }

    private void scan(byte[] buffer, int count, long offset) {
        for (int i = 0; i < count; i++) {
            if (buffer[i] <= '"' && buffer[i] != ' ') {
                mark(buffer, i, count, offset);
            }
        }
        before = previous(buffer, count);
    }

    private void mark(byte[] buffer, int at, int count, long offset) {
        byte b = buffer[at];
        byte last = previous(buffer, at);
        if (b == '"') {
            boolean opens = last == dialect.separator() || last == '\n' || last == '\r' || (last == '"' && justClosed);
            justClosed = quoted;
            quoted = !quoted && opens;
        } else if (b == '\r' || b == '\n') {
            lines += b == '\n' && last == '\r' ? 0 : 1;
            if (b == '\n' && !quoted && offset + at - open.from() >= partBytes) {
                ranges.add(new Range(open.from(), offset + at + 1, open.linesBefore()));
                open = new Range(offset + at + 1, 0, lines);
            }
        } else if (b < 0 && ascii) {
            ascii = false;
            utf8 = Encodings.guess(ByteBuffer.wrap(buffer, at, count - at)).equals(StandardCharsets.UTF_8);
        }
    }

    /** The byte before, past any padding. */
    private byte previous(byte[] buffer, int at) {
        int i = at - 1;
        while (dialect.padded() && i >= 0 && buffer[i] == ' ') {
            i--;
        }
        return i < 0 ? before : buffer[i];
    }

    List<Range> ranges() {
        return ranges;
    }

    /** In another encoding the parts might each guess differently. */
    boolean isUtf8() {
        return utf8;
    }
}
