package org.flowmend.cli.publish;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.flowmend.geo.features.Layer;
import org.flowmend.io.gpkg.StoredResult;
import org.locationtech.jts.geom.Envelope;

/**
 * The documents that make a result into a store, styles, layers and a group.
 *
 * @param file the uploaded GeoPackage, relative to GeoServer's data directory
 */
record Publication(Names names, StoredResult result, String file) {
    /** Tells flowmend's stores and styles from other people's. */
    static final String MARK = "Published by flowmend";

    static final List<String> LAYERS = List.of("flows", "zone_totals", "gaps", "zones");
    static final List<String> STYLES = List.of("flows", "zone_totals", "gaps", "zones", "urban_features");

    private static final List<String> GROUP = List.of("zones", "gaps", "flows");

    static String workspace(Names names) {
        return element("workspace", text("name", names.workspace()));
    }

    String store() {
        return element(
                "dataStore",
                text("name", names.name()),
                text("description", MARK),
                text("type", "GeoPackage"),
                text("enabled", true),
                element(
                        "connectionParameters",
                        entry("dbtype", "geopkg"),
                        entry("database", "file:" + file),
                        entry("read_only", "true")));
    }

    /** The style from sld/, with this result's scale in its transformation and its legend. */
    String style(String style) throws IOException {
        String sld;
        try (InputStream in =
                Objects.requireNonNull(Publication.class.getResourceAsStream("styles/" + style + ".sld"))) {
            sld = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        if (style.equals("flows") || style.equals("zone_totals")) {
            String scale = result.scale(style);
            sld = sld.replaceFirst("(>scale</ogc:Literal><ogc:Literal>)0<", "$1" + scale + "<")
                    .replaceFirst(": (the busiest \\w+)<", ": " + scale + " (or $1, if more)<");
        }
        return sld + "<!-- " + MARK + " -->\n";
    }

    String featureType(String layer) {
        String metadata =
                switch (layer) {
                    case "flows" -> time() + view(layer, "LineString");
                    case "zone_totals" -> time() + view(layer, "Point");
                    case "gaps" -> time() + view(layer, "MultiPolygon");
                    default -> "";
                };
        return element(
                "featureType",
                text("name", names.of(layer)),
                text("nativeName", metadata.isEmpty() ? layer : layer + "_by_time"),
                text("title", names.name() + ": " + layer.replace('_', ' ')),
                text("srs", "EPSG:4326"),
                bounds("nativeBoundingBox"),
                bounds("latLonBoundingBox"),
                text("projectionPolicy", "FORCE_DECLARED"),
                text("enabled", true),
                text("advertised", !names.isTrial()),
                element("metadata", metadata));
    }

    /**
     * With an end attribute any instant of a slot finds it. A list of times would be cut off, so an interval is stated,
     * with its ends: those that GeoServer finds itself are off by its own time zone.
     */
    private String time() {
        return entry(
                "time",
                element(
                        "dimensionInfo",
                        text("enabled", true),
                        text("attribute", "time"),
                        text("endAttribute", "time_last"),
                        text("presentation", "DISCRETE_INTERVAL"),
                        text("resolution", result.slot().toMillis()),
                        text("units", "ISO8601"),
                        text("startValue", result.firstTime()),
                        text("endValue", result.lastTime()),
                        element(
                                "defaultValue",
                                text("strategy", "FIXED"),
                                text("referenceValue", result.busiestSlot()))));
    }

    private String view(String layer, String shape) {
        return entry(
                "JDBC_VIRTUAL_TABLE",
                element(
                        "virtualTable",
                        text("name", layer + "_by_time"),
                        text("sql", result.queryByTime(layer)),
                        text("escapeSql", false),
                        text("keyColumn", "fid"),
                        element("geometry", text("name", Layer.GEOMETRY), text("type", shape), text("srid", 4326))));
    }

    String layer(String layer) {
        boolean urban = layer.equals("zones") && result.hasUrbanFeatures();
        return element(
                "layer",
                element("defaultStyle", text("name", names.qualified(layer))),
                element("styles", urban ? element("style", text("name", names.qualified("urban_features"))) : ""));
    }

    /** A named tree, since only then do clients see the layers inside it, and their times. */
    String group() {
        return element(
                "layerGroup",
                text("name", names.name()),
                text("mode", "NAMED"),
                text("title", names.name()),
                workspace(names),
                element(
                        "publishables",
                        GROUP.stream()
                                .map(layer -> "<published type=\"layer\">" + text("name", names.qualified(layer))
                                        + "</published>")
                                .collect(Collectors.joining())),
                element(
                        "styles",
                        GROUP.stream()
                                .map(style -> element("style", text("name", names.qualified(style))))
                                .collect(Collectors.joining())),
                bounds("bounds"));
    }

    String smallMap(String qualifiedName) {
        Envelope box = box();
        return "wms?service=WMS&version=1.1.1&request=GetMap&format=image/png&width=256&height=256&styles="
                + "&srs=EPSG:4326&layers=" + qualifiedName + "&bbox=" + box.getMinX() + "," + box.getMinY()
                + "," + box.getMaxX() + "," + box.getMaxY();
    }

    /** With room for arrows that bow out of the zones. */
    private Envelope box() {
        Envelope box = result.extent();
        box.expandBy(Math.max(0.002, 0.05 * box.getWidth()), Math.max(0.002, 0.05 * box.getHeight()));
        return box;
    }

    private String bounds(String tag) {
        Envelope box = box();
        return element(
                tag,
                text("minx", box.getMinX()),
                text("maxx", box.getMaxX()),
                text("miny", Math.max(-90, box.getMinY())),
                text("maxy", Math.min(90, box.getMaxY())),
                text("crs", "EPSG:4326"));
    }

    private static String entry(String key, String xml) {
        return "<entry key=\"" + key + "\">" + xml + "</entry>";
    }

    private static String text(String tag, Object value) {
        return element(
                tag, value.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
    }

    private static String element(String tag, String... xml) {
        return "<" + tag + ">" + String.join("", xml) + "</" + tag + ">";
    }
}
