package org.flowmend.geo.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The first rows of a table, from which its columns are recognised. */
public final class Sample {
    /** No sample reads more rows of a table. */
    public static final int MOST_ROWS = 20_000;

    private static final int ROWS = 200;
    private static final int MAX_CHARS = 4_000_000;

    private final Table table;
    private final int most;
    private @Nullable Sample longer;
    private @Nullable Sample body;
    private final List<String> columns;
    private final String crs;
    private final List<String> columnCrs;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<Geometry> geometries = new ArrayList<>();

    public Sample(Table table) {
        this(table, ROWS);
    }

    private Sample(Table table, int most) {
        this.table = table;
        this.most = most;
        try (Rows source = table.open()) {
            columns = source.columns();
            crs = source.crs();
            columnCrs = IntStream.range(0, columns.size()).mapToObj(source::crs).toList();
            take(source);
        }
    }

    /** More rows of the same table, for what shows only in many: whether keys repeat, or which of them match. */
    public Sample longer() {
        if (longer == null) {
            longer = isFull() && most == ROWS ? new Sample(table, MOST_ROWS) : this;
        }
        return longer;
    }

    private Sample(Sample whole, List<List<String>> body) {
        table = whole.table;
        most = whole.most;
        columns = whole.columns;
        crs = whole.crs;
        columnCrs = whole.columnCrs;
        rows.addAll(body);
        geometries.addAll(whole.geometries);
    }

    /** The sample without what is no record: rows that start with a word for a total, and remarks in a single cell. */
    public Sample body() {
        if (body == null) {
            List<List<String>> records =
                    rows.stream().filter(row -> !isFooter(row)).toList();
            body = records.size() == rows.size() || 2 * records.size() < rows.size() ? this : new Sample(this, records);
        }
        return body;
    }

    private boolean isFooter(List<String> row) {
        List<String> filled =
                row.stream().filter(cell -> !cell.isEmpty()).limit(2).toList();
        return filled.size() < 2 ? columns.size() > 2 && geometries.isEmpty() : Labels.isTotal(filled.get(0));
    }

    /** Tops the sample up from another table, if that has the same columns. */
    public void extend(Table other) {
        try (Rows source = other.open()) {
            if (source.columns().equals(columns) && source.crs().equals(crs)) {
                take(source);
            }
        }
    }

    private void take(Rows source) {
        long chars = 0;
        while (!isFull() && chars < MAX_CHARS && source.next()) {
            List<String> row = IntStream.range(0, columns.size())
                    .mapToObj(column -> source.cell(column).toString())
                    .toList();
            chars += row.stream().mapToInt(String::length).sum();
            rows.add(row);
            Geometry geometry = source.geometry();
            if (geometry != null
                    && !geometry.isEmpty()
                    && geometry.getCoordinate().isValid()) {
                geometries.add(geometry);
            }
        }
    }

    public Table table() {
        return table;
    }

    public List<String> columns() {
        return columns;
    }

    public String crs() {
        return crs;
    }

    /** The coordinate system that is stated for the geometries in a column; blank for none. */
    String crs(int column) {
        return columnCrs.get(column);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    public boolean isFull() {
        return rows.size() >= most;
    }

    public boolean hasGeometry() {
        return !geometries.isEmpty();
    }

    /** The geometries that the format gives its rows. */
    public List<Geometry> geometries() {
        return geometries;
    }

    /** The values of a column, row by row. */
    public List<String> all(int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }

    /** The values of a column that are not missing. */
    public List<String> values(int column) {
        return all(column).stream()
                .filter(value -> !Numbers.isMissing(Cell.of(value)))
                .toList();
    }

    /** Its rows, to be read as the table's are. */
    public Rows open() {
        return new ValueRows(columns) {
            @Override
            protected boolean advance() {
                return line() <= rows.size();
            }

            @Override
            protected Object value(int column) {
                return rows.get((int) line() - 1).get(column);
            }

            @Override
            public @Nullable Geometry geometry() {
                return geometries.size() == rows.size() ? geometries.get((int) line() - 1) : null;
            }

            @Override
            public void close() {}
        };
    }

    public boolean isMostlyFilled(int column) {
        return 2 * values(column).size() >= rows.size();
    }

    /** Whether a column has values, and half of them or more pass. */
    public boolean mostly(int column, Predicate<String> test) {
        List<String> values = values(column);
        return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
    }
}
