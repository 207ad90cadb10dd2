package org.flowmend.io.page;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.geo.pipeline.Result;

/** Writes the map page. */
public final class MapPage {
    private static final Pattern PART = Pattern.compile("@@(\\w+)@@");

    private MapPage() {}

    /** The result's zones must have a geometry. */
    public static void write(Result result, Path file) throws IOException {
        fill(Assets.template(), Payload.of(result, Payload.Room.PAGE), file);
    }

    static void fill(String template, Map<String, String> blocks, Path file) throws IOException {
        Map<String, String> parts = new HashMap<>(Assets.parts());
        parts.putAll(blocks);
        try (Writer out = Files.newBufferedWriter(file)) {
            int done = 0;
            for (Matcher part = PART.matcher(template); part.find(); done = part.end()) {
                out.write(template, done, part.start() - done);
                out.write(Objects.requireNonNull(parts.get(part.group(1)), part.group()));
            }
            out.write(template.substring(done));
        }
    }
}
