package org.flowmend.geo.features;

import java.util.List;
import java.util.function.Function;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * A table of results.
 *
 * @param shape the class of every geometry; null for a plain table
 * @param geometry gives null where the zones have no place
 * @param rows can be walked more than once
 */
public record Layer<R>(
        String name,
        @Nullable Class<? extends Geometry> shape,
        Function<R, @Nullable Geometry> geometry,
        List<Field<R>> fields,
        Iterable<R> rows) {
    /** The name of the geometry column. */
    public static final String GEOMETRY = "geom";

    /** The rows as GeoTools features, made as they are read. */
    public SimpleFeatureCollection features() {
        return new LayerFeatures<>(this);
    }
}
