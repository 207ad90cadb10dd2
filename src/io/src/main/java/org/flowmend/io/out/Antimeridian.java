package org.flowmend.io.out;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts shapes in two where they cross 180 degrees, as RFC 7946 asks, so that none is drawn round the world. */
final class Antimeridian {
    private Antimeridian() {}

    /** The shape itself, unless it crosses. A line takes the shorter way; a polygon may reach beyond 180. */
    static Geometry cut(Geometry shape) {
        Envelope box = shape.getEnvelopeInternal();
        if (box.getMinX() >= -180
                && box.getMaxX() <= 180
                && (box.getWidth() <= 180 || !(shape instanceof LineString))) {
            return shape;
        }
        Geometry whole = shape.copy();
        if (whole instanceof LineString line) {
            Coordinate[] vertices = line.getCoordinates();
            for (int i = 1; i < vertices.length; i++) {
                vertices[i].x += 360 * Math.rint((vertices[i - 1].x - vertices[i].x) / 360);
            }
            whole = shape.getFactory().createLineString(vertices);
        }
        List<Geometry> parts = new ArrayList<>();
        // A line from the east starts in the world's own copy and ends in the next, so its parts keep their order.
        for (int shift : new int[] {0, 360, -360}) {
            Geometry within = OverlayNGRobust.overlay(
                    whole,
                    shape.getFactory().toGeometry(new Envelope(shift - 180, shift + 180, -91, 91)),
                    OverlayNG.INTERSECTION);
            for (int i = 0; i < within.getNumGeometries(); i++) {
                Geometry part = within.getGeometryN(i);
                if (!part.isEmpty() && part.getDimension() == shape.getDimension()) {
                    parts.add(
                            AffineTransformation.translationInstance(-shift, 0).transform(part));
                }
            }
        }
        return parts.isEmpty() ? shape : shape.getFactory().buildGeometry(parts);
    }
}
