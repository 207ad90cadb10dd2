package org.flowmend.io.in.internal.omx;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import java.lang.reflect.Array;
import java.util.Iterator;
import java.util.List;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.jspecify.annotations.Nullable;

/** The cells of some matrices, read a band of rows at a time. A zero is an absent row, unless that would mean missing. */
final class MatrixRows extends ValueRows {
    private static final List<String> COLUMNS = List.of("origin", "destination", "count", "time");
    private static final int BAND_CELLS = 1 << 18;

    private final Table table;
    private final HdfFile file;
    private final Iterator<String> names;
    private final Lookups ids;
    private final boolean zeros;
    private @Nullable Dataset matrix;
    private String time = "";
    private double missing;
    private Object[] band = {};
    private int bandStart;
    private int row;
    private int column;
    private @Nullable Number count;

    MatrixRows(Table table, HdfFile file, List<String> names, boolean timed, Lookups ids, boolean zeros) {
        super(COLUMNS.subList(0, timed ? 4 : 3));
        this.table = table;
        this.file = file;
        this.names = names.iterator();
        this.ids = ids;
        this.zeros = zeros;
    }

    @Override
    protected boolean advance() {
        try {
            while (step()) {
                Object cells = band[row - bandStart];
                double value = cells instanceof Object[] boxed
                        ? ((Number) boxed[column]).doubleValue()
                        : Array.getDouble(cells, column);
                // The first cell stands for the matrix, so that a time with no flow stays on the axis.
                // A code such as -999.9 is another number in 32 bits than in 64, and the matrix and its NA may differ
                // in that.
                boolean absent = value == missing
                        || ((float) value == (float) missing
                                && ((float) value == value || (float) missing == missing)
                                && !(cells instanceof int[] || cells instanceof long[]));
                if (value != 0 || absent || zeros || row + column == 0) {
                    count = Double.isNaN(value) || absent ? null : (Number) Array.get(cells, column);
                    return true;
                }
            }
            return false;
        } catch (RuntimeException e) {
            throw OmxTable.failure(table.name(), e);
        } catch (OutOfMemoryError e) {
            throw OmxTable.oversized(table.name(), e);
        }
    }

    /** Moves to the next cell. */
    private boolean step() {
        if (matrix != null && ++column < ids.destinations().size()) {
            return true;
        }
        column = 0;
        if (matrix == null || ++row == ids.origins().size()) {
            if (!names.hasNext()) {
                return false;
            }
            matrix = (Dataset) OmxTable.data(file).getChild(names.next());
            time = OmxTable.time(matrix).orElse("");
            missing = OmxTable.number(matrix, "NA").orElse(Double.NaN);
            row = 0;
        }
        if (row == 0 || row == bandStart + band.length) {
            readBand(matrix);
        }
        return true;
    }

    /** Whole chunks, so that each is unpacked once. */
    private void readBand(Dataset from) {
        int width = ids.destinations().size();
        int chunk = from instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
        int rows = Math.min(ids.origins().size() - row, chunk * Math.max(1, BAND_CELLS / width / chunk));
        bandStart = row;
        if (from.isEmpty()) {
            band = new double[rows][width];
        } else {
            band = (Object[])
                    (rows == ids.origins().size()
                            ? from.getData()
                            : from.getData(new long[] {row, 0}, new int[] {rows, width}));
        }
    }

    @Override
    protected @Nullable Object value(int field) {
        return switch (field) {
            case 0 -> ids.origins().get(row);
            case 1 -> ids.destinations().get(column);
            case 2 -> count;
            default -> time;
        };
    }

    @Override
    public List<String> guesses() {
        return file.getChildren().containsKey(OmxTable.ESTIMATED)
                ? List.of(ids.note(), table.name() + " holds estimates, which are now taken as counts.")
                : List.of(ids.note());
    }

    @Override
    public void close() {
        FileTable.release(file);
    }
}
