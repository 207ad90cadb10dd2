package org.flowmend.io.page;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.geo.pipeline.Json;

/** The parts that every page has: its template, styles, modules and libraries. */
final class Assets {
    private static final String OPENLAYERS = "/META-INF/resources/webjars/ol/10.7.0/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern IMPORT = Pattern.compile("(?<= from ')\\.[\\w./-]+(?=';)");
    private static final Pattern SOURCE_MAP = Pattern.compile("//# sourceMappingURL=\\S+");

    private Assets() {}

    static String template() throws IOException {
        return text("page.html");
    }

    /** By their names in the template. */
    static Map<String, String> parts() throws IOException {
        return Map.of(
                "notices",
                String.join(
                        "\n\n",
                        "OpenLayers",
                        text(OPENLAYERS + "LICENSE.md"),
                        text("notices.txt"),
                        "uPlot",
                        text(UPLOT + "LICENSE")),
                "styles",
                styles(),
                "libraries",
                SOURCE_MAP.matcher(text(OPENLAYERS + "dist/ol.js")).replaceAll("")
                        + text(UPLOT + "dist/uPlot.iife.min.js"),
                "modules",
                importMap());
    }

    private static String styles() throws IOException {
        StringBuilder styles = new StringBuilder(text(OPENLAYERS + "ol.css") + text(UPLOT + "dist/uPlot.min.css"));
        for (String sheet : List.of("base", "panel", "map", "timeline", "health", "small")) {
            styles.append(text("styles/" + sheet + ".css"));
        }
        return styles.toString();
    }

    /** All that main.js reaches, each as a data URL. Nothing is relative to such a URL, so imports get full names. */
    private static String importMap() throws IOException {
        Map<String, String> imports = new TreeMap<>();
        Deque<String> wanted = new ArrayDeque<>(List.of("main.js"));
        while (!wanted.isEmpty()) {
            String path = wanted.remove();
            if (!imports.containsKey(name(path))) {
                String source = IMPORT.matcher(text(path)).replaceAll(relative -> {
                    wanted.add(URI.create(path).resolve(relative.group()).getPath());
                    return Matcher.quoteReplacement(name(wanted.getLast()));
                });
                byte[] named = (source + "//# sourceURL=" + name(path)).getBytes(StandardCharsets.UTF_8);
                imports.put(
                        name(path),
                        "data:text/javascript;base64," + Base64.getEncoder().encodeToString(named));
            }
        }
        return Json.forPage(Map.of("imports", imports));
    }

    private static String name(String path) {
        return "flowmend/" + path;
    }

    private static String text(String resource) throws IOException {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IllegalStateException("This build of flowmend lacks " + resource + ".");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
