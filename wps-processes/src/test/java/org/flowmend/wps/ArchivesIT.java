package org.flowmend.wps;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class ArchivesIT {
    private static List<String> entries(String glob) throws IOException {
        try (DirectoryStream<Path> built = Files.newDirectoryStream(Path.of("target"), glob);
                ZipFile zip = new ZipFile(built.iterator().next().toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    @Test
    void theGeoServerZipHoldsOnlyOurJarsAndTheLicence() throws IOException {
        assertThat(entries("flowmend-geoserver-*.zip"))
                .map(name -> name.replaceFirst("-\\d.*\\.jar$", ".jar"))
                .containsExactlyInAnyOrder(
                        "flowmend-core.jar", "flowmend-geo.jar", "flowmend-wps.jar", "flowmend-LICENSE.txt");
    }

    @Test
    void theQgisZipIsOnePluginFolder() throws IOException {
        assertThat(entries("flowmend-qgis-*.zip"))
                .allMatch(name -> name.startsWith("flowmend/"))
                .contains(
                        "flowmend/metadata.txt",
                        "flowmend/__init__.py",
                        "flowmend/LICENSE",
                        "flowmend/styles/flows.qml");
    }
}
