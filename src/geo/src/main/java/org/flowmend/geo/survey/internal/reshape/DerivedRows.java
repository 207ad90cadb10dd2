package org.flowmend.geo.survey.internal.reshape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/** Rows with one column that is worked out from the others. */
final class DerivedRows extends ForwardingRows {
    private static final int MOST_KNOWN = 10_000;

    private final List<String> columns = new ArrayList<>();
    private final int[] kept;
    private final List<Integer> madeOf;
    private final Map<String, String> known = new HashMap<>();
    private final Function<Rows, String> value;
    private final Cell cell = new Cell();

    /** The new column comes last, and those that it is {@code madeOf} go. */
    DerivedRows(Rows rows, String name, List<Integer> madeOf, Function<Rows, String> value) {
        super(rows);
        this.value = value;
        this.madeOf = madeOf;
        this.kept = IntStream.range(0, rows.columns().size())
                .filter(column -> !madeOf.contains(column))
                .toArray();
        Arrays.stream(kept).mapToObj(rows.columns()::get).forEach(columns::add);
        columns.add(name);
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public Cell cell(int column) {
        return column < kept.length ? rows.cell(kept[column]) : cell.set(derived());
    }

    /** Dates and hours repeat from row to row, so each is worked out once. */
    private String derived() {
        if (madeOf.isEmpty() || known.size() >= MOST_KNOWN) {
            return value.apply(rows);
        }
        StringBuilder key = new StringBuilder();
        madeOf.forEach(column -> key.append(rows.cell(column)).append('\n'));
        return known.computeIfAbsent(key.toString(), any -> value.apply(rows));
    }
}
