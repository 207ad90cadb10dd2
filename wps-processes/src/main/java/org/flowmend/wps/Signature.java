package org.flowmend.wps;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.wps.internal.server.ServerFiles;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** What a process is called, takes and gives. The first output is the one that chaining and raw output get. */
record Signature(
        String name,
        String title,
        String description,
        List<Parameter<?>> inputs,
        List<Option<?>> options,
        List<Parameter<?>> outputs) {

    static final String GEOPACKAGE = "geopackage";

    static final Option<Map<String, String>> LAYERS = Option.of(
            "layers",
            "INPUT=LAYER,...",
            null,
            "Layers of this server to read whole as inputs, as in movements=city:trips,zones=city:districts.",
            Signature::layers);

    private static final int MOST_REPEATS = 1000;

    private static Map<String, String> layers(String text) {
        try {
            return InputOptions.COLUMNS.parser().apply(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("pairs of an input and a layer, such as movements=city:trips", e);
        }
    }

    /** Its own, and {@link #LAYERS} where it takes features. */
    List<Option<?>> allOptions() {
        return inputs.stream().anyMatch(input -> input.type == SimpleFeatureCollection.class)
                ? Stream.concat(options.stream(), Stream.of(LAYERS)).toList()
                : options;
    }

    boolean hasLayers() {
        return outputs.stream().anyMatch(output -> output.type == SimpleFeatureCollection.class);
    }

    static Parameter<?> file(String key, String description) {
        return file(key, description, ServerFiles.GEOPACKAGE);
    }

    static Parameter<?> file(String key, String description, String mimeType) {
        return parameter(key, ServerFiles.type(), description, false, 1, null, Map.of("mimeTypes", mimeType));
    }

    static String mimeType(Parameter<?> file) {
        return String.valueOf(file.metadata.get("mimeTypes"));
    }

    /** Features that may be given several times. GeoServer would otherwise keep the last without a word. */
    static Parameter<?> tables(String key, boolean required, String description) {
        return parameter(key, SimpleFeatureCollection.class, description, required, MOST_REPEATS, null, Map.of());
    }

    static Parameter<?> required(Parameter<?> tables) {
        return tables(tables.key, true, tables.description.toString());
    }

    static Parameter<?> features(String key, String description) {
        return parameter(key, SimpleFeatureCollection.class, description, true, 1, null, Map.of());
    }

    static Parameter<?> text(String key, String description) {
        return parameter(key, String.class, description, true, 1, null, Map.of());
    }

    static Parameter<?> box(String key, String description) {
        return parameter(key, ReferencedEnvelope.class, description, false, 1, null, Map.of());
    }

    Map<String, Parameter<?>> parameters() {
        return byKey(Stream.concat(inputs.stream(), allOptions().stream().map(Signature::literal)));
    }

    Map<String, Parameter<?>> results() {
        return byKey(Stream.concat(
                outputs.stream(),
                hasLayers()
                        ? Stream.of(file(
                                GEOPACKAGE,
                                "All the layers in one GeoPackage, styled for QGIS. Ask for it as a reference."))
                        : Stream.empty()));
    }

    /** The request builder shows only the description, so that repeats the choices and the default. */
    private static Parameter<?> literal(Option<?> option) {
        Map<String, Object> metadata =
                option.choices().isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, option.choices());
        return parameter(option.parameter(), String.class, option.help(), false, 1, option.defaultText(), metadata);
    }

    private static <T> Parameter<T> parameter(
            String key,
            Class<T> type,
            String description,
            boolean required,
            int most,
            @Nullable T defaultText,
            Map<String, Object> metadata) {
        return new Parameter<>(
                key,
                type,
                new SimpleInternationalString(title(key)),
                new SimpleInternationalString(description),
                required,
                // Features that are required may come through the option layers instead.
                required && most == 1 ? 1 : 0,
                most,
                defaultText,
                metadata);
    }

    /** {@code poisCrs} is "POIs CRS". */
    private static String title(String key) {
        String words = key.replaceAll("([A-Z])", " $1")
                .toLowerCase(Locale.ROOT)
                .replace("crs", "CRS")
                .replace("pois", "POIs")
                .replace("geopackage", "GeoPackage")
                .replace("postgis", "PostGIS")
                .replace("basemap", "base map")
                .replace("bbox", "box in degrees")
                .replace("timezone", "time zone");
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    private static Map<String, Parameter<?>> byKey(Stream<Parameter<?>> parameters) {
        Map<String, Parameter<?>> byKey = new LinkedHashMap<>();
        parameters.forEach(parameter -> byKey.put(parameter.key, parameter));
        return byKey;
    }
}
