package org.flowmend.geo.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.flowmend.core.run.InputException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.referencing.wkt.Formattable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A feature collection as a table: its attributes, then the feature's own id as the column {@code fid}. */
public final class FeatureTable implements Table {
    private final String name;
    private final SimpleFeatureCollection features;

    /** Features of a later request are others, though their parameter is the same. */
    private final String identity = UUID.randomUUID().toString();

    private FeatureTable(String name, SimpleFeatureCollection features) {
        this.name = name;
        this.features = features;
    }

    public static Table of(String name, SimpleFeatureCollection features) {
        return new FeatureTable(name, features);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public String where(long line) {
        return name + " feature " + line;
    }

    @Override
    public Rows open() {
        SimpleFeatureType type = features.getSchema();
        if (type == null) {
            throw new InputException(name + " holds no features.");
        }
        List<String> attributes = type.getAttributeDescriptors().stream()
                .filter(attribute -> !attribute.equals(type.getGeometryDescriptor()))
                .map(AttributeDescriptor::getLocalName)
                .toList();
        List<String> columns = new ArrayList<>();
        attributes.forEach(attribute -> columns.add(Cell.of(attribute).toString()));
        columns.add("fid");
        return new Features(columns, attributes, wkt(type.getCoordinateReferenceSystem()), features.features());
    }

    /** The lenient form, since the strict one refuses systems that WKT cannot quite express. */
    private static String wkt(@Nullable CoordinateReferenceSystem crs) {
        return crs instanceof Formattable known ? known.toWKT(0, false) : crs == null ? "" : crs.toWKT();
    }

    private static final class Features extends ValueRows {
        private final List<String> attributes;
        private final String crs;
        private final SimpleFeatureIterator iterator;
        private @Nullable SimpleFeature feature;

        Features(List<String> columns, List<String> attributes, String crs, SimpleFeatureIterator iterator) {
            super(columns);
            this.attributes = attributes;
            this.crs = crs;
            this.iterator = iterator;
        }

        @Override
        protected boolean advance() {
            feature = iterator.hasNext() ? iterator.next() : null;
            return feature != null;
        }

        @Override
        protected @Nullable Object value(int column) {
            SimpleFeature current = Objects.requireNonNull(feature);
            Object value = column < attributes.size() ? current.getAttribute(attributes.get(column)) : current.getID();
            // GeoTools reads an empty GML element as an empty map, or as its text in a column of text.
            return Map.of().equals(value) || "{}".equals(value) ? null : value;
        }

        @Override
        public @Nullable Geometry geometry() {
            return Objects.requireNonNull(feature).getDefaultGeometry() instanceof Geometry shape ? shape : null;
        }

        @Override
        public String crs() {
            return crs;
        }

        @Override
        public void close() {
            iterator.close();
        }
    }
}
