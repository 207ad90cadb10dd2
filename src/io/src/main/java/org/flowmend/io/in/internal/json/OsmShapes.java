package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** The shapes in an Overpass answer, whether it lists a way's nodes, its geometry, its centre or its bounds. */
final class OsmShapes {
    private static final Set<String> TYPES = Set.of("node", "way", "relation");

    private final Map<Long, Coordinate> nodes = new HashMap<>();
    private final Map<Long, long[]> ways = new HashMap<>();

    static boolean isElement(JsonNode record) {
        return TYPES.contains(record.path("type").asText()) && record.has("id");
    }

    /** Keeps an element that others may refer to. */
    void remember(JsonNode record) {
        if (isElement(record) && record.has("lat")) {
            nodes.put(record.get("id").asLong(), position(record));
        } else if (isElement(record) && record.has("nodes")) {
            ways.put(
                    record.get("id").asLong(),
                    record.get("nodes")
                            .valueStream()
                            .mapToLong(JsonNode::asLong)
                            .toArray());
        }
    }

    @Nullable
    Geometry shape(JsonNode element) {
        List<Coordinate> own = vertices(element, "id");
        LinearRing ring = own.size() > 3 && own.get(0).equals2D(own.get(own.size() - 1)) ? Vertices.ring(own) : null;
        if (!own.isEmpty()) {
            return ring != null ? Vertices.FACTORY.createPolygon(ring) : Vertices.line(own);
        }
        List<Geometry> members = element.path("members")
                .valueStream()
                .map(member -> vertices(member, "ref"))
                .filter(vertices -> !vertices.isEmpty())
                .map(Vertices::line)
                .toList();
        if (!members.isEmpty()) {
            Polygonizer areas = new Polygonizer(true);
            areas.add(Vertices.FACTORY.buildGeometry(members).union());
            return areas.getPolygons().isEmpty() ? members.get(0) : areas.getGeometry();
        }
        JsonNode box = element.path("bounds");
        return Vertices.FACTORY.createPoint(
                element.has("center")
                        ? position(element.get("center"))
                        : new Coordinate(middle(box, "lon"), middle(box, "lat")));
    }

    private List<Coordinate> vertices(JsonNode element, String idField) {
        long id = element.path(idField).asLong();
        String type = element.path("type").asText();
        Stream<@Nullable Coordinate> vertices = element.has("lat")
                ? Stream.of(position(element))
                : element.has("geometry")
                        ? element.get("geometry").valueStream().map(OsmShapes::position)
                        : LongStream.of(
                                        type.equals("node")
                                                ? new long[] {id}
                                                : type.equals("way") ? ways.getOrDefault(id, new long[0]) : new long[0])
                                .mapToObj(nodes::get);
        return vertices.filter(Objects::nonNull).filter(Coordinate::isValid).toList();
    }

    private static double middle(JsonNode box, String axis) {
        return (GeoJsonShapes.number(box.path("min" + axis)) + GeoJsonShapes.number(box.path("max" + axis))) / 2;
    }

    private static Coordinate position(JsonNode node) {
        return new Coordinate(GeoJsonShapes.number(node.path("lon")), GeoJsonShapes.number(node.path("lat")));
    }
}
