package org.flowmend.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/**
 * The peer: {@code --count slots} in SQL. It takes T-Drive's folder, the zones and a file to write. The zones are a
 * square grid in degrees, so it finds a cell by arithmetic, where flowmend tests the polygons.
 */
final class DuckDbCount {
    private static final String SQL = """
            CREATE TABLE flows AS
            WITH firsts AS (
                SELECT id, epoch(time)::BIGINT // 1800 AS slot,
                       arg_min_null(CASE WHEN lon >= $w AND lon < $e AND lat >= $s AND lat < $n
                           THEN floor((lat - $s) / ($n - $s) * $side)::INT * $side
                              + floor((lon - $w) / ($e - $w) * $side)::INT END, time) AS zone
                FROM $fixes
                GROUP BY ALL)
            SELECT a.zone AS origin, b.zone AS destination, to_timestamp(a.slot * 1800) AS time, count(*) AS count
            FROM firsts a JOIN firsts b ON b.id = a.id AND b.slot = a.slot + 1
            WHERE a.zone IS NOT NULL AND b.zone IS NOT NULL GROUP BY ALL;
            COPY flows TO '$out'
            """;

    private DuckDbCount() {}

    private static String fixes(Path traces) {
        return "read_csv('" + traces.toString().replace("'", "''") + "/*.txt', header = false, auto_detect = false,"
                + " delim = ',', columns = {id: 'INT', time: 'TIMESTAMP', lon: 'DOUBLE', lat: 'DOUBLE'})";
    }

    /** T-Drive as one Parquet file. */
    static Path toParquet(Path traces, Path file) throws IOException {
        try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = db.createStatement()) {
            statement.execute(
                    "COPY (FROM " + fixes(traces) + ") TO '" + file.toString().replace("'", "''") + "'");
            return file;
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    public static void main(String[] arguments) throws IOException, SQLException {
        JsonNode cells =
                new ObjectMapper().readTree(Path.of(arguments[1]).toFile()).path("features");
        JsonNode southWest = cells.path(0).at("/geometry/coordinates/0/0");
        JsonNode northEast = cells.path(cells.size() - 1).at("/geometry/coordinates/0/2");
        String sql = SQL.replace("$side", String.valueOf(Math.round(Math.sqrt(cells.size()))))
                .replace("$w", southWest.path(0) + "::DOUBLE")
                .replace("$s", southWest.path(1) + "::DOUBLE")
                .replace("$e", northEast.path(0) + "::DOUBLE")
                .replace("$n", northEast.path(1) + "::DOUBLE")
                .replace("$out", arguments[2].replace("'", "''"))
                .replace("$fixes", fixes(Path.of(arguments[0])));
        try (Connection db = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = db.createStatement()) {
            long start = System.nanoTime();
            statement.execute(sql);
            double seconds = (System.nanoTime() - start) / 1e9;
            try (ResultSet total = statement.executeQuery("SELECT sum(count), version() FROM flows")) {
                total.next();
                System.out.printf(
                        Locale.ROOT,
                        "total %,d (%s; the query alone took %.1f s)%n",
                        total.getLong(1),
                        total.getString(2),
                        seconds);
            }
        }
    }
}
