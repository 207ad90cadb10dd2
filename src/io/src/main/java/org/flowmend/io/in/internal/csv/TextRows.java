package org.flowmend.io.in.internal.csv;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Heading;
import org.flowmend.io.in.internal.source.Heading.Line;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.jspecify.annotations.Nullable;

/** The rows of a text table: those that were read to find its header, then the rest. */
final class TextRows implements Rows {
    private final TextDecoder text;
    private final TextRecords records;
    private final Dialect dialect;
    private final List<String> columns;
    private final int width;
    private final Iterator<Line> early;
    private final Supplier<List<String>> guesses;
    private @Nullable Line held;

    TextRows(TextDecoder text, TextRecords records, Dialect dialect, Heading heading, Supplier<List<String>> guesses) {
        this.text = text;
        this.records = records;
        this.dialect = dialect;
        this.columns = heading.columns();
        this.width = columns.size();
        this.early = heading.rows().iterator();
        this.guesses = guesses;
    }

    Dialect dialect() {
        return dialect;
    }

    boolean isWide() {
        return text.isWide();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public boolean next() {
        held = early.hasNext() ? early.next() : null;
        return held != null || records.next();
    }

    @Override
    public Cell cell(int column) {
        return held == null
                ? records.cell(column)
                : Cell.of(column < held.cells().size() ? held.cells().get(column) : "");
    }

    @Override
    public long line() {
        return held == null ? records.line() : held.number();
    }

    @Override
    public boolean overfull() {
        return (held == null ? records.filled() : held.filled()) > width;
    }

    @Override
    public boolean localNumbers() {
        return dialect.separator() == ';';
    }

    @Override
    public List<String> guesses() {
        return guesses.get();
    }

    @Override
    public void close() {
        FileTable.release(text);
    }
}
