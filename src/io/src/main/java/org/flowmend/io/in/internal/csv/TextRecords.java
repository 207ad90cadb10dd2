package org.flowmend.io.in.internal.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** The records of delimited text, one at a time in the same cells, so that a row costs no object. */
final class TextRecords extends CsvCallbackHandler<TextRecords> {
    private final Table table;
    private final Dialect dialect;
    private final PlainLines plain;
    /** The parser's records, once the plain lines are over. */
    private @Nullable Iterator<TextRecords> records;

    private long linesBefore;
    private Cell[] cells = new Cell[0];
    private int size;

    private int chars;
    private long line;

    TextRecords(Table table, PlainLines plain, Dialect dialect, long linesBefore) {
        this.table = table;
        this.plain = plain;
        this.dialect = dialect;
        this.line = linesBefore;
    }

    private Iterator<TextRecords> parse(@Nullable Reader text) {
        linesBefore = line;
        return text == null
                ? Collections.emptyIterator()
                : CsvReader.builder()
                        .fieldSeparator(dialect.separator())
                        .skipEmptyLines(false)
                        .allowExtraFields(true)
                        .allowMissingFields(true)
                        .allowExtraCharsAfterClosingQuote(!dialect.padded())
                        .trimWhitespacesAroundQuotes(dialect.padded())
                        .maxBufferSize(FileTable.MAX_CHARS)
                        .build(this, text)
                        .iterator();
    }

    /** Moves to the next record that has a value. */
    boolean next() {
        try {
            while (advance()) {
                if (filled() > 0) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw Source.failure(table.name(), e);
        } catch (UncheckedIOException e) {
            throw Source.failure(table.name(), Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException own) {
                throw own;
            }
            boolean overlong = String.valueOf(e.getCause()).contains("buffer size");
            throw overlong
                    ? tooLong()
                    : Source.failure(table.where(line), e.getCause() instanceof Exception cause ? cause : e);
        }
    }

    private boolean advance() throws IOException {
        if (records == null) {
            if (plain.next(this)) {
                line++;
                return true;
            }
            records = parse(plain.rest());
        }
        boolean more = records.hasNext();
        if (more) {
            records.next();
        }
        return more;
    }

    void clear() {
        size = 0;
    }

    /** A further cell of this record, to be filled. */
    Cell add() {
        if (size == cells.length) {
            if (size >= FileTable.MAX_COLUMNS) {
                throw tooLong();
            }
            widen(size + 1);
        }
        return cells[size++];
    }

    /** A cell of this record; blank beyond its end. */
    Cell cell(int column) {
        if (column >= size) {
            widen(column + 1);
            cells[column].clear();
        }
        return cells[column];
    }

    /** The number of cells up to the last that is not blank. */
    int filled() {
        int filled = size;
        while (filled > 0 && cells[filled - 1].isEmpty()) {
            filled--;
        }
        return filled;
    }

    long line() {
        return line;
    }

    List<String> texts() {
        return Arrays.stream(cells, 0, size).map(Cell::toString).toList();
    }

    private void widen(int width) {
        int old = cells.length;
        if (width > old) {
            cells = Arrays.copyOf(cells, Math.max(width, Math.min(2 * old + 4, FileTable.MAX_COLUMNS)));
            for (int i = old; i < cells.length; i++) {
                cells[i] = new Cell();
            }
        }
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = linesBefore + startingLine;
        size = 0;
        chars = 0;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        chars += length;
        if (chars > FileTable.MAX_CHARS) {
            throw tooLong();
        } else if (quoted) {
            requireClosed(buffer, offset, length);
        }
        add().set(buffer, offset, length);
    }

    /** A quote that is never closed swallows the rows after it: a line of the value then looks like a row. */
    private void requireClosed(char[] buffer, int offset, int length) {
        int separators = -1;
        for (int i = offset; i <= offset + length; i++) {
            if (i == offset + length || buffer[i] == '\n' || buffer[i] == '\r') {
                if (separators == dialect.width() - 1 && dialect.width() > 2) {
                    throw new InputException(table.where(line) + " opens a quote that it does not close.");
                }
                separators = 0;
            } else if (separators >= 0 && buffer[i] == dialect.separator()) {
                separators++;
            }
        }
    }

    private InputException tooLong() {
        return new InputException(String.format(
                Locale.ROOT,
                "%s is longer than the limit of %,d characters and %,d cells. Is a quote left open?",
                table.where(records == null ? line + 1 : line),
                FileTable.MAX_CHARS,
                FileTable.MAX_COLUMNS));
    }

    @Override
    protected RecordType getRecordType() {
        return size == 0 ? RecordType.EMPTY : RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return size;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        setEmpty();
    }

    @Override
    protected void setEmpty() {
        size = 0;
    }

    @Override
    protected TextRecords buildRecord() {
        return this;
    }
}
