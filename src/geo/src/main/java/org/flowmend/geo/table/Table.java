package org.flowmend.geo.table;

import java.util.List;

/** A named source of rows. It can be read more than once, and by several threads at a time. */
public interface Table {
    /** What messages call it: a path, or the name of a parameter. */
    String name();

    /** Starts to read from the first row. */
    Rows open();

    /** What messages call the row with this {@link Rows#line}. */
    default String where(long line) {
        return name() + " row " + line;
    }

    /** Tables that hold these rows between them, to be read side by side. */
    default List<Table> parts() {
        return List.of(this);
    }

    /** True when the user named only its folder, so that it may hold something else than was asked for. */
    default boolean incidental() {
        return false;
    }

    /** Equal for two tables that read the same data. */
    default String identity() {
        return name();
    }
}
