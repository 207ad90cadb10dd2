package org.flowmend.geo.survey.internal.reshape;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/** A row for each count of a wide row: the columns that are kept, then the count's heading, then the count. */
final class UnpivotedRows extends ForwardingRows {
    private final List<String> columns;
    private final int[] kept;
    private final int[] counts;
    private final List<Cell> labels;
    private final int side;
    private final boolean blankIsAbsent;
    private int at;

    /**
     * @param labels by column of counts, what its heading stands for
     * @param side the column of a matrix's own ids, or {@link Header#ABSENT}. A blank on the diagonal is no row.
     */
    UnpivotedRows(
            Rows rows, List<String> columns, int[] kept, Map<Integer, String> labels, int side, boolean blankIsAbsent) {
        super(rows);
        this.columns = columns;
        this.kept = kept;
        this.counts = labels.keySet().stream().mapToInt(Integer::intValue).toArray();
        this.labels = labels.values().stream().map(Cell::of).toList();
        this.side = side;
        this.blankIsAbsent = blankIsAbsent;
        this.at = counts.length;
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public boolean next() {
        do {
            if (++at >= counts.length) {
                at = 0;
                do {
                    if (!rows.next()) {
                        return false;
                    }
                } while (isRemark());
            }
        } while (isAbsent());
        return true;
    }

    /** A footnote has a text in its first cell and nothing else. */
    private boolean isRemark() {
        return IntStream.range(1, rows.columns().size())
                        .allMatch(column -> rows.cell(column).isEmpty())
                && (side != 0
                        || labels.stream()
                                .noneMatch(label -> label.is(rows.cell(side).toString())));
    }

    private boolean isAbsent() {
        Cell count = rows.cell(counts[at]);
        return (blankIsAbsent && (count.isEmpty() || count.is("-")))
                || (side != ABSENT
                        && Double.isNaN(Numbers.parse(count))
                        && (Numbers.isMissing(count) || count.is("x") || count.is("X"))
                        && labels.get(at).is(rows.cell(side).toString()));
    }

    @Override
    public Cell cell(int column) {
        return column < kept.length
                ? rows.cell(kept[column])
                : column == kept.length ? labels.get(at) : rows.cell(counts[at]);
    }
}
