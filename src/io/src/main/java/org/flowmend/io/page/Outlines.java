package org.flowmend.io.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.basemap.BaseMap;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The zones' areas as GeoJSON nests a MultiPolygon, simplified only where they have too many points for a page. */
final class Outlines {
    private static final int FINEST = 50_000;
    private static final int COARSEST = 100;

    private Outlines() {}

    /** A zone that is a point, or too small to keep an area, has no polygons. */
    static List<List<double[][][]>> of(Zones zones, int mostPoints) {
        List<Geometry> exact =
                IntStream.range(0, zones.size()).mapToObj(zones::geometry).toList();
        Envelope extent = new Envelope();
        exact.forEach(shape -> extent.expandToInclude(shape.getEnvelopeInternal()));
        List<Geometry> shapes = exact;
        for (int parts = FINEST; parts >= COARSEST && points(shapes) > mostPoints; parts /= 2) {
            double tolerance = extent.getDiameter() / parts;
            shapes = shapes.stream().map(shape -> simplified(shape, tolerance)).toList();
        }
        return shapes.stream().map(Outlines::polygons).toList();
    }

    /** Each shape as its kind, its name and its rings; a line is one ring, and a point a ring of one position. */
    static List<List<Object>> of(BaseMap map) {
        return map.shapes().stream()
                .filter(shape -> shape.kind() != BaseMap.Kind.CREDIT)
                .map(shape -> List.<Object>of(
                        shape.kind().word(),
                        shape.name(),
                        shape.geometry() instanceof Polygon
                                ? polygons(shape.geometry()).get(0)
                                : new double[][][] {
                                    Stream.of(shape.geometry().getCoordinates())
                                            .map(Outlines::position)
                                            .toArray(double[][]::new)
                                }))
                .toList();
    }

    private static long points(List<Geometry> shapes) {
        return shapes.stream().mapToLong(Geometry::getNumPoints).sum();
    }

    private static Geometry simplified(Geometry shape, double tolerance) {
        DouglasPeuckerSimplifier simplifier = new DouglasPeuckerSimplifier(shape);
        simplifier.setDistanceTolerance(tolerance);
        simplifier.setEnsureValid(false);
        return simplifier.getResultGeometry();
    }

    private static List<double[][][]> polygons(Geometry shape) {
        List<double[][][]> polygons = new ArrayList<>();
        for (int part = 0; part < shape.getNumGeometries(); part++) {
            if (shape.getGeometryN(part) instanceof Polygon polygon && !polygon.isEmpty()) {
                polygons.add(Stream.concat(
                                Stream.of(polygon.getExteriorRing()),
                                IntStream.range(0, polygon.getNumInteriorRing()).mapToObj(polygon::getInteriorRingN))
                        .map(ring -> Stream.of(ring.getCoordinates())
                                .map(Outlines::position)
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new));
            }
        }
        return polygons;
    }

    /** To about 10 cm. */
    static double[] position(Coordinate point) {
        return new double[] {Math.rint(point.x * 1e6) / 1e6, Math.rint(point.y * 1e6) / 1e6};
    }
}
