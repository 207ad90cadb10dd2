package org.flowmend.io.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.features.Layers;
import org.flowmend.io.out.CsvFiles;

/**
 * One table of the report. A cell is a text, a number, a {@link LocalDate} or a {@link YearMonth}; NaN is a blank.
 *
 * @param name that of its file and its sheet
 */
record Sheet(String name, List<String> columns, List<List<Object>> rows) {
    Sheet(String name, String columns) {
        this(name, List.of(columns.split(",", -1)), new ArrayList<>());
    }

    /** Adds a row, in which a list stands for its items. */
    void add(Object... cells) {
        rows.add(Stream.of(cells)
                .flatMap(cell -> cell instanceof List<?> list ? list.stream().map(Object.class::cast) : Stream.of(cell))
                .map(cell -> cell instanceof Double number ? (Object) (Math.rint(number * 1e4) / 1e4) : cell)
                .toList());
    }

    void write(Path csv) throws IOException {
        CsvFiles.table(
                Layers.table(
                        name,
                        columns,
                        rows.stream()
                                .map(row -> row.stream()
                                        .map(cell -> cell instanceof Number ? cell : (Object) cell.toString())
                                        .toList())
                                .toList()),
                csv);
    }
}
