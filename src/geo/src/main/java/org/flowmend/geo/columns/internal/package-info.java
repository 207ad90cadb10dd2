/**
 * What cells and the names of columns say, in many languages and notations. A text goes in, and its meaning comes out: a total, a withheld count, a month, a geometry. Start at {@code Labels} or {@code ColumnNames}.
 */
package org.flowmend.geo.columns.internal;
