package org.flowmend.io.in.internal.source;

import java.io.IOException;
import java.sql.SQLException;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** A table in a file. */
public abstract class FileTable implements Table {
    /** The most columns of any table. */
    public static final int MAX_COLUMNS = 10_000;
    /** The most characters in a row of text, or in one value. */
    public static final int MAX_CHARS = 8_000_000;
    /** The deepest nesting of JSON and XML. */
    public static final int MAX_DEPTH = 100;

    public final Source source;

    private final String unit;

    /** {@code unit} is what the format calls a row. */
    public FileTable(Source source, String unit) {
        this.source = source;
        this.unit = unit;
    }

    public abstract Rows read() throws IOException, SQLException;

    @Override
    public final Rows open() {
        try {
            return read();
        } catch (IOException | SQLException e) {
            throw Source.failure(name(), e);
        }
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public final String where(long line) {
        return name() + " " + unit + " " + line;
    }

    @Override
    public boolean incidental() {
        return source.incidental();
    }

    @Override
    public String identity() {
        return source.identity();
    }

    /** Closes what was only read, so that a failure to do so loses nothing. */
    public static void release(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            System.getLogger(FileTable.class.getName()).log(System.Logger.Level.DEBUG, "Could not close an input", e);
        }
    }
}
