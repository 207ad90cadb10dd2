package org.flowmend.io.in.internal.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Heading;
import org.flowmend.io.in.internal.source.LimitedInputStream;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.jspecify.annotations.Nullable;

/** CSV and its kin, however they were saved. */
public final class TextTable extends FileTable {
    private static final int HEAD = 2048;
    private static final int LONG_HEAD = 1 << 17;
    private static final int PART_BYTES = 8 << 20;

    private final Settings settings;

    public TextTable(Source source, Settings settings) {
        super(source, "line");
        this.settings = settings;
    }

    @Override
    public TextRows read() throws IOException {
        return readFromTop(source.open(), settings.find(InputOptions.ENCODING).orElse(null));
    }

    private TextRows readFromTop(InputStream bytes, @Nullable Charset charset) throws IOException {
        TextDecoder text = new TextDecoder(bytes, charset);
        try {
            char[] head = new char[HEAD];
            int length = fill(text, head, 0);
            if (length == HEAD && count(head, length, '\n') < 20) {
                head = Arrays.copyOf(head, LONG_HEAD);
                length = fill(text, head, length);
            }
            if (count(head, Math.min(length, HEAD), '\0') > 20 && count(head, Math.min(length, HEAD), '\1') > 0) {
                throw new InputException(name() + " is no text, nor any other format that is read.");
            }
            Dialect dialect = Dialect.of(head, length, length < head.length, settings.find(InputOptions.SEPARATOR));
            TextRecords records =
                    new TextRecords(this, new PlainLines(head, length, text, dialect.separator()), dialect, 0);
            return rows(
                    text,
                    records,
                    dialect,
                    Heading.read(
                            () -> records.next()
                                    ? new Heading.Line(records.line(), records.texts(), records.filled())
                                    : null,
                            dialect.width()));
        } catch (IOException | RuntimeException e) {
            release(text);
            throw e;
        }
    }

    private TextRows rows(TextDecoder text, TextRecords records, Dialect dialect, Heading heading) {
        return new TextRows(
                text, records, dialect, heading, () -> text.guesses(name(), settings.spelling(InputOptions.ENCODING)));
    }

    private static int fill(TextDecoder text, char[] head, int from) throws IOException {
        int length = from;
        for (int count = 0; count >= 0 && length < head.length; length += Math.max(count, 0)) {
            count = text.read(head, length, head.length - length);
        }
        return length;
    }

    private static int count(char[] head, int length, char wanted) {
        int count = 0;
        for (int i = 0; i < length; i++) {
            count += head[i] == wanted ? 1 : 0;
        }
        return count;
    }

    @Override
    public List<Table> parts() {
        if (source.size() < 2L * PART_BYTES) {
            return List.of(this);
        }
        try (TextRows top = read()) {
            FileSplitter splitter = source.isPlain() && !top.isWide()
                    ? new FileSplitter(source.path(), top.dialect(), PART_BYTES)
                    : null;
            if (splitter == null || !(splitter.isUtf8() || settings.given(InputOptions.ENCODING))) {
                return List.of(this);
            }
            Heading heading = new Heading(top.columns(), List.of());
            return splitter.ranges().stream()
                    .<Table>map(range -> new Part(range, top.dialect(), heading))
                    .toList();
        } catch (IOException e) {
            throw Source.failure(name(), e);
        }
    }

    /** Some whole records of a large file. */
    private final class Part extends FileTable {
        private final FileSplitter.Range range;
        private final Dialect dialect;
        private final Heading heading;

        Part(FileSplitter.Range range, Dialect dialect, Heading heading) {
            super(TextTable.this.source, "line");
            this.range = range;
            this.dialect = dialect;
            this.heading = heading;
        }

        @Override
        public Rows read() throws IOException {
            InputStream bytes =
                    Channels.newInputStream(Files.newByteChannel(source.path()).position(range.from()));
            InputStream part = new LimitedInputStream(bytes, range.to() - range.from(), null);
            Charset charset = settings.find(InputOptions.ENCODING).orElse(StandardCharsets.UTF_8);
            if (range.from() == 0) {
                return readFromTop(part, charset);
            }
            TextDecoder text = new TextDecoder(part, charset);
            PlainLines lines = new PlainLines(new char[0], 0, text, dialect.separator());
            return rows(text, new TextRecords(this, lines, dialect, range.linesBefore()), dialect, heading);
        }
    }
}
