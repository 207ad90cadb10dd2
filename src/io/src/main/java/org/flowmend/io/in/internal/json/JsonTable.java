package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** GeoJSON, an Overpass answer, or plain JSON objects. Nested properties, such as tags, become columns of their own. */
public final class JsonTable extends FileTable {
    private static final Set<String> OSM_STRUCTURE =
            Set.of("nodes", "members", "geometry", "center", "bounds", "lat", "lon");

    /** What only a reading of the whole file shows. */
    private record Outline(List<String> columns, String crs, OsmShapes osm, boolean partial) {}

    private final Settings settings;
    private final Map<String, Boolean> endNames = new ConcurrentHashMap<>();
    private @Nullable Outline outline;

    public JsonTable(Source source, Settings settings) {
        super(source, "feature");
        this.settings = settings;
    }

    private TextDecoder text() throws IOException {
        return new TextDecoder(
                source.open(), settings.find(InputOptions.ENCODING).orElse(null));
    }

    private synchronized Outline outline() throws IOException {
        if (outline == null) {
            Set<String> columns = new LinkedHashSet<>();
            OsmShapes osm = new OsmShapes();
            String esri = "";
            try (JsonRecords records = new JsonRecords(name(), text())) {
                for (JsonNode record = records.next(); record != null; record = records.next()) {
                    osm.remember(record);
                    esri = esri.isEmpty() ? EsriShapes.crs(record.path("geometry")) : esri;
                    columns.addAll(values(record).keySet());
                    if (columns.size() > MAX_COLUMNS) {
                        throw new InputException(
                                name() + " has more properties than the limit of " + MAX_COLUMNS + ".");
                    }
                }
                JsonNode outer = records.outer();
                boolean partial = outer.findPath("exceededTransferLimit").asBoolean();
                String crs = outer.at("/crs/properties/name").asText(esri.isEmpty() ? EsriShapes.crs(outer) : esri);
                outline = new Outline(List.copyOf(columns), crs.isEmpty() ? "CRS:84" : crs, osm, partial);
            }
        }
        return outline;
    }

    private static boolean isFeature(JsonNode record) {
        return record.has("properties") || (record.path("geometry").has("type") && !OsmShapes.isElement(record));
    }

    private Map<String, JsonNode> values(JsonNode record) {
        Map<String, JsonNode> values = new LinkedHashMap<>();
        boolean osm = OsmShapes.isElement(record);
        JsonNode own = record.has("properties")
                ? record.get("properties")
                : EsriShapes.isFeature(record) ? record.get("attributes") : record;
        own.properties().stream()
                .filter(field -> !field.getValue().isObject() && !(osm && OSM_STRUCTURE.contains(field.getKey())))
                .forEach(field -> values.put(field.getKey().strip(), field.getValue()));
        own.properties().stream()
                .filter(field -> !(osm && OSM_STRUCTURE.contains(field.getKey()))
                        && !field.getKey().equals("geometry"))
                .forEach(field -> {
                    List<JsonNode> route = Routes.points(field.getValue());
                    if (!route.isEmpty()) {
                        values.remove(field.getKey());
                        if (values.keySet().stream().noneMatch(key -> key.matches("(?i).*(time|start|date|zeit).*"))) {
                            values.put("start_time", Routes.time(route.get(0)));
                        }
                    } else if (isEnd(field.getKey(), field.getValue(), own)) {
                        flatten(field.getKey(), field.getValue(), values);
                    } else {
                        field.getValue()
                                .properties()
                                .forEach(inner -> values.put(
                                        values.containsKey(inner.getKey())
                                                        || inner.getKey().matches("l(at|on|ng).*|id|time.*")
                                                ? field.getKey() + "." + inner.getKey()
                                                : inner.getKey(),
                                        inner.getValue()));
                    }
                });
        if (record.has("properties") && record.has("id")) {
            // A property that is an id says more than the feature's own, which is often a serial number.
            values.putIfAbsent("fid", record.get("id"));
        }
        return values;
    }

    /** Whether an object is one end of a trip: it is called so, or another beside it has the same members. */
    private boolean isEnd(String name, JsonNode object, JsonNode record) {
        if (!object.isObject() || object.isEmpty()) {
            return false;
        }
        for (Map.Entry<String, JsonNode> other : record.properties()) {
            if (!other.getKey().equals(name)
                    && other.getValue().size() == object.size()
                    && other.getValue().has(object.fieldNames().next())) {
                return true;
            }
        }
        return endNames.computeIfAbsent(name, any -> Role.isKnown(name + " station lat"));
    }

    /** Gives every value within an object the names of all that hold it, as in start.station.id. A geometry stays whole. */
    private static void flatten(String path, JsonNode node, Map<String, JsonNode> values) {
        if (node.isObject() && !(node.has("type") && node.has("coordinates"))) {
            node.properties().forEach(inner -> flatten(path + "." + inner.getKey(), inner.getValue(), values));
        } else {
            values.put(path, node);
        }
    }

    @Override
    public Rows read() throws IOException {
        Outline known = outline();
        TextDecoder text = text();
        JsonRecords records = new JsonRecords(name(), text);
        return new ValueRows(known.columns().isEmpty() ? List.of("fid") : known.columns()) {
            private @Nullable JsonNode record;
            private Map<String, JsonNode> values = Map.of();

            @Override
            protected boolean advance() {
                // An element without tags is only a corner of another.
                do {
                    record = records.next();
                } while (record != null && OsmShapes.isElement(record) && !record.has("tags"));
                values = record == null ? Map.of() : values(record);
                return record != null;
            }

            @Override
            protected @Nullable Object value(int column) {
                return plain(values.get(columns().get(column)));
            }

            @Override
            public @Nullable Geometry geometry() {
                if (record == null) {
                    return null;
                } else if (EsriShapes.isFeature(record)) {
                    return EsriShapes.read(record.path("geometry"));
                }
                if (OsmShapes.isElement(record)) {
                    return known.osm().shape(record);
                }
                Geometry own = GeoJsonShapes.read(isFeature(record) ? record.path("geometry") : record);
                return own != null ? own : Routes.line(record);
            }

            @Override
            public String crs() {
                return known.crs();
            }

            @Override
            public List<String> guesses() {
                return Stream.concat(
                                text.guesses(name(), settings.spelling(InputOptions.ENCODING)).stream(),
                                Stream.of(
                                                name()
                                                        + " says that its server had more features than it sent. Check that you have them all.")
                                        .filter(any -> known.partial()))
                        .toList();
            }

            @Override
            public void close() {
                records.close();
            }
        };
    }

    /** A value as a number or a text. */
    static @Nullable Object plain(@Nullable JsonNode value) {
        if (value == null || value.isNull() || value.isMissingNode()) {
            return null;
        }
        return value.isNumber() ? value.numberValue() : value.isValueNode() ? value.asText() : value.toString();
    }
}
