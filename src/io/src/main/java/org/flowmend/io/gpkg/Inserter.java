package org.flowmend.io.gpkg;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Appends rows to a table whose first column is a generated key, many in one statement. Binding a value is what takes
 * the time, so one that a column has in all rows of a statement, such as a slot's time or a blank, is bound once.
 */
final class Inserter implements AutoCloseable {
    private static final int ROWS = 64;

    /** So many rows, and the columns whose value they share. */
    private record Form(int rows, BitSet shared) {}

    private final Connection db;
    private final String table;
    private final int columns;
    private final @Nullable Object[][] rows;
    private final Map<Form, PreparedStatement> statements = new HashMap<>();
    private int size;

    /** {@code table} goes into SQL as it is. {@code columns} leaves out the key. */
    Inserter(Connection db, String table, int columns) {
        this.db = db;
        this.table = table;
        this.columns = columns;
        rows = new Object[ROWS][columns];
    }

    /** Adds a row, whose values are all to be set in the array that is returned. */
    @Nullable
    Object[] next() throws SQLException {
        if (size == ROWS) {
            flush();
        }
        return rows[size++];
    }

    /** Writes the rows that are waiting. */
    void flush() throws SQLException {
        if (size == 0) {
            return;
        }
        BitSet shared = new BitSet(columns);
        for (int column = 0; column < columns; column++) {
            shared.set(column, isShared(column));
        }
        PreparedStatement insert = statement(new Form(size, shared));
        int parameter = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < columns; column++) {
                if (row == 0 || !shared.get(column)) {
                    insert.setObject(++parameter, rows[row][column]);
                }
            }
        }
        insert.executeUpdate();
        size = 0;
    }

    private boolean isShared(int column) {
        for (int row = 1; row < size; row++) {
            if (!Objects.equals(rows[row][column], rows[0][column])) {
                return false;
            }
        }
        return true;
    }

    /** The first row's parameters are numbered 1 and up, and later rows refer to those that they share. */
    private PreparedStatement statement(Form form) throws SQLException {
        if (!statements.containsKey(form)) {
            StringJoiner sql = new StringJoiner(", ", "INSERT INTO " + table + " VALUES ", "");
            for (int row = 0; row < form.rows(); row++) {
                StringJoiner values = new StringJoiner(", ", "(NULL, ", ")");
                for (int column = 0; column < columns; column++) {
                    values.add(row > 0 && form.shared().get(column) ? "?" + (column + 1) : "?");
                }
                sql.add(values.toString());
            }
            statements.put(form, db.prepareStatement(sql.toString()));
        }
        return Objects.requireNonNull(statements.get(form));
    }

    @Override
    public void close() throws SQLException {
        for (PreparedStatement statement : statements.values()) {
            statement.close();
        }
    }
}
