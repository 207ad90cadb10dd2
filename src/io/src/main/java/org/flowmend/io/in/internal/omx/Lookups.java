package org.flowmend.io.in.internal.omx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Cell;
import org.flowmend.io.in.internal.source.FileLayer;
import org.flowmend.io.in.internal.source.Source;

/**
 * The ids of the rows and columns of a file's matrices.
 *
 * @param note which lookup was taken, for the user
 */
record Lookups(List<String> origins, List<String> destinations, String note) {
    private static final long MAX_BYTES = 50_000_000;

    static Lookups of(HdfFile file, int[] shape, Source source, Settings settings) {
        Map<String, Dataset> all = new TreeMap<>();
        if (file.getChildren().get("lookup") instanceof Group group) {
            group.forEach(node -> {
                if (node instanceof Dataset lookup
                        && lookup.getDimensions().length == 1
                        && lookup.getSizeInBytes() <= MAX_BYTES) {
                    all.put(lookup.getName(), lookup);
                }
            });
        }
        List<String> named = FileLayer.named(all.keySet(), settings);
        all.keySet().removeIf(name -> !named.isEmpty() && !named.contains(name));
        Optional<Dataset> rows = choose(all.values(), shape, 0, source, settings);
        Optional<Dataset> columns = choose(all.values(), shape, 1, source, settings);
        return new Lookups(
                rows.map(Lookups::texts).orElseGet(() -> numbered(shape[0])),
                columns.map(Lookups::texts).orElseGet(() -> numbered(shape[1])),
                source.name()
                        + rows.map(lookup -> ": the zones are those of the lookup " + lookup.getName() + ".")
                                .orElse(" has no lookup that tells its zones apart, so they are numbered from 1."));
    }

    /** Lookups also group zones into districts. The ids are in one that tells them apart. */
    private static Optional<Dataset> choose(
            Collection<Dataset> all, int[] shape, int axis, Source source, Settings settings) {
        List<Dataset> keys = all.stream()
                .filter(lookup -> lookup.getDimensions()[0] == shape[axis]
                        && OmxTable.number(lookup, "DIM").orElse((double) axis) == axis
                        && Set.copyOf(texts(lookup)).size() == shape[axis])
                .toList();
        List<Dataset> called = keys.stream()
                .filter(lookup -> lookup.getName().matches("(?i)((zone|taz)s?[ _]?(id|no|nr|number|code)?s?|ids?|no)"))
                .toList();
        List<Dataset> likely = called.isEmpty() ? keys : called;
        if (likely.stream().map(Lookups::texts).distinct().count() > 1) {
            throw FileLayer.choice(
                    source, "lookups", likely.stream().map(Dataset::getName).toList(), settings);
        }
        return likely.stream().findFirst();
    }

    private static List<String> numbered(int zones) {
        return IntStream.rangeClosed(1, zones).mapToObj(String::valueOf).toList();
    }

    private static List<String> texts(Dataset lookup) {
        if (lookup.getDataType() instanceof StringData text && lookup instanceof DatasetBase stored) {
            // Python writes UTF-8 and calls it ASCII.
            ByteBuffer bytes = stored.getDataBuffer();
            return IntStream.range(0, lookup.getDimensions()[0])
                    .mapToObj(i -> UTF_8.decode(bytes.slice(bytes.position() + i * text.getSize(), text.getSize()))
                            .toString()
                            .replaceFirst("(?s)\0.*", "")
                            .strip())
                    .toList();
        }
        Object values = lookup.getData();
        return IntStream.range(0, Array.getLength(values))
                .mapToObj(i -> new Cell().set(Array.get(values, i)).toString())
                .toList();
    }
}
