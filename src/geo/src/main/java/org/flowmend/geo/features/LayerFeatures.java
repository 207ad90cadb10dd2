package org.flowmend.geo.features;

import java.sql.Timestamp;
import java.time.Instant;
import java.util.Iterator;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.features.internal.words.UtcTimestamp;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;

/** A layer seen as a GeoTools collection. */
final class LayerFeatures<R> extends BaseSimpleFeatureCollection {
    /** GeoServer's GML encoder fails on a type without a namespace. */
    private static final String NAMESPACE = "urn:flowmend";

    private final Layer<R> layer;

    LayerFeatures(Layer<R> layer) {
        super(type(layer));
        this.layer = layer;
    }

    private static SimpleFeatureType type(Layer<?> layer) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(layer.name());
        type.setNamespaceURI(NAMESPACE);
        if (layer.shape() != null) {
            type.add(Layer.GEOMETRY, layer.shape(), Projection.lonLat());
        }
        for (Field<?> field : layer.fields()) {
            type.add(field.name(), binding(field.type()));
        }
        return type.buildFeatureType();
    }

    /** GeoServer prints a Long as text in GeoJSON, and a plain Date without its year in CSV. */
    private static Class<?> binding(Field.Type type) {
        return switch (type) {
            case TEXT -> String.class;
            case WHOLE -> Integer.class;
            case NUMBER -> Double.class;
            case TIME -> Timestamp.class;
        };
    }

    @Override
    public int size() {
        int size = 0;
        for (Iterator<R> rows = layer.rows().iterator(); rows.hasNext(); rows.next()) {
            size++;
        }
        return size;
    }

    @Override
    public SimpleFeatureIterator features() {
        Iterator<R> rows = layer.rows().iterator();
        SimpleFeatureBuilder builder = new SimpleFeatureBuilder(getSchema());
        return new SimpleFeatureIterator() {
            private long made;

            @Override
            public boolean hasNext() {
                return rows.hasNext();
            }

            @Override
            public SimpleFeature next() {
                R row = rows.next();
                if (layer.shape() != null) {
                    builder.add(layer.geometry().apply(row));
                }
                for (Field<R> field : layer.fields()) {
                    Object value = field.value().apply(row);
                    builder.add(value instanceof Instant time ? new UtcTimestamp(time) : value);
                }
                return builder.buildFeature(layer.name() + "." + ++made);
            }

            @Override
            public void close() {}
        };
    }
}
