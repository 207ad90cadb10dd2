/**
 * Files as tables: delimited text, JSON, GPX, shapefile, GeoPackage, Parquet, Excel and OMX, also in folders and archives.
 *
 * <p>A reader knows its format and nothing of what the columns mean. It streams, keeps to stated limits, and reports
 * any fault of a file as an {@code InputException} that names it.
 *
 * <p>Paths go in and tables come out. Start at {@link org.flowmend.io.in.Tables}, which chooses among the readers below
 * {@code internal}.
 */
package org.flowmend.io.in;
