/**
 * Formats that a database engine reads. A GeoPackage or a Parquet file goes in, and the rows of a query come out. Start
 * at {@code SqlRows}.
 */
package org.flowmend.io.in.internal.sql;
