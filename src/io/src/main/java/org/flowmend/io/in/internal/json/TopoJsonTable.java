package org.flowmend.io.in.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileLayer;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** An object of a TopoJSON file, with a row for each of its geometries. */
public final class TopoJsonTable extends FileLayer {
    private static final Pattern SIGN =
            Pattern.compile("(?s)[^\\[{]*\\{.*(\"type\"\\s*:\\s*\"Topology\"|\"arcs\"\\s*:\\s*\\[).*");

    private final Topology topology;
    private final List<JsonNode> features;

    private TopoJsonTable(Source source, Topology topology, String object) {
        super(source, "feature", topology.objects.size() > 1 ? object : "");
        this.topology = topology;
        this.features = topology.objects.getOrDefault(object, List.of());
    }

    /** Whether a JSON file starts as a topology does. */
    public static boolean isTopology(Source source) throws IOException {
        try (InputStream in = source.open()) {
            return SIGN.matcher(new String(in.readNBytes(2048), UTF_8)).matches();
        }
    }

    /** Its only object, or those that the user names. */
    public static List<Table> objects(Source source, Settings settings) throws IOException {
        try (TextDecoder text = new TextDecoder(
                source.open(), settings.find(InputOptions.ENCODING).orElse(null))) {
            Topology topology = new Topology(source.name(), text);
            return chosen(source, "objects", List.copyOf(topology.objects.keySet()), settings).stream()
                    .<Table>map(object -> new TopoJsonTable(source, topology, object))
                    .toList();
        }
    }

    @Override
    public Rows read() {
        Set<String> names = new LinkedHashSet<>();
        features.forEach(feature -> feature.path("properties").fieldNames().forEachRemaining(names::add));
        if (names.size() > MAX_COLUMNS) {
            throw new InputException(name() + " has more properties than the limit of " + MAX_COLUMNS + ".");
        }
        // Unlike that of a GeoJSON feature, the id is mostly a code, which the tools move out of the properties.
        String id = names.contains("id") ? "fid" : "id";
        if (names.isEmpty() || features.stream().anyMatch(feature -> feature.has("id"))) {
            names.add(id);
        }
        return new ValueRows(List.copyOf(names)) {
            private int at = -1;

            @Override
            protected boolean advance() {
                return ++at < features.size();
            }

            @Override
            protected @Nullable Object value(int column) {
                String name = columns().get(column);
                JsonNode value = features.get(at).path("properties").get(name);
                return JsonTable.plain(
                        value == null && name.equals(id) ? features.get(at).get("id") : value);
            }

            @Override
            public @Nullable Geometry geometry() {
                return topology.shape(features.get(at));
            }

            @Override
            public String crs() {
                return topology.crs();
            }

            @Override
            public void close() {}
        };
    }
}
