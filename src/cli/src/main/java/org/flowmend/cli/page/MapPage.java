package org.flowmend.cli.page;

import java.io.IOException;
import java.nio.file.Path;
import org.flowmend.geo.pipeline.Result;

/**
 * Writes the map page.
 *
 * @deprecated use {@link org.flowmend.io.page.MapPage}
 */
@Deprecated
public final class MapPage {
    private MapPage() {}

    public static void write(Result result, Path file) throws IOException {
        org.flowmend.io.page.MapPage.write(result, file);
    }
}
