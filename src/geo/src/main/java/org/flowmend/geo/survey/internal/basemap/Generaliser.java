package org.flowmend.geo.survey.internal.basemap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.basemap.BaseMap.Kind;
import org.flowmend.geo.basemap.BaseMap.Shape;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Joins lines, and drops vertices and small shapes until a page can carry the map. */
final class Generaliser {
    private static final int MOST_POINTS = 120_000;
    private static final int MOST_PLACES = 1000;

    /** The first tolerance is this part of the map's diagonal. */
    private static final int FINEST = 10_000;

    private Generaliser() {}

    static List<Shape> of(List<Shape> shapes, double diagonal) {
        List<Shape> simple = joined(shapes);
        double tolerance = Math.max(1e-6, diagonal / FINEST);
        do {
            double step = tolerance;
            simple = simple.stream().flatMap(shape -> simplified(shape, step)).toList();
            tolerance *= 1.5;
        } while (simple.stream()
                        .mapToLong(shape -> shape.geometry().getNumPoints())
                        .sum()
                > MOST_POINTS);
        List<Shape> all = new ArrayList<>(simple);
        // In the order of a hash, so that those that are kept lie all over the map.
        shapes.stream()
                .filter(shape -> shape.kind().dimension == 0 && !shape.name().isEmpty())
                .sorted(Comparator.comparing(Shape::kind)
                        .thenComparingInt(shape -> shape.name().hashCode() * 0x9E3779B9))
                .limit(MOST_PLACES)
                .forEach(all::add);
        return all;
    }

    /** The areas, and the lines of each kind with those that go on from each other made one. */
    private static List<Shape> joined(List<Shape> shapes) {
        List<Shape> joined = new ArrayList<>(
                shapes.stream().filter(shape -> shape.kind().dimension == 2).toList());
        for (Kind kind : Kind.values()) {
            LineMerger merger = new LineMerger();
            shapes.stream()
                    .filter(shape -> shape.kind() == kind && kind.dimension == 1)
                    .forEach(shape -> merger.add(shape.geometry()));
            Collection<?> lines = merger.getMergedLineStrings();
            lines.forEach(line -> joined.add(new Shape(kind, "", (Geometry) line)));
        }
        return joined;
    }

    private static Stream<Shape> simplified(Shape shape, double tolerance) {
        double least = (shape.kind().dimension == 2 ? 12 : 1) * tolerance;
        return shape.kind() != Kind.LAND
                        && shape.geometry().getEnvelopeInternal().getDiameter() < least
                ? Stream.of()
                : parts(DouglasPeuckerSimplifier.simplify(shape.geometry(), tolerance), shape.kind().dimension)
                        .map(part -> new Shape(shape.kind(), "", part));
    }

    /** The single polygons, lines or points of a geometry. */
    static Stream<Geometry> parts(Geometry geometry, int dimension) {
        return IntStream.range(0, geometry.getNumGeometries())
                .mapToObj(geometry::getGeometryN)
                .filter(part -> !part.isEmpty() && part.getDimension() == dimension);
    }
}
