package org.flowmend.io.in.internal.osm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.io.in.internal.source.Vertices;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.distance.DistanceOp;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/** OpenStreetMap has no polygons for the sea, only coastlines with the water on their right. */
final class Sea {
    /** A coast that an extract cuts off this near the frame, as a share of its shorter side, is led on to it. */
    private static final double REACH = 0.1;

    /** A piece of the frame between coasts, and how often it lies to their right and to their left. */
    private static final class Face {
        final Geometry area;
        final IndexedPointInAreaLocator locator;
        int right;
        int left;

        Face(Geometry area) {
            this.area = area;
            this.locator = new IndexedPointInAreaLocator(area);
        }
    }

    private Sea() {}

    /** Where a coast is broken, what lies on both sides of it is left as land. */
    static List<Geometry> within(Envelope frame, List<Coordinate[]> coasts) {
        Geometry edge = Vertices.FACTORY.toGeometry(frame).getBoundary();
        List<Geometry> lines = new ArrayList<>(List.of(edge));
        Map<Coordinate, Integer> ends = new LinkedHashMap<>();
        for (Coordinate[] coast : coasts) {
            lines.add(Vertices.FACTORY.createLineString(coast));
            ends.merge(coast[0], 1, Integer::sum);
            ends.merge(coast[coast.length - 1], 1, Integer::sum);
        }
        ends.forEach((end, count) -> {
            Coordinate near = DistanceOp.nearestPoints(edge, Vertices.FACTORY.createPoint(end))[0];
            if (count == 1 && frame.contains(end) && near.distance(end) < REACH * frame.minExtent()) {
                Coordinate across = new Coordinate(2 * near.x - end.x, 2 * near.y - end.y);
                lines.add(Vertices.FACTORY.createLineString(new Coordinate[] {end, across}));
            }
        });
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.add(OverlayNGRobust.union(lines));
        Collection<?> areas = polygonizer.getPolygons();
        List<Face> faces = areas.stream()
                .map(Geometry.class::cast)
                .filter(area -> frame.contains(area.getInteriorPoint().getCoordinate()))
                .map(Face::new)
                .toList();
        STRtree index = new STRtree();
        faces.forEach(face -> index.insert(face.area.getEnvelopeInternal(), face));
        for (Coordinate[] coast : coasts) {
            for (int i = 1; i < coast.length; i++) {
                LineSegment step = new LineSegment(coast[i - 1], coast[i]);
                if (step.getLength() > 0) {
                    facesAt(index, step.pointAlongOffset(0.5, -1e-8)).forEach(face -> face.right++);
                    facesAt(index, step.pointAlongOffset(0.5, 1e-8)).forEach(face -> face.left++);
                }
            }
        }
        return faces.stream()
                .filter(face -> face.right > 4L * face.left)
                .map(face -> face.area)
                .toList();
    }

    private static List<Face> facesAt(STRtree index, Coordinate point) {
        List<?> near = index.query(new Envelope(point));
        return near.stream()
                .map(Face.class::cast)
                .filter(face -> face.locator.locate(point) == Location.INTERIOR)
                .toList();
    }
}
