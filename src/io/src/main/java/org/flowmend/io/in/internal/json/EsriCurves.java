package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.geom.util.AffineTransformation;

/** The curved segments of Esri JSON, as short straight ones: circular arcs (c), elliptic arcs (a) and cubic Béziers (b). */
final class EsriCurves {
    /** With so many steps, the chords of a whole circle lie within 0.03% of its radius from it. */
    private static final int STEPS = 128;

    private EsriCurves() {}

    static List<Coordinate> vertices(JsonNode segments) {
        List<Coordinate> vertices = new ArrayList<>();
        for (JsonNode segment : segments) {
            JsonNode curve = segment.isObject() && !segment.isEmpty()
                    ? segment.elements().next()
                    : segment;
            Coordinate end = point(segment.isObject() ? curve.path(0) : segment);
            if (segment.isObject() && !vertices.isEmpty()) {
                Coordinate start = vertices.get(vertices.size() - 1);
                DoubleFunction<Coordinate> at = segment.has("b")
                        ? bezier(start, point(curve.path(1)), point(curve.path(2)), end)
                        : segment.has("c")
                                ? through(start, point(curve.path(1)), end)
                                : arc(
                                        start,
                                        end,
                                        point(curve.path(1)),
                                        curve.path(3).asBoolean(),
                                        curve.path(4).asDouble(0),
                                        curve.path(6).asDouble(1));
                IntStream.range(1, STEPS)
                        .mapToObj(step -> at.apply((double) step / STEPS))
                        .filter(Coordinate::isValid)
                        .forEach(vertices::add);
            }
            vertices.add(end);
        }
        return vertices;
    }

    private static Coordinate point(JsonNode position) {
        return new Coordinate(GeoJsonShapes.number(position.path(0)), GeoJsonShapes.number(position.path(1)));
    }

    private static DoubleFunction<Coordinate> bezier(
            Coordinate start, Coordinate first, Coordinate second, Coordinate end) {
        return t -> {
            double[] weights = {(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t), 3 * t * t * (1 - t), t * t * t};
            return new Coordinate(
                    weights[0] * start.x + weights[1] * first.x + weights[2] * second.x + weights[3] * end.x,
                    weights[0] * start.y + weights[1] * first.y + weights[2] * second.y + weights[3] * end.y);
        };
    }

    /** Three points in a line have no centre, and give no vertices. */
    private static DoubleFunction<Coordinate> through(Coordinate start, Coordinate inner, Coordinate end) {
        Coordinate centre =
                start.equals2D(end) ? LineSegment.midPoint(start, inner) : Triangle.circumcentre(start, inner, end);
        return arc(start, end, centre, Orientation.index(start, inner, end) == Orientation.CLOCKWISE, 0, 1);
    }

    /** An ellipse is a circle once it is turned back by {@code rotation} and its minor axis is divided by {@code ratio}. */
    private static DoubleFunction<Coordinate> arc(
            Coordinate start, Coordinate end, Coordinate centre, boolean clockwise, double rotation, double ratio) {
        AffineTransformation toCircle = AffineTransformation.translationInstance(-centre.x, -centre.y)
                .rotate(-rotation)
                .scale(1, 1 / ratio);
        AffineTransformation back =
                AffineTransformation.scaleInstance(1, ratio).rotate(rotation).translate(centre.x, centre.y);
        Coordinate from = toCircle.transform(start, new Coordinate());
        double first = Angle.angle(from);
        double turn = Angle.normalizePositive(
                (Angle.angle(toCircle.transform(end, new Coordinate())) - first) * (clockwise ? -1 : 1));
        double sweep = (turn == 0 ? 2 * Math.PI : turn) * (clockwise ? -1 : 1);
        double radius = Math.hypot(from.x, from.y);
        return t -> back.transform(
                new Coordinate(radius * Math.cos(first + t * sweep), radius * Math.sin(first + t * sweep)),
                new Coordinate());
    }
}
