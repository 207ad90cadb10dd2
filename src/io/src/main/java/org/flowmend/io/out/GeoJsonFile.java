package org.flowmend.io.out;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.flowmend.geo.features.Field;
import org.flowmend.geo.features.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a layer as RFC 7946 GeoJSON, one feature a line. */
public final class GeoJsonFile {
    /** Seven decimals of a degree are about a centimetre. */
    private static final double PRECISION = 1e7;

    private final JsonGenerator json;

    private GeoJsonFile(JsonGenerator json) {
        this.json = json;
    }

    public static <R> void write(Layer<R> layer, Path file) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(Files.newOutputStream(file))) {
            json.writeStartObject();
            json.writeStringField("type", "FeatureCollection");
            json.writeStringField("name", layer.name());
            json.writeArrayFieldStart("features");
            GeoJsonFile writer = new GeoJsonFile(json);
            for (R row : layer.rows()) {
                writer.feature(layer, row);
                json.writeRaw('\n');
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private <R> void feature(Layer<R> layer, R row) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        for (Field<R> field : layer.fields()) {
            Object value = field.value().apply(row);
            json.writeObjectField(field.name(), value instanceof Instant ? value.toString() : value);
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        Geometry shape = layer.geometry().apply(row);
        geometry(shape == null ? null : Antimeridian.cut(shape));
        json.writeEndObject();
    }

    private void geometry(@Nullable Geometry geometry) throws IOException {
        if (geometry == null || geometry.isEmpty()) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeStringField("type", geometry.getGeometryType());
        if (geometry.getGeometryType().equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
            json.writeArrayFieldStart("geometries");
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                geometry(geometry.getGeometryN(i));
            }
            json.writeEndArray();
        } else {
            json.writeFieldName("coordinates");
            coordinates(geometry);
        }
        json.writeEndObject();
    }

    private void coordinates(Geometry geometry) throws IOException {
        if (geometry instanceof Point point) {
            position(point.getCoordinate());
            return;
        }
        json.writeStartArray();
        if (geometry instanceof GeometryCollection) {
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                coordinates(geometry.getGeometryN(i));
            }
        } else if (geometry instanceof Polygon polygon) {
            for (int i = -1; i < polygon.getNumInteriorRing(); i++) {
                Geometry ring = i < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(i);
                boolean outer = i < 0;
                coordinates(Orientation.isCCW(ring.getCoordinates()) == outer ? ring : ring.reverse());
            }
        } else {
            for (Coordinate coordinate : geometry.getCoordinates()) {
                position(coordinate);
            }
        }
        json.writeEndArray();
    }

    private void position(Coordinate coordinate) throws IOException {
        json.writeStartArray();
        json.writeNumber(Math.rint(coordinate.x * PRECISION) / PRECISION);
        json.writeNumber(Math.rint(coordinate.y * PRECISION) / PRECISION);
        json.writeEndArray();
    }
}
