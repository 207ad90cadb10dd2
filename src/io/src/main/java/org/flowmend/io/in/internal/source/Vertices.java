package org.flowmend.io.in.internal.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/** Makes geometries of vertices as files have them: rings left open, lines of one point. */
public final class Vertices {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    private Vertices() {}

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

    /** The polygons that some rings bound. Writers do not all keep to the rings' direction, so a hole is told by lying in an outer ring. */
    public static Geometry polygons(List<List<Coordinate>> outlines) {
        List<Ring> rings = outlines.stream()
                .map(Vertices::ring)
                .filter(Objects::nonNull)
                .map(Ring::new)
                .sorted(Comparator.comparingDouble(ring -> -ring.area))
                .toList();
        STRtree index = new STRtree();
        IntStream.range(0, rings.size())
                .forEach(i -> index.insert(rings.get(i).line.getEnvelopeInternal(), i));
        List<Ring> shells = new ArrayList<>();
        for (int i = 0; i < rings.size(); i++) {
            Ring ring = rings.get(i);
            List<?> near = index.query(new Envelope(ring.line.getCoordinate()));
            int own = i;
            // The smallest ring around it decides: within a hole lies an island.
            near.stream()
                    .map(Integer.class::cast)
                    .filter(other -> other < own)
                    .sorted(Comparator.reverseOrder())
                    .map(rings::get)
                    .filter(other -> other.holds(ring))
                    .findFirst()
                    .filter(other -> !other.isHole)
                    .ifPresentOrElse(
                            shell -> {
                                shell.holes.add(ring.line);
                                ring.isHole = true;
                            },
                            () -> shells.add(ring));
        }
        return FACTORY.buildGeometry(shells.stream()
                .map(shell -> FACTORY.createPolygon(shell.line, shell.holes.toArray(LinearRing[]::new)))
                .toList());
    }

    private static final class Ring {
        final LinearRing line;
        final double area;
        final List<LinearRing> holes = new ArrayList<>();
        boolean isHole;
        private final IndexedPointInAreaLocator inside;

        Ring(LinearRing line) {
            this.line = line;
            this.area = Area.ofRing(line.getCoordinates());
            this.inside = new IndexedPointInAreaLocator(line);
        }

        boolean holds(Ring inner) {
            int points = inner.line.getNumPoints();
            return line.getEnvelopeInternal().covers(inner.line.getEnvelopeInternal())
                    && IntStream.of(0, points / 3, 2 * points / 3)
                            .allMatch(i -> inside.locate(inner.line.getCoordinateN(i)) != Location.EXTERIOR);
        }
    }
}
