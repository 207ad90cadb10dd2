package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the command line in this process. */
record Run(int exit, String out, String err) {
    /** Text is split at spaces; a path is one argument. */
    static Run of(Object... parts) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.of(parts)
                .flatMap(part -> part instanceof Path
                        ? Stream.of(part.toString())
                        : Pattern.compile(" ").splitAsStream(part.toString()))
                .toArray(String[]::new);
        int exit = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments);
        return new Run(exit, out.toString(), err.toString());
    }

    static Run succeeding(Object... parts) {
        Run run = of(parts);
        assertThat(run.exit()).as(run.err()).isZero();
        return run;
    }

    static JsonNode json(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }

    static List<Map<String, String>> csv(Path file) throws IOException {
        try (de.siegmar.fastcsv.reader.CsvReader<de.siegmar.fastcsv.reader.NamedCsvRecord> reader =
                de.siegmar.fastcsv.reader.CsvReader.builder().ofNamedCsvRecord(file)) {
            return reader.stream().map(row -> row.getFieldsAsMap()).toList();
        }
    }

    static double number(Path geoPackage, String query) throws SQLException {
        try (Connection db = DriverManager.getConnection("jdbc:sqlite:" + geoPackage);
                Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            assertThat(rows.next()).isTrue();
            return rows.getDouble(1);
        }
    }
}
