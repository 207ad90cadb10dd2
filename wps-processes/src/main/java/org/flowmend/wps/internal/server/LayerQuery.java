package org.flowmend.wps.internal.server;

import java.lang.reflect.Field;
import java.util.Optional;
import java.util.Set;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.data.Query;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.store.ContentFeatureCollection;
import org.geotools.feature.FeatureCollection;

/**
 * The query behind a layer's features, as it reaches the store: with the map's TIME, the request's filter, the layer's
 * own and that of the access rules.
 *
 * @param isWhole whether the features are all that its filter selects, with every field
 */
record LayerQuery(FeatureSource<?, ?> source, Query query, boolean isWhole) {
    /** The wrappers that are known to let every feature through. */
    private static final Set<String> LOSSLESS = Set.of(
            "RetypingFeatureCollection",
            "ReTypingFeatureCollection",
            "ReprojectingFeatureCollection",
            "ReprojectFeatureResults",
            "ForceCoordinateSystemFeatureResults",
            "ClippingFeatureCollection",
            "SecuredSimpleFeatureCollection");

    /** Empty for features that do not come straight from a store. GeoTools has no method for this, so it reads fields. */
    static Optional<LayerQuery> of(SimpleFeatureCollection features) {
        boolean lossless = true;
        Object inner = features;
        while (!(inner instanceof ContentFeatureCollection)) {
            lossless &= LOSSLESS.contains(inner.getClass().getSimpleName());
            inner = field(inner, FeatureCollection.class).orElse(null);
            if (inner == null) {
                return Optional.empty();
            }
        }
        FeatureSource<?, ?> source = field(inner, FeatureSource.class).orElse(null);
        Query query = field(inner, Query.class).orElse(null);
        if (source == null || query == null) {
            return Optional.empty();
        }
        boolean allRows =
                query.isMaxFeaturesUnlimited() && (query.getStartIndex() == null || query.getStartIndex() == 0);
        boolean allFields = features.getSchema().getAttributeCount()
                == source.getSchema().getDescriptors().size();
        return Optional.of(new LayerQuery(source, query, lossless && allRows && allFields));
    }

    private static <T> Optional<T> field(Object owner, Class<T> type) {
        for (Class<?> level = owner.getClass(); level != null; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (type.isAssignableFrom(field.getType()) && !field.isSynthetic() && field.trySetAccessible()) {
                    try {
                        return Optional.ofNullable(type.cast(field.get(owner)));
                    } catch (IllegalAccessException e) {
                        return Optional.empty();
                    }
                }
            }
        }
        return Optional.empty();
    }
}
