package org.flowmend.geo.features;

import org.flowmend.core.run.InputException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.geometry.jts.JTS;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Moves points between a CRS and longitude and latitude. A point that the CRS cannot hold gives null. */
final class Projection {
    private final MathTransform toLonLat;
    private final MathTransform fromLonLat;

    /** No CRS is taken as longitude and latitude. */
    Projection(@Nullable CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem lonLat = LayerFeatures.lonLat();
        try {
            toLonLat = CRS.findMathTransform(crs == null ? lonLat : crs, lonLat, true);
            fromLonLat = toLonLat.inverse();
        } catch (FactoryException | TransformException e) {
            throw new InputException("That CRS cannot be turned into longitude and latitude: " + e.getMessage(), e);
        }
    }

    @Nullable
    Coordinate toLonLat(Coordinate point) {
        return move(point, toLonLat);
    }

    @Nullable
    Coordinate fromLonLat(Coordinate point) {
        return move(point, fromLonLat);
    }

    private static @Nullable Coordinate move(Coordinate point, MathTransform transform) {
        try {
            return JTS.transform(point, null, transform);
        } catch (TransformException outsideItsArea) {
            return null;
        }
    }
}
