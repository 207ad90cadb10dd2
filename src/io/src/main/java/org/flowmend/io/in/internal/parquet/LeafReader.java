package org.flowmend.io.in.internal.parquet;

import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.flowmend.io.in.internal.source.FileTable;
import org.jspecify.annotations.Nullable;

/** The values of one leaf in one row group. It goes forward only. */
final class LeafReader {
    private final Leaf leaf;
    private final ColumnReader reader;
    private final Decoding decoding;
    private final boolean flat;
    /** The row at whose first value the reader stands. */
    private long row;

    private long left;

    LeafReader(FileChannel file, ColumnMetaData chunk, Leaf leaf) {
        this.leaf = leaf;
        this.reader =
                new ColumnReaderImpl(leaf.descriptor(), new Pages(file, chunk), new PrimitiveConverter() {}, null);
        this.decoding = new Decoding(leaf.element());
        this.flat = leaf.lists().isEmpty();
        this.left = chunk.getNum_values();
    }

    private boolean hasValue() {
        return reader.getCurrentDefinitionLevel() == leaf.defined();
    }

    /** Moves to the next value; false when that is of another row. */
    private boolean step() {
        if (hasValue()) {
            reader.skip();
        }
        reader.consume();
        return --left > 0 && reader.getCurrentRepetitionLevel() > 0;
    }

    private void seek(long wanted) {
        while (row < wanted && left > 0) {
            row += step() ? 0 : 1;
        }
        if (left <= 0) {
            throw new IllegalStateException("a column has fewer values than the file has rows");
        }
    }

    /** A hash of the stored value of a leaf that lies in no list. */
    int hash(long wanted) {
        seek(wanted);
        return !hasValue()
                ? 0
                : switch (leaf.element().getType()) {
                    case BOOLEAN -> Boolean.hashCode(reader.getBoolean());
                    case INT32 -> ~reader.getInteger();
                    case INT64 -> ~Long.hashCode(reader.getLong());
                    case FLOAT -> ~Float.hashCode(reader.getFloat());
                    case DOUBLE -> ~Double.hashCode(reader.getDouble());
                    case INT96, BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
                        reader.getBinary().hashCode();
                };
    }

    /** The value of a row, in as many lists as the leaf lies in. Such a one can be asked for only once. */
    @Nullable
    Object value(long wanted) {
        seek(wanted);
        if (flat) {
            return hasValue() ? decoding.value(reader) : null;
        }
        boolean absent = reader.getCurrentDefinitionLevel() < leaf.lists().get(0) - 1;
        List<List<@Nullable Object>> open = new ArrayList<>(List.of(new ArrayList<>()));
        int values = 0;
        do {
            if (++values > FileTable.MAX_CHARS / 4) {
                throw new IllegalArgumentException("it has a list longer than the limit of two million values");
            }
            open.subList(Math.max(1, reader.getCurrentRepetitionLevel()), open.size())
                    .clear();
            while (reader.getCurrentDefinitionLevel() >= leaf.lists().get(open.size() - 1)) {
                List<@Nullable Object> inner = open.get(open.size() - 1);
                if (open.size() == leaf.lists().size()) {
                    inner.add(hasValue() ? decoding.value(reader) : null);
                    break;
                }
                open.add(new ArrayList<>());
                inner.add(open.get(open.size() - 1));
            }
        } while (step());
        row++;
        return absent ? null : open.get(0);
    }
}
