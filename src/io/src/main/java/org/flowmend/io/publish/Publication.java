package org.flowmend.io.publish;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.io.gpkg.StoredResult;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The documents that make a result into a store, styles, layers and a group.
 *
 * @param store the name of the store that the layers go into
 */
record Publication(Names names, StoredResult result, String store, Storage storage) {

    static final List<String> STYLES = List.of("flows", "zone_totals", "gaps", "zones", "closures", "urban_features");

    private static final List<String> GROUP = List.of("zones", "closures", "gaps", "flows");

    /**
     * What a new workspace offers. A server lists thousands, of which QGIS's Browser takes the first, AUTO:42001. GeoServer
     * sorts them as text, and this way the first is the data's UTM zone.
     */
    List<Integer> systems() {
        Coordinate centre = result.extent().centre();
        int utm = Math.floorMod((int) Math.floor(centre.x / 6) + 30, 60) + 1;
        return List.of((centre.y < 0 ? 32_700 : 32_600) + utm, 3857, 4326);
    }

    String workspace() {
        return element("workspace", text("name", names.workspace()));
    }

    String store(Map<String, String> parameters) {
        return element(
                "dataStore",
                text("name", store),
                text("description", Publisher.MARK),
                text("type", storage.type()),
                text("enabled", true),
                element(
                        "connectionParameters",
                        new TreeMap<>(parameters)
                                .entrySet().stream()
                                        .map(each -> entry(each.getKey(), escaped(each.getValue())))
                                        .collect(Collectors.joining())),
                workspace());
    }

    /** The style from sld/, with this result's scale in its transformation and its legend. */
    String style(String name) throws IOException {
        String style = drawnAs(name);
        String sld = resource("styles/" + style + ".sld");
        if (style.equals("flows") || style.equals("zone_totals")) {
            String scale = result.scale(style);
            sld = sld.replaceFirst("(>scale</ogc:Literal><ogc:Literal>)0<", "$1" + scale + "<")
                    .replaceFirst(
                            ": the busiest \\w+, in (\\w+) per slot<",
                            ": " + scale + " $1 " + StoredResult.per(result.slot()) + "<");
        }
        sld = sld.replace(">the period<", ">" + result.firstTime() + "/" + result.lastTime() + "<");
        return sld + "<!-- " + Publisher.MARK + " -->\n";
    }

    /** The segments are drawn as the flows are. A filter on their field picks one. */
    private static String drawnAs(String layer) {
        return layer.equals(StoredResult.SEGMENTS) ? "flows" : layer;
    }

    /** Where GeoServer looks for the template of a layer's answer to a click. */
    String templatePath(String layer) {
        return "workspaces/" + names.workspace() + "/" + store + "/" + names.of(layer) + "/content.ftl";
    }

    String template(String layer) throws IOException {
        String name = StoredResult.SUMMED.contains(drawnAs(layer)) ? "amount" : layer.equals("zones") ? "zone" : "span";
        // Java's TimeZone, which the template uses, wants GMT before an offset.
        return resource(name + ".ftl")
                .replace(
                        "{timezone}",
                        TimeZone.getTimeZone(result.timezone().normalized()).getID());
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Publication.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    String featureType(String layer) {
        boolean timed = result.timed().contains(layer);
        return element(
                "featureType",
                text("name", names.of(layer)),
                text("nativeName", storage.table(timed ? StoredResult.view(layer) : layer)),
                "<store class=\"dataStore\">" + text("name", names.workspace() + ":" + store) + "</store>",
                text("title", names.name() + ": " + layer.replace('_', ' ')),
                text("srs", "EPSG:4326"),
                bounds("nativeBoundingBox"),
                bounds("latLonBoundingBox"),
                text("projectionPolicy", "FORCE_DECLARED"),
                text("numDecimals", 6),
                text("enabled", true),
                text("advertised", !names.isTrial()),
                timed ? text("cqlFilter", withoutBlanks(layer)) : "",
                element("metadata", timed ? time() : ""));
    }

    /**
     * The views have blank rows, without which WMS would answer a quiet time with an error. No other service
     * sees them.
     */
    private static String withoutBlanks(String layer) {
        String field = drawnAs(layer).equals("flows") ? "origin" : layer.equals("zone_totals") ? "zone" : "source";
        return field + " IS NOT NULL OR flowmendInWms() = true";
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

    String layer(String layer) {
        boolean urban = layer.equals("zones") && result.hasUrbanFeatures();
        return element(
                "layer",
                layer.equals(StoredResult.BASE_MAP) ? text("queryable", false) : "",
                element("defaultStyle", text("name", names.qualified(layer))),
                element("styles", urban ? element("style", text("name", names.qualified("urban_features"))) : ""));
    }

    /** A named tree, since only then do clients see the layers inside it, and their times. */
    String group() {
        List<String> layers = result.hasBaseMap()
                ? Stream.concat(Stream.of(StoredResult.BASE_MAP), GROUP.stream())
                        .toList()
                : GROUP;
        return element(
                "layerGroup",
                text("name", names.name()),
                text("mode", "NAMED"),
                text("title", names.name()),
                workspace(),
                element(
                        "publishables",
                        layers.stream()
                                .map(layer -> "<published type=\"layer\">" + text("name", names.qualified(layer))
                                        + "</published>")
                                .collect(Collectors.joining())),
                element(
                        "styles",
                        layers.stream()
                                .map(style -> element("style", text("name", names.qualified(style))))
                                .collect(Collectors.joining())),
                bounds("bounds"));
    }

    /** With room for arrows that bow out of the zones. */
    Envelope box() {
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
        return element(tag, escaped(value.toString()));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String element(String tag, String... xml) {
        return "<" + tag + ">" + String.join("", xml) + "</" + tag + ">";
    }
}
