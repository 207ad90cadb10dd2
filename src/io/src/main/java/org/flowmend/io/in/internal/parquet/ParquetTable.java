package org.flowmend.io.in.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;

/** A Parquet file, or some of its row groups. A geometry is WKB in hex, or GeoJSON where it is stored as coordinates. */
public final class ParquetTable extends FileTable {
    /** The footer's length and the magic number end the file. */
    private static final int TAIL = 8;

    private static final long PART_ROWS = 100_000;

    /** What the footer says. */
    record Outline(List<Column> columns, List<RowGroup> groups, GeoParquet geometries) {}

    private final @Nullable Outline part;
    private final long linesBefore;

    public ParquetTable(Source source) {
        this(source, null, 0);
    }

    private ParquetTable(Source source, @Nullable Outline part, long linesBefore) {
        super(source, "row");
        this.part = part;
        this.linesBefore = linesBefore;
    }

    private Outline outline() {
        if (part != null) {
            return part;
        }
        try (FileChannel file = FileChannel.open(source.file())) {
            FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(footer(file)));
            List<Column> columns = Column.of(footer.getSchema());
            return new Outline(columns, footer.getRow_groups(), new GeoParquet(footer, columns));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            throw failure(name(), e);
        }
    }

    private static byte[] footer(FileChannel file) throws IOException {
        if (file.size() < TAIL) {
            throw new EOFException();
        }
        byte[] tail = Pages.read(file, file.size() - TAIL, TAIL);
        String magic = new String(tail, 4, 4, UTF_8);
        int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (magic.equals("PARE")) {
            throw new IOException("it is encrypted");
        } else if (!magic.equals("PAR1")) {
            throw new String(Pages.read(file, 0, 4), UTF_8).equals("PAR1")
                    ? new EOFException()
                    : new IOException("it is no Parquet file");
        } else if (length < 0 || length > file.size() - TAIL) {
            throw new IOException("it is damaged");
        }
        return Pages.read(file, file.size() - TAIL - length, length);
    }

    /** The library fails in many ways on damaged bytes, and allocates whatever size they declare. */
    static InputException failure(String where, Throwable cause) {
        Throwable inner = cause instanceof UncheckedIOException wrapped
                ? Objects.requireNonNullElse(wrapped.getCause(), cause)
                : cause;
        boolean worded = inner instanceof InputException
                || String.valueOf(inner.getMessage()).startsWith("it")
                || inner instanceof EOFException
                || inner instanceof FileSystemException;
        return Source.failure(
                where, worded && inner instanceof Exception own ? own : new IOException("it is damaged", inner));
    }

    @Override
    public Rows read() throws IOException {
        return new ParquetRows(this, outline(), linesBefore);
    }

    @Override
    public List<Table> parts() {
        Outline whole = outline();
        List<Table> parts = new ArrayList<>();
        long before = linesBefore;
        for (int first = 0, end = 0; first < whole.groups().size(); first = end) {
            long rows = 0;
            while (end < whole.groups().size() && rows < PART_ROWS) {
                rows += whole.groups().get(end++).getNum_rows();
            }
            parts.add(new ParquetTable(
                    source,
                    new Outline(whole.columns(), whole.groups().subList(first, end), whole.geometries()),
                    before));
            before += rows;
        }
        // Thousands of small files should not all keep their footers.
        return parts.size() > 1 ? parts : List.of(this);
    }
}
