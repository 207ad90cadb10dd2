package org.flowmend.io.in.internal.excel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Heading;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet that are not empty, as text. A cell that is merged downwards counts in each of its rows. */
final class SheetLines {
    private record Merged(int lastRow, String text) {}

    private final Iterator<Row> rows;
    private final CellTexts texts;
    private final Map<Integer, List<CellRangeAddress>> mergesByRow;
    private final Map<Integer, Merged> open = new HashMap<>();

    SheetLines(Iterator<Row> rows, CellTexts texts, List<CellRangeAddress> merges) {
        this.rows = rows;
        this.texts = texts;
        this.mergesByRow = merges.stream().collect(Collectors.groupingBy(range -> range.getFirstRow() + 1));
    }

    /** Null at the end. */
    Heading.@Nullable Line next() {
        while (rows.hasNext()) {
            Row row = rows.next();
            List<String> cells = new ArrayList<>();
            for (int column = 0; column < row.getCellCount(); column++) {
                cells.add(texts.text(row.getCell(column)));
            }
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            if (cells.size() > FileTable.MAX_COLUMNS) {
                throw new IllegalArgumentException("it has more columns than the limit of " + FileTable.MAX_COLUMNS);
            } else if (!cells.isEmpty()) {
                fillMerged(row.getRowNum(), cells);
                return new Heading.Line(row.getRowNum(), cells, cells.size());
            }
        }
        return null;
    }

    private void fillMerged(int row, List<String> cells) {
        open.values().removeIf(merged -> merged.lastRow() < row);
        open.forEach((column, merged) -> {
            while (cells.size() <= column) {
                cells.add("");
            }
            cells.set(column, merged.text());
        });
        for (CellRangeAddress range : mergesByRow.getOrDefault(row, List.of())) {
            if (range.getFirstColumn() >= 0 && range.getFirstColumn() < cells.size()) {
                open.put(range.getFirstColumn(), new Merged(range.getLastRow() + 1, cells.get(range.getFirstColumn())));
            }
        }
    }
}
