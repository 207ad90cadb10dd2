package org.flowmend.io.in.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The geometries and the coordinate system of Esri JSON, as an ArcGIS service or tool writes it. */
final class EsriShapes {
    private EsriShapes() {}

    static boolean isFeature(JsonNode record) {
        return record.path("attributes").isObject()
                && record.size() <= 3
                && !record.has("type")
                && !record.has("id")
                && !record.has("properties");
    }

    /** Null when the node is no geometry. */
    static @Nullable Geometry read(JsonNode node) {
        if (node.has("curveRings")) {
            return Vertices.polygons(node.get("curveRings")
                    .valueStream()
                    .map(EsriCurves::vertices)
                    .toList());
        } else if (node.has("curvePaths")) {
            return Vertices.FACTORY.buildGeometry(node.get("curvePaths")
                    .valueStream()
                    .map(EsriCurves::vertices)
                    .map(Vertices::line)
                    .toList());
        } else if (node.has("rings")) {
            return Vertices.polygons(
                    node.get("rings").valueStream().map(GeoJsonShapes::vertices).toList());
        } else if (node.has("paths")) {
            return Vertices.FACTORY.buildGeometry(node.get("paths")
                    .valueStream()
                    .map(GeoJsonShapes::vertices)
                    .map(Vertices::line)
                    .toList());
        } else if (node.has("points")) {
            return Vertices.FACTORY.createMultiPointFromCoords(
                    GeoJsonShapes.vertices(node.get("points")).toArray(Coordinate[]::new));
        }
        return node.path("x").isNumber()
                ? Vertices.FACTORY.createPoint(
                        new Coordinate(node.get("x").doubleValue(), GeoJsonShapes.number(node.path("y"))))
                : null;
    }

    /** The code or WKT of the spatial reference in an object; blank when it has none. Esri's own numbers start at 100000. */
    static String crs(JsonNode holder) {
        JsonNode reference = holder.path("spatialReference");
        int code = reference.path("latestWkid").asInt(reference.path("wkid").asInt());
        if (code == 102_100 || code == 102_113) {
            return "EPSG:3857";
        }
        return code == 0 || (code >= 100_000 && reference.has("wkt"))
                ? reference.path("wkt").asText("")
                : (code < 100_000 ? "EPSG:" : "ESRI:") + code;
    }
}
