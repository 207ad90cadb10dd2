package org.flowmend.io.gpkg;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.sqlite.NativeLibraryNotFoundException;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteOpenMode;

/** Short statements on a SQLite file. */
final class Sql {
    /** Makes a value of a result's current row. */
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Sql() {}

    /** By URI, since the driver would take a {@code ?} in a plain path for the start of its options. */
    static Connection open(Path file, SQLiteConfig config) throws SQLException {
        return config.createConnection("jdbc:sqlite:" + file.toAbsolutePath().toUri());
    }

    static Connection openToRead(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return open(file, config);
    }

    /** For a file that is thrown away unless all goes well, so it needs no journal. The caller commits. */
    static Connection openDraft(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setPageSize(16_384);
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        Properties settings = config.toProperties();
        // By name, since the driver in GeoServer may be too old to have a method for it.
        settings.setProperty("jdbc.get_generated_keys", "false");
        SQLiteConfig draft = new SQLiteConfig(settings);
        draft.setOpenMode(SQLiteOpenMode.NOMUTEX);
        Connection db = open(file, draft);
        db.setAutoCommit(false);
        return db;
    }

    /** Runs a script that lies beside this class. */
    static void run(Connection db, String script) throws SQLException, IOException {
        try (Statement statement = db.createStatement()) {
            statement.executeUpdate(resource(script));
        }
    }

    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Sql.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    static void update(Connection db, String sql, Object... values) throws SQLException {
        try (PreparedStatement statement = db.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }

    static <T> List<T> list(Connection db, String sql, Row<T> reader) throws SQLException {
        try (Statement statement = db.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
                values.add(reader.read(rows));
            }
            return values;
        }
    }

    /** SQLite unpacks its library and sorts in the temporary folder, so a disk that is full may not be the file's. */
    static IOException failure(Path file, SQLException cause) {
        boolean full = (cause.getErrorCode() & 0xFF) == SQLiteErrorCode.SQLITE_FULL.code;
        boolean noLibrary =
                cause.getCause() instanceof NativeLibraryNotFoundException || cause.getCause() instanceof LinkageError;
        // A sort that fails gives its room back, and a file that fails does not. The two may share a disk.
        boolean temporary = noLibrary
                || (full
                        && file.toAbsolutePath().resolveSibling(".").toFile().getUsableSpace()
                                > Math.max(1 << 20, file.toFile().length()));
        return new IOException(
                temporary
                        ? "The temporary folder is full or cannot be used, so " + file.getFileName()
                                + " cannot be made. Make room in it, or name another with"
                                + " TMPDIR=FOLDER and JAVA_OPTS=-Djava.io.tmpdir=FOLDER."
                        : "Cannot write " + file + ": " + cause.getMessage(),
                cause);
    }
}
