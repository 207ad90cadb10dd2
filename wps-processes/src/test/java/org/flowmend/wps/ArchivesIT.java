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
    void theGeoServerZipHoldsOnlyOurJarsTheStylesAndTheLicence() throws IOException {
        assertThat(entries("flowmend-geoserver-*.zip"))
                .map(name -> name.replaceFirst("-\\d.*\\.jar$", ".jar"))
                .containsExactlyInAnyOrder(
                        "flowmend-core.jar",
                        "flowmend-geo.jar",
                        "flowmend-io.jar",
                        "flowmend-wps.jar",
                        "flowmend-LICENSE.txt",
                        "flowmend-flows.sld",
                        "flowmend-zone_totals.sld",
                        "flowmend-gaps.sld",
                        "flowmend-closures.sld",
                        "flowmend-zones.sld",
                        "flowmend-urban_features.sld");
    }

    @Test
    void theQgisZipIsOnePluginFolder() throws IOException {
        assertThat(entries("flowmend-qgis-*.zip"))
                .allMatch(name -> name.startsWith("flowmend/"))
                .contains(
                        "flowmend/metadata.txt",
                        "flowmend/__init__.py",
                        "flowmend/LICENSE",
                        "flowmend/styles/flows.qml",
                        "flowmend/sld/flows.sld",
                        "flowmend/licences/geotools-vector/META-INF/LICENSE-EPSG.txt")
                .anyMatch(name -> name.startsWith("flowmend/engine/flowmend-wps"))
                .anyMatch(name -> name.startsWith("flowmend/engine/jts-core"))
                .noneMatch(name -> name.contains("duckdb"));
    }
}
