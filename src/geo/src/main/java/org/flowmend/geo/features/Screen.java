package org.flowmend.geo.features;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.features.internal.geometry.Symbols;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/**
 * A map's pixels, counted from its lower left corner.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class Screen {
    private final Envelope view;
    private final double unitsAcross;
    private final double unitsUp;
    private final Envelope pixels;
    private final Projection projection;
    private final Map<String, Optional<Coordinate>> places = new HashMap<>();

    public Screen(ReferencedEnvelope view, int width, int height) {
        this.view = view;
        this.unitsAcross = view.getWidth() / width;
        this.unitsUp = view.getHeight() / height;
        this.pixels = new Envelope(0, width, 0, height);
        this.projection = new Projection(view.getCoordinateReferenceSystem());
    }

    /** Where a place is, on the map or off it; empty when it has no position in the map's CRS. */
    Optional<Coordinate> pixel(Place place) {
        return places.computeIfAbsent(
                place.id(),
                id -> Optional.ofNullable(place.centre())
                        .map(projection::fromLonLat)
                        .map(at -> new Coordinate(
                                (at.x - view.getMinX()) / unitsAcross, (at.y - view.getMinY()) / unitsUp)));
    }

    /** Whether a symbol between places within this box of pixels could be seen. An arrow bows out of its ends' box. */
    boolean isNear(Envelope ends) {
        Envelope reach = ends.copy();
        reach.expandBy(0.3 * ends.maxExtent() + 4 * Symbols.WIDEST);
        return reach.intersects(pixels);
    }

    /** A speck near the upper left corner, at which a caption starts. */
    List<Coordinate> corner() {
        double top = pixels.getMaxY() - 10;
        return List.of(new Coordinate(10, top), new Coordinate(11, top), new Coordinate(11, top - 1));
    }

    /** The outline in longitude and latitude; null when it is empty or cannot be seen. */
    @Nullable
    Polygon shape(List<Coordinate> outline) {
        Envelope box = new Envelope();
        outline.forEach(box::expandToInclude);
        box.expandBy(Symbols.WIDEST);
        if (!box.intersects(pixels)) {
            return null;
        }
        Coordinate[] ring = new Coordinate[outline.size() + 1];
        for (int i = 0; i < ring.length; i++) {
            Coordinate pixel = outline.get(i % outline.size());
            ring[i] = projection.toLonLat(
                    new Coordinate(view.getMinX() + pixel.x * unitsAcross, view.getMinY() + pixel.y * unitsUp));
            if (ring[i] == null) {
                return null;
            }
        }
        return Geometries.FACTORY.createPolygon(ring);
    }
}
