package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.table.Cell;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXYZM;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;

/** GeoJSON's geometries. */
final class GeoJsonShapes {
    private GeoJsonShapes() {}

    /** Null when the node is no geometry. */
    static @Nullable Geometry read(JsonNode node) {
        JsonNode coordinates = node.path("coordinates");
        return switch (node.path("type").asText().strip().toLowerCase(Locale.ROOT)) {
            case "point" -> point(coordinates);
            case "linestring" -> line(coordinates);
            case "polygon" -> polygon(coordinates);
            case "multipoint" -> all(coordinates, GeoJsonShapes::point);
            case "multilinestring" -> all(coordinates, GeoJsonShapes::line);
            case "multipolygon" -> all(coordinates, GeoJsonShapes::polygon);
            case "geometrycollection" -> all(node.path("geometries"), GeoJsonShapes::read);
            default -> null;
        };
    }

    static Geometry all(JsonNode parts, Function<JsonNode, @Nullable Geometry> part) {
        return Vertices.FACTORY.buildGeometry(
                parts.valueStream().map(part).filter(Objects::nonNull).toList());
    }

    private static Geometry point(JsonNode position) {
        return Vertices.FACTORY.createPoint(vertex(position));
    }

    private static Geometry line(JsonNode positions) {
        return Vertices.line(vertices(positions));
    }

    private static @Nullable Geometry polygon(JsonNode rings) {
        LinearRing shell = Vertices.ring(vertices(rings.path(0)));
        LinearRing[] holes = rings.valueStream()
                .skip(1)
                .map(ring -> Vertices.ring(vertices(ring)))
                .filter(Objects::nonNull)
                .toArray(LinearRing[]::new);
        return shell == null ? null : Vertices.FACTORY.createPolygon(shell, holes);
    }

    static List<Coordinate> vertices(JsonNode positions) {
        return positions.valueStream().map(GeoJsonShapes::vertex).toList();
    }

    private static Coordinate vertex(JsonNode position) {
        double x = number(position.path(0));
        double y = number(position.path(1));
        // A third or fourth number may be the time of the vertex.
        return position.size() < 3
                ? new Coordinate(x, y)
                : new CoordinateXYZM(x, y, number(position.path(2)), number(position.path(3)));
    }

    /** NaN for anything but a number, which may be in quotes. */
    static double number(JsonNode node) {
        return node.isNumber() ? node.doubleValue() : Numbers.parse(Cell.of(node.asText()));
    }
}
