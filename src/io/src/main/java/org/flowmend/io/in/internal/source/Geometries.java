package org.flowmend.io.in.internal.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;

/** Makes geometries of vertices as files have them: rings left open, lines of one point. */
public final class Geometries {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Geometries() {}

    public static Geometry line(List<Coordinate> vertices) {
        return vertices.size() == 1
                ? FACTORY.createPoint(vertices.get(0))
                : FACTORY.createLineString(vertices.toArray(Coordinate[]::new));
    }

    /** Null when the vertices enclose nothing. */
    public static @Nullable LinearRing ring(List<Coordinate> vertices) {
        if (vertices.size() < 3 || !vertices.stream().allMatch(Coordinate::isValid)) {
            return null;
        }
        CoordinateList closed = new CoordinateList(vertices.toArray(Coordinate[]::new));
        closed.closeRing();
        return FACTORY.createLinearRing(closed.toCoordinateArray());
    }
}
