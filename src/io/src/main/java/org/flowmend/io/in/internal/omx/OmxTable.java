package org.flowmend.io.in.internal.omx;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.dataset.ChunkedDataset;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.FileLayer;
import org.flowmend.io.in.internal.source.Source;

/** The matrices of an OMX file that have a time each, or one matrix that has none. */
public final class OmxTable extends FileLayer {
    /** The group in which a completed result says how much of each flow is an estimate. */
    public static final String ESTIMATED = "estimated";

    private static final int MAX_ZONES = 20_000;

    /** Deflate packs zeros a thousandfold, and a sparse matrix is mostly zeros. */
    private static final double MAX_RATIO = 1100;

    private final List<String> matrices;
    private final boolean timed;
    private final Lookups ids;
    private final boolean zeros;

    private OmxTable(Source source, List<String> matrices, boolean timed, Lookups ids, Settings settings) {
        super(source, "cell", timed ? "" : matrices.get(0));
        this.matrices = matrices;
        this.timed = timed;
        this.ids = ids;
        this.zeros = settings.get(InputOptions.ABSENT) == InputOptions.Absent.MISSING
                || settings.given(InputOptions.SUPPRESSED_BELOW);
    }

    /** The matrices that the user names; else the only one, or all where each has a time. Others may be costs or distances. */
    public static List<Table> matrices(Source packed, Settings settings) throws IOException {
        Source source = packed.unpacked();
        try (HdfFile file = new HdfFile(source.path())) {
            Map<String, Dataset> all = new TreeMap<>();
            data(file).forEach(node -> {
                if (node instanceof Dataset matrix && !node.isLink() && matrix.getDimensions().length == 2) {
                    all.put(matrix.getName(), matrix);
                }
            });
            List<String> names = List.copyOf(all.keySet());
            boolean series = named(names, settings).isEmpty()
                    && !all.isEmpty()
                    && all.values().stream()
                                    .map(OmxTable::time)
                                    .flatMap(Optional::stream)
                                    .distinct()
                                    .count()
                            == all.size();
            List<String> chosen = series ? names : chosen(source, "matrices", names, settings);
            List<Dataset> matrices =
                    chosen.stream().map(all::get).map(Objects::requireNonNull).toList();
            requireWithinLimits(source, matrices);
            Lookups ids = Lookups.of(file, matrices.get(0).getDimensions(), source, settings);
            return matrices.stream().allMatch(matrix -> time(matrix).isPresent())
                    ? List.of(new OmxTable(source, chosen, true, ids, settings))
                    : chosen.stream()
                            .<Table>map(name -> new OmxTable(source, List.of(name), false, ids, settings))
                            .toList();
        } catch (RuntimeException e) {
            throw failure(source.name(), e);
        } catch (OutOfMemoryError e) {
            throw oversized(source.name(), e);
        }
    }

    private static void requireWithinLimits(Source source, List<Dataset> matrices) {
        int[] shape = matrices.get(0).getDimensions();
        double bytes = 0;
        for (Dataset matrix : matrices) {
            int[] chunk = matrix instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : new int[] {1, 1};
            if (!Arrays.equals(matrix.getDimensions(), shape) || Math.min(shape[0], shape[1]) < 1) {
                throw new InputException(source.name() + ": the matrix " + matrix.getName()
                        + " is empty, or differs in shape from the others.");
            } else if (Math.max(shape[0], shape[1]) > MAX_ZONES) {
                throw new InputException(source.name() + " has more zones than the limit of 20,000.");
            } else if (!matrix.getJavaType().isPrimitive() && !Number.class.isAssignableFrom(matrix.getJavaType())) {
                throw new InputException(source.name() + ": the matrix " + matrix.getName() + " holds no numbers.");
            } else if (8.0 * chunk[0] * Math.max(chunk[1], shape[1])
                    > Runtime.getRuntime().maxMemory() / 10.0) {
                throw new InputException(source.name() + " has chunks larger than the limit of a tenth of the heap.");
            }
            bytes += (double) matrix.getSizeInBytes();
        }
        if (bytes > 2e8 + MAX_RATIO * source.size()) {
            throw new InputException(
                    source.name() + " unpacks to more than the limit of 200 MB plus 1,100 times its size.");
        }
    }

    /** The library reads the parts of HDF5 that OMX's own tools write, and fails in its own words on the others. */
    static InputException failure(String name, RuntimeException cause) {
        return cause instanceof InputException
                        || (cause instanceof IllegalArgumentException
                                && String.valueOf(cause.getMessage()).startsWith("it "))
                ? Source.failure(name + ", as OMX,", cause)
                : new InputException(
                        name
                                + " cannot be read as OMX: it is damaged, or uses a part of HDF5 that is not read, such as a newer index of chunks or another compression than zlib."
                                + " Write it with the openmatrix package, or convert it with h5repack --low=0 --high=1 -f GZIP=1.",
                        cause);
    }

    /** The library allocates whatever size a damaged file declares. */
    static InputException oversized(String name, OutOfMemoryError cause) {
        return new InputException(
                name + " cannot be read: it is damaged, or needs more memory than Java has.", new IOException(cause));
    }

    static Group data(HdfFile file) {
        if (file.getChildren().get("data") instanceof Group group) {
            return group;
        }
        throw new IllegalArgumentException("it has no group called data");
    }

    /** The time in a matrix's attributes, else in its name. */
    static Optional<String> time(Dataset matrix) {
        return Stream.concat(
                        Stream.of("time", "start", "start_time", "date")
                                .map(name -> attribute(matrix, name))
                                .flatMap(Optional::stream)
                                .map(String::valueOf),
                        Stream.of(matrix.getName()
                                .replaceFirst("^\\D*", "")
                                .replaceFirst("^(\\d{4})_(\\d\\d)_(\\d\\d)", "$1-$2-$3")
                                .replaceFirst("^(\\d{8}|[\\d-]{10})_(\\d\\d)_?(\\d\\d)?$", "$1T$2$3")))
                .filter(TimeReader::isTime)
                .findFirst();
    }

    static Optional<Double> number(Dataset dataset, String name) {
        return attribute(dataset, name).filter(Number.class::isInstance).map(value -> ((Number) value).doubleValue());
    }

    private static Optional<Object> attribute(Dataset dataset, String name) {
        return Optional.ofNullable(dataset.getAttributes().get(name))
                .map(Attribute::getData)
                .map(value -> value.getClass().isArray() && Array.getLength(value) > 0 ? Array.get(value, 0) : value);
    }

    @Override
    public Rows read() {
        try {
            return new MatrixRows(this, new HdfFile(source.path()), matrices, timed, ids, zeros);
        } catch (RuntimeException e) {
            throw failure(name(), e);
        }
    }
}
