package org.flowmend.geo.table;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows of a source that has typed values. Only those asked for are turned into text. */
public abstract class ValueRows implements Rows {
    private final List<String> columns;
    private final Cell[] cells;
    private long line;

    protected ValueRows(List<String> columns) {
        this.columns = List.copyOf(columns);
        this.cells = Stream.generate(Cell::new).limit(columns.size()).toArray(Cell[]::new);
    }

    /** Moves the source to its next row; false at the end. */
    protected abstract boolean advance();

    protected abstract @Nullable Object value(int column);

    @Override
    public final List<String> columns() {
        return columns;
    }

    @Override
    public final boolean next() {
        line++;
        return advance();
    }

    @Override
    public final Cell cell(int column) {
        return cells[column].set(value(column));
    }

    @Override
    public long line() {
        return line;
    }
}
