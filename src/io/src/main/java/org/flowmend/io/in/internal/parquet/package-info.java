/**
 * Parquet and GeoParquet. Apache Parquet's own library decodes the values; the pages are fetched here, since its file
 * reader needs Hadoop. A column is read only when it is asked for, a page at a time. Start at {@code ParquetTable}.
 */
package org.flowmend.io.in.internal.parquet;
