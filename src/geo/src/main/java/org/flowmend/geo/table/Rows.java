package org.flowmend.geo.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One reading of a table. It starts before the first row. A fault of the source is an {@code InputException}. */
public interface Rows extends AutoCloseable {
    /** The names of the columns; all blank when there is no header. */
    List<String> columns();

    /** Moves to the next row that is not empty; false at the end. */
    boolean next();

    /** A value of this row, valid until {@link #next}. It is empty when the row has none. */
    Cell cell(int column);

    /** A hash of a value of this row. It is equal for equal values in tables of one format. */
    default int hash(int column) {
        return cell(column).textHash();
    }

    /** The number of this row, from 1; for text, of its line. */
    long line();

    /** The geometry that the format gives this row, with x as the easting or longitude. */
    default @Nullable Geometry geometry() {
        return null;
    }

    /** The coordinate system that the source states for its geometry, as a code or WKT; blank when it states none. */
    default String crs() {
        return "";
    }

    /** The coordinate system that the source states for the geometries in a column; blank when it states none. */
    default String crs(int column) {
        return "";
    }

    /** True when this row has values beyond the last column, so that its cells may have shifted. */
    default boolean overfull() {
        return false;
    }

    /** True when the source may come from a place where 1.234 is over a thousand. */
    default boolean localNumbers() {
        return false;
    }

    /** What was guessed about the source so far, in words for the user. */
    default List<String> guesses() {
        return List.of();
    }

    @Override
    void close();
}
