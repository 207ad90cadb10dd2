package org.flowmend.io.in.internal.sql;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** The rows of a query, which own its connection. */
class SqlRows extends ValueRows {
    private final Table table;
    private final Connection connection;
    private final ResultSet result;

    SqlRows(Table table, List<String> columns, Connection connection, String query) throws SQLException {
        super(columns);
        this.table = table;
        this.connection = connection;
        this.result = connection.createStatement().executeQuery(query);
    }

    /** A name as SQL reads it, whatever it holds. */
    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** The names of the columns that a query gives. */
    static List<String> columnsOf(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet empty = statement.executeQuery(query + " LIMIT 0")) {
            List<String> names = new ArrayList<>();
            for (int column = 1; column <= empty.getMetaData().getColumnCount(); column++) {
                names.add(empty.getMetaData().getColumnName(column));
            }
            return names;
        }
    }

    @Override
    protected final boolean advance() {
        try {
            return result.next();
        } catch (SQLException e) {
            throw Source.failure(table.name(), e);
        }
    }

    @Override
    protected final @Nullable Object value(int column) {
        try {
            return result.getObject(column + 1);
        } catch (SQLException e) {
            throw Source.failure(table.where(line()), e);
        }
    }

    @Override
    public final void close() {
        FileTable.release(connection);
    }
}
