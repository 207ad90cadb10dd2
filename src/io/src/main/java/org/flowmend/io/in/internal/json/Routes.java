package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The route inside a trip's record: a collection of point features, as in MDS, or a list of objects with coordinates. */
final class Routes {
    private static final Pattern LON = Pattern.compile("(?i)lon|lng|long|longitud[e]?|x");
    private static final Pattern LAT = Pattern.compile("(?i)lat|latitud[e]?|y");
    private static final Pattern TIME = Pattern.compile("(?i).*(time|zeit|date|fecha).*|ts?|.*_at");

    private Routes() {}

    /** The points of a member that is a route; none for any other. */
    static List<JsonNode> points(JsonNode member) {
        JsonNode list = member.isObject() ? member.path("features") : member;
        if (!list.isArray() || !list.path(0).isObject() || position(list.get(0)) == null) {
            return List.of();
        }
        List<JsonNode> points =
                list.valueStream().filter(point -> position(point) != null).toList();
        // MDS does not promise their order.
        ToDoubleFunction<JsonNode> clock = point -> time(point).isNumber()
                ? time(point).doubleValue()
                : instant(time(point).asText());
        return points.stream().mapToDouble(clock).anyMatch(Double::isNaN)
                ? points
                : points.stream().sorted(Comparator.comparingDouble(clock)).toList();
    }

    private static double instant(String text) {
        try {
            return (double) OffsetDateTime.parse(text).toInstant().toEpochMilli();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** The line through the first route among a record's members; null without one. */
    static @Nullable Geometry line(JsonNode record) {
        return record.valueStream()
                .map(Routes::points)
                .filter(points -> !points.isEmpty())
                .findFirst()
                .map(points -> Vertices.line(points.stream()
                        .map(point -> Objects.requireNonNull(position(point)))
                        .toList()))
                .orElse(null);
    }

    static JsonNode time(JsonNode point) {
        return member(point.has("properties") ? point.get("properties") : point, TIME);
    }

    private static @Nullable Coordinate position(JsonNode point) {
        JsonNode pair = point.at("/geometry/coordinates");
        JsonNode holder = point.path("location").isObject() ? point.get("location") : point;
        Coordinate position = new Coordinate(
                GeoJsonShapes.number(pair.isArray() ? pair.path(0) : member(holder, LON)),
                GeoJsonShapes.number(pair.isArray() ? pair.path(1) : member(holder, LAT)));
        return position.isValid() ? position : null;
    }

    private static JsonNode member(JsonNode object, Pattern name) {
        return object.properties().stream()
                .filter(field -> name.matcher(field.getKey()).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(object.path(-1));
    }
}
