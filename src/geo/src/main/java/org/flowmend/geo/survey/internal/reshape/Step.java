package org.flowmend.geo.survey.internal.reshape;

import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** One change of layout. It is found from a sample, and holds for every table with the same columns. */
@FunctionalInterface
interface Step {
    /** A view of the rows, which it closes with itself. */
    Rows apply(Rows rows, Table table);
}
