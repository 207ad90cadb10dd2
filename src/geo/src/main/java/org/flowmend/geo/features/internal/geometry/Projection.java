package org.flowmend.geo.features.internal.geometry;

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
public final class Projection {
    private final MathTransform toLonLat;
    private final MathTransform fromLonLat;

    /** No CRS is taken as longitude and latitude. */
    public Projection(@Nullable CoordinateReferenceSystem crs) {
        CoordinateReferenceSystem lonLat = lonLat();
        try {
            toLonLat = CRS.findMathTransform(crs == null ? lonLat : crs, lonLat, true);
            fromLonLat = toLonLat.inverse();
        } catch (FactoryException | TransformException e) {
            throw new InputException("That CRS cannot be turned into longitude and latitude: " + e.getMessage(), e);
        }
    }

    /** WGS 84, longitude first. */
    public static CoordinateReferenceSystem lonLat() {
        try {
            return CRS.decode("EPSG:4326", true);
        } catch (FactoryException e) {
            throw new IllegalStateException("The EPSG database lacks WGS 84.", e);
        }
    }

    public @Nullable Coordinate toLonLat(Coordinate point) {
        return move(point, toLonLat);
    }

    public @Nullable Coordinate fromLonLat(Coordinate point) {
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
