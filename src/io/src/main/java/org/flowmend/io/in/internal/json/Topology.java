package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.flowmend.core.run.InputException;
import org.flowmend.io.in.internal.source.RecordLimitReader;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.PolygonExtracter;

/** A TopoJSON file: its objects, and the arcs that their shapes share. The format needs all of it in memory. */
final class Topology {
    /** What the heap needs for a character of an object, and for a vertex. */
    private static final int BYTES_A_CHAR = 16;

    private static final int BYTES_A_VERTEX = 48;

    final Map<String, List<JsonNode>> objects = new LinkedHashMap<>();

    private final String name;
    private final List<double[]> arcs = new ArrayList<>();
    private final ObjectNode outer = JsonRecords.MAPPER.createObjectNode();
    private final RecordLimitReader text;
    private final JsonParser parser;
    private long vertices;
    private long objectChars;

    Topology(String name, Reader source) throws IOException {
        this.name = name;
        text = new RecordLimitReader(source, name);
        parser = JsonRecords.MAPPER.createParser(text);
        try (parser) {
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                JsonToken start = parser.nextToken();
                if (field.equals("arcs") && start == JsonToken.START_ARRAY) {
                    readArcs();
                } else if (field.equals("objects") && start == JsonToken.START_OBJECT) {
                    readObjects();
                } else {
                    outer.set(field, next());
                }
            }
        } catch (JsonProcessingException e) {
            throw JsonRecords.unsound(name, parser, e);
        }
        arcs.forEach(this::decode);
        // An arc may be used any number of times, so the shapes can be far larger than the file.
        objects.values()
                .forEach(features ->
                        features.forEach(feature -> feature.findValues("arcs").forEach(this::charge)));
    }

    private JsonNode next() throws IOException {
        text.nextRecord();
        requireRoom(0);
        return JsonRecords.MAPPER.readTree(parser);
    }

    private void requireRoom(long moreVertices) {
        vertices += moreVertices;
        if (BYTES_A_VERTEX * vertices + BYTES_A_CHAR * objectChars
                > Runtime.getRuntime().maxMemory() / 2) {
            throw new InputException(
                    name
                            + " has larger shapes than the limit of half the heap. Simplify them, or save them as a GeoPackage.");
        }
    }

    private void readArcs() throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            JsonNode arc = next();
            requireRoom(arc.size() + 1L);
            arcs.add(GeoJsonShapes.vertices(arc).stream()
                    .flatMapToDouble(vertex -> DoubleStream.of(vertex.x, vertex.y))
                    .toArray());
        }
    }

    private void readObjects() throws IOException {
        for (String object = parser.nextFieldName(); object != null; object = parser.nextFieldName()) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("the object " + object + " is no geometry");
            }
            ObjectNode own = JsonRecords.MAPPER.createObjectNode();
            List<JsonNode> features = new ArrayList<>();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                if (parser.nextToken() == JsonToken.START_ARRAY && field.equals("geometries")) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        features.add(nextHeld());
                    }
                } else {
                    own.set(field, nextHeld());
                }
            }
            objects.put(object, own.path("type").asText().equals("GeometryCollection") ? features : List.of(own));
        }
    }

    private JsonNode nextHeld() throws IOException {
        long before = parser.currentTokenLocation().getCharOffset();
        JsonNode node = next();
        objectChars += parser.currentLocation().getCharOffset() - before;
        return node;
    }

    /** In a quantized topology each position of an arc is a step from the one before. */
    private void decode(double[] arc) {
        if (outer.has("transform")) {
            for (int i = 2; i < arc.length; i++) {
                arc[i] += arc[i - 2];
            }
            Arrays.setAll(arc, i -> transformed(arc[i], i % 2));
        }
    }

    private double transformed(double value, int axis) {
        JsonNode transform = outer.path("transform");
        return value * transform.path("scale").path(axis).asDouble(1)
                + transform.path("translate").path(axis).asDouble(0);
    }

    private void charge(JsonNode references) {
        if (references.isArray()) {
            references.forEach(this::charge);
        } else {
            requireRoom(arc(references).length / 2);
        }
    }

    private double[] arc(JsonNode reference) {
        int index = reference.asInt() < 0 ? ~reference.asInt() : reference.asInt();
        if (GeoJsonShapes.number(reference) != reference.asInt() || index >= arcs.size()) {
            throw new InputException(name + " refers to an arc that it does not have.");
        }
        return arcs.get(index);
    }

    String crs() {
        return outer.at("/crs/properties/name").asText("CRS:84");
    }

    /** Null for an object without a geometry. */
    @Nullable
    Geometry shape(JsonNode object) {
        JsonNode own = object.path("arcs");
        return switch (object.path("type").asText()) {
            case "Point" -> point(object.path("coordinates"));
            case "MultiPoint" -> GeoJsonShapes.all(object.path("coordinates"), this::point);
            case "LineString" -> Vertices.line(line(own));
            case "MultiLineString" -> GeoJsonShapes.all(own, part -> Vertices.line(line(part)));
            case "Polygon" -> polygon(own);
            case "MultiPolygon" ->
                Vertices.FACTORY.buildGeometry(PolygonExtracter.getPolygons(GeoJsonShapes.all(own, this::polygon)));
            case "GeometryCollection" -> GeoJsonShapes.all(object.path("geometries"), this::shape);
            default -> null;
        };
    }

    private Geometry point(JsonNode position) {
        return Vertices.FACTORY.createPoint(new Coordinate(
                transformed(GeoJsonShapes.number(position.path(0)), 0),
                transformed(GeoJsonShapes.number(position.path(1)), 1)));
    }

    private Geometry polygon(JsonNode rings) {
        return Vertices.polygons(rings.valueStream().map(this::line).toList());
    }

    /** A negative reference runs its arc backwards. Each arc starts where the last one ended. */
    private List<Coordinate> line(JsonNode references) {
        List<Coordinate> line = new ArrayList<>();
        for (JsonNode reference : references) {
            double[] arc = arc(reference);
            for (int i = line.isEmpty() ? 0 : 2; i < arc.length; i += 2) {
                int at = reference.asInt() < 0 ? arc.length - 2 - i : i;
                line.add(new Coordinate(arc[at], arc[at + 1]));
            }
        }
        return line;
    }
}
