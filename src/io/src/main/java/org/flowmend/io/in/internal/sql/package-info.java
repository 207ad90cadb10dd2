/** GeoPackages, which SQLite reads. A file goes in, and the rows of a query come out. Start at {@code GeoPackageTable}. */
package org.flowmend.io.in.internal.sql;
