package org.flowmend.io.in.internal.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import org.flowmend.geo.table.Rows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;

/** A Parquet file, streamed by DuckDB. It gives every value as text, a geometry as WKT or as WKB in hex. */
public final class ParquetTable extends FileTable {
    private static final String AS_TEXT =
            "SELECT CASE WHEN typeof(COLUMNS(*)) = 'BLOB' AND starts_with(COLUMNS(*)::VARCHAR, '\\x0')"
                    + " THEN hex(COLUMNS(*)::VARCHAR::BLOB) ELSE COLUMNS(*)::VARCHAR END";

    public ParquetTable(Source source) {
        super(source, "row");
    }

    @Override
    public Rows read() throws IOException, SQLException {
        // Brackets keep the name from being taken as a pattern.
        String file = source.file()
                .toAbsolutePath()
                .toString()
                .replaceAll("[*?\\[]", "[$0]")
                .replace("'", "''");
        Properties options = new Properties();
        options.setProperty("jdbc_stream_results", "true");
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("temp_directory", "");
        Connection connection = DriverManager.getConnection("jdbc:duckdb:", options);
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET TimeZone = 'UTC'");
            Map<String, String> systems = GeoParquet.systems(statement, file);
            String from = " FROM (SELECT *" + instants(statement, file) + " FROM read_parquet('" + file + "'))";
            return new SqlRows(this, SqlRows.columnsOf(connection, "SELECT *" + from), connection, AS_TEXT + from) {
                @Override
                public String crs(int column) {
                    return systems.getOrDefault(columns().get(column), "");
                }
            };
        } catch (SQLException | IOException e) {
            release(connection);
            throw e;
        }
    }

    /** Spark writes instants as INT96, a type that does not say so, and that would be read as a time on the local clock. */
    private static String instants(Statement statement, String file) throws SQLException {
        StringJoiner replaced = new StringJoiner(", ", " REPLACE (", ")").setEmptyValue("");
        try (ResultSet columns = statement.executeQuery(
                "SELECT column_name FROM (DESCRIBE FROM read_parquet('" + file + "')) WHERE column_type = 'TIMESTAMP'"
                        + " AND column_name IN (SELECT name FROM parquet_schema('" + file + "') WHERE type = 'INT96')"
                        + " AND EXISTS (FROM parquet_kv_metadata('" + file
                        + "') WHERE key = 'org.apache.spark.sql.parquet.row.metadata')")) {
            while (columns.next()) {
                String column = SqlRows.quoted(columns.getString(1));
                replaced.add(column + "::TIMESTAMPTZ AS " + column);
            }
        }
        return replaced.toString();
    }
}
