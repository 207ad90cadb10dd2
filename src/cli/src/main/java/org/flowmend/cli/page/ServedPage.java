package org.flowmend.cli.page;

import java.io.IOException;
import java.nio.file.Path;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.publish.Names;

/**
 * Writes the page that GeoServer serves.
 *
 * @deprecated use {@link org.flowmend.io.page.ServedPage}
 */
@Deprecated
public final class ServedPage {
    private ServedPage() {}

    public static String path(Names names) {
        return org.flowmend.io.page.ServedPage.path(names);
    }

    public static void write(StoredResult result, Names names, Path file) throws IOException {
        org.flowmend.io.page.ServedPage.write(result, names, file);
    }
}
