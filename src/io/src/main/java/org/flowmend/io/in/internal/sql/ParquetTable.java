package org.flowmend.io.in.internal.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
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
        String from = " FROM read_parquet('" + file + "')";
        Properties options = new Properties();
        options.setProperty("jdbc_stream_results", "true");
        options.setProperty("autoinstall_known_extensions", "false");
        options.setProperty("temp_directory", "");
        Connection connection = DriverManager.getConnection("jdbc:duckdb:", options);
        try (Statement statement = connection.createStatement()) {
            statement.execute("SET TimeZone = 'UTC'");
            Map<String, String> systems = GeoParquet.systems(statement, file);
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
}
