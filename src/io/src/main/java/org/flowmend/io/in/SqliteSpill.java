package org.flowmend.io.in;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.function.ObjIntConsumer;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.Spill;
import org.flowmend.io.in.internal.source.FileTable;
import org.jspecify.annotations.Nullable;

/**
 * Spills into a temporary table of SQLite, whose sorter works on disk in little memory. Its files have no name once
 * they are open, so even a killed job leaves none behind.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class SqliteSpill implements Spill {
    private final Connection connection;
    private final PreparedStatement insert;
    private @Nullable ResultSet sorted;
    private boolean more;

    public SqliteSpill() throws SQLException {
        connection = DriverManager.getConnection("jdbc:sqlite::memory:");
        try (Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA temp_store = FILE");
            statement.execute("PRAGMA temp.journal_mode = OFF");
            statement.execute("PRAGMA cache_size = -65536");
            statement.execute("CREATE TEMP TABLE blocks (key INTEGER, block BLOB)");
        }
        connection.setAutoCommit(false);
        insert = connection.prepareStatement("INSERT INTO blocks VALUES (?, ?)");
    }

    @Override
    public void put(int key, byte[] block) {
        try {
            insert.setInt(1, key);
            insert.setBytes(2, block);
            insert.executeUpdate();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public boolean takeNext(ObjIntConsumer<byte[]> blocks) {
        try {
            if (sorted == null) {
                sorted = connection.createStatement().executeQuery("SELECT key, block FROM blocks ORDER BY key");
                more = sorted.next();
            }
            boolean any = more;
            for (int key = any ? sorted.getInt(1) : 0; more && sorted.getInt(1) == key; more = sorted.next()) {
                blocks.accept(sorted.getBytes(2), key);
            }
            return any;
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    @Override
    public void rewind() {
        if (sorted != null) {
            FileTable.release(sorted);
        }
        sorted = null;
    }

    private static InputException failure(SQLException cause) {
        return new InputException(
                "The movements do not fit in memory, and the temporary folder (TMPDIR) cannot take them: "
                        + cause.getMessage(),
                cause);
    }

    @Override
    public void close() {
        FileTable.release(connection);
    }
}
