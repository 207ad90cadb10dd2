package org.flowmend.io.out;

import io.jhdf.HdfFile;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableAttributeImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.StringData;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.io.in.internal.omx.OmxTable;

/**
 * Writes a result as Open Matrix 0.2: under {@code data} a matrix of flows for each slot, and the ids in the lookup
 * {@code zone}. Where a slot has estimates, a matrix of the same name under {@code estimated} holds that part of each
 * flow. The rows are held, at 12 bytes each, and all matrices pass through one buffer.
 */
public final class OmxFile {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern(
                    "'flow_'uuuuMMdd'T'HHmmss'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int CHUNK_CELLS = 1 << 15;
    private static final double MAX_CELLS = 1e10;

    /** The cells of one matrix that have a row. */
    private static final class Cells {
        int[] places = new int[8];
        double[] values = new double[8];
        int size;

        void add(int place, double value) {
            if (size == places.length) {
                places = Arrays.copyOf(places, size + size / 2);
                values = Arrays.copyOf(values, places.length);
            }
            places[size] = place;
            values[size++] = value;
        }
    }

    private final Result result;
    private final int zones;
    private final double[][] buffer;

    private OmxFile(Result result) {
        this.result = result;
        this.zones = result.zones().size();
        double cells = (double) zones * zones;
        if (cells * result.axis().size() > MAX_CELLS
                || 8 * cells >= Integer.MAX_VALUE
                || 16 * cells + 24.0 * result.rowCount() > Runtime.getRuntime().maxMemory() / 2.0) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "OMX holds every cell, and %,d zones in %,d slots are too many for it or for this heap. Choose larger zones, longer slots or another format.",
                    zones,
                    result.axis().size()));
        }
        this.buffer = new double[zones][zones];
    }

    public static void write(Result result, Path file) throws IOException {
        OmxFile omx = new OmxFile(result);
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            omx.describe(hdf);
            omx.addMatrices(hdf);
        } catch (HdfException e) {
            throw new IOException(
                    file + " cannot be written: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    private void describe(WritableHdfFile hdf) {
        hdf.removeAttribute("_jHDF");
        hdf.getAttributes().put("OMX_VERSION", new WritableAttributeImpl("OMX_VERSION", hdf, "0.2") {
            @Override
            public DataType getDataType() {
                return ascii(4);
            }
        });
        hdf.putAttribute("OMX_CREATED_WITH", "flowmend");
        hdf.putAttribute("SHAPE", new int[] {zones, zones});
        hdf.putAttribute("timezone", result.axis().zone().getId());
        List<String> ids =
                IntStream.range(0, zones).mapToObj(result.zones()::id).toList();
        boolean numbers = ids.stream().allMatch(id -> id.matches("0|[1-9]\\d{0,8}"));
        hdf.putGroup("lookup")
                .putDataset(
                        "zone",
                        numbers ? ids.stream().mapToInt(Integer::parseInt).toArray() : ids.toArray(String[]::new));
    }

    /** The type of a text in ASCII. The library marks all as UTF-8, and the format's validator takes no such version. */
    private static DataType ascii(int bytes) {
        byte[] message = {0x10 | StringData.CLASS_ID, 0, 0, 0, (byte) bytes, 0, 0, 0};
        return new StringData(ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN)) {
            @Override
            public ByteBuffer toBuffer() {
                return ByteBuffer.wrap(message);
            }
        };
    }

    private void addMatrices(WritableHdfFile hdf) {
        List<Cells> flows =
                Stream.generate(Cells::new).limit(result.axis().size()).toList();
        Map<Integer, Cells> estimates = new TreeMap<>();
        result.forEachRow(row -> {
            int place = row.origin() * zones + row.destination();
            flows.get(row.slot()).add(place, row.flow());
            double estimated = row.flow() - (row.observed() > 0 ? row.observed() : 0);
            if (row.status() != Status.OBSERVED && estimated > 0) {
                estimates.computeIfAbsent(row.slot(), slot -> new Cells()).add(place, estimated);
            }
        });
        WritableGroup data = hdf.putGroup("data");
        for (int slot = 0; slot < flows.size(); slot++) {
            addMatrix(data, slot, flows.get(slot), result.absentIsMissing() ? Double.NaN : 0);
        }
        if (!estimates.isEmpty()) {
            WritableGroup estimated = hdf.putGroup(OmxTable.ESTIMATED);
            estimates.forEach((slot, cells) -> addMatrix(estimated, slot, cells, 0));
        }
    }

    private void addMatrix(WritableGroup group, int slot, Cells cells, double absent) {
        Instant start = Instant.ofEpochMilli(result.axis().start(slot));
        DatasetCreationOptions chunked = DatasetCreationOptions.builder()
                .chunkDimensions(Math.max(1, Math.min(zones, CHUNK_CELLS / zones)), zones)
                .deflate(1)
                .build();
        WritableDatasetImpl matrix = new WritableDatasetImpl(buffer, NAME.format(start), group, chunked) {
            @Override
            public long write(HdfFileChannel channel, long position) {
                Arrays.stream(buffer).forEach(row -> Arrays.fill(row, absent));
                for (int i = 0; i < cells.size; i++) {
                    buffer[cells.places[i] / zones][cells.places[i] % zones] = cells.values[i];
                }
                return super.write(channel, position);
            }
        };
        matrix.putAttribute("time", start.toString());
        matrix.putAttribute(
                "time_end", Instant.ofEpochMilli(result.axis().end(slot)).toString());
        matrix.putAttribute("NA", Double.NaN);
        group.putDataset(matrix.getName(), matrix);
    }
}
