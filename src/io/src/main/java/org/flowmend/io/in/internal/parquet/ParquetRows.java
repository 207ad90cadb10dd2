package org.flowmend.io.in.internal.parquet;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.format.RowGroup;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.io.in.internal.source.FileTable;
import org.jspecify.annotations.Nullable;

/** The rows of some row groups, with the columns that the file's folders give after its own. */
final class ParquetRows implements Rows {
    private final ParquetTable table;
    private final ParquetTable.Outline outline;
    private final FileChannel file;
    private final Iterator<RowGroup> groups;
    private final List<String> names;
    private final Cell[] cells;
    /** By column, the line that its cell is of. */
    private final long[] filled;

    private @Nullable LeafReader[] readers = {};
    private RowGroup group = new RowGroup();
    private long row;
    private long line;

    ParquetRows(ParquetTable table, ParquetTable.Outline outline, long linesBefore) throws IOException {
        this.table = table;
        this.outline = outline;
        this.groups = outline.groups().iterator();
        this.line = linesBefore;
        Map<String, String> partitions = new LinkedHashMap<>(table.source.partitions());
        outline.columns().forEach(column -> partitions.keySet().removeIf(column.name()::equalsIgnoreCase));
        names = Stream.concat(outline.columns().stream().map(Column::name), partitions.keySet().stream())
                .toList();
        cells = Stream.concat(outline.columns().stream().map(column -> ""), partitions.values().stream())
                .map(Cell::of)
                .toArray(Cell[]::new);
        filled = new long[outline.columns().size()];
        file = FileChannel.open(table.source.file());
    }

    @Override
    public List<String> columns() {
        return names;
    }

    @Override
    public boolean next() {
        line++;
        for (row++; row >= group.getNum_rows(); row = 0) {
            if (!groups.hasNext()) {
                return false;
            }
            group = groups.next();
            readers = new LeafReader[group.getColumnsSize()];
        }
        return true;
    }

    private LeafReader reader(Leaf leaf) {
        LeafReader reader = readers[leaf.chunk()];
        if (reader == null) {
            reader = new LeafReader(file, group.getColumns().get(leaf.chunk()).getMeta_data(), leaf);
            readers[leaf.chunk()] = reader;
        }
        return reader;
    }

    @Override
    public Cell cell(int column) {
        if (column < filled.length && filled[column] != line) {
            try {
                cells[column].set(value(outline.columns().get(column)));
            } catch (RuntimeException | OutOfMemoryError e) {
                throw ParquetTable.failure(table.where(line), e);
            }
            filled[column] = line;
        }
        return cells[column];
    }

    @Override
    public int hash(int column) {
        List<Leaf> leaves =
                column < filled.length ? outline.columns().get(column).leaves() : List.of();
        if (leaves.size() != 1 || !leaves.get(0).lists().isEmpty()) {
            return cell(column).textHash();
        }
        try {
            return reader(leaves.get(0)).hash(row);
        } catch (RuntimeException | OutOfMemoryError e) {
            throw ParquetTable.failure(table.where(line), e);
        }
    }

    private @Nullable Object value(Column column) {
        if (column.leaves().size() == 1) {
            return reader(column.leaves().get(0)).value(row);
        }
        List<@Nullable Object> members = new ArrayList<>();
        column.leaves().forEach(leaf -> members.add(reader(leaf).value(row)));
        return outline.geometries().shape(column.name(), zip(members, column.depth()));
    }

    /** From a list for each member of a struct to a list of structs, {@code depth} lists deep. */
    private static @Nullable Object zip(List<@Nullable Object> members, int depth) {
        if (depth == 0 || !(members.get(0) instanceof List<?> first)) {
            return members.stream().allMatch(Objects::isNull) ? null : members;
        }
        List<@Nullable Object> zipped = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            List<@Nullable Object> inner = new ArrayList<>();
            for (Object member : members) {
                inner.add(member instanceof List<?> list ? list.get(i) : null);
            }
            zipped.add(zip(inner, depth - 1));
        }
        return zipped;
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public String crs(int column) {
        return outline.geometries().crs(names.get(column));
    }

    @Override
    public void close() {
        FileTable.release(file);
    }
}
