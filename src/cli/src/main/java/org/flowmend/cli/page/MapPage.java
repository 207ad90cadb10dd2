package org.flowmend.cli.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flowmend.geo.pipeline.Result;

/** The map page. */
public final class MapPage {
    private MapPage() {}

    public static void write(Result result, Path file) throws IOException {
        Files.writeString(file, "");
    }
}
