package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.GeoJsonFile;
import org.flowmend.io.out.OmxFile;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.page.MapPage;

/** The forms in which a result is written. */
enum Format {
    GPKG,
    HTML,
    CSV,
    GEOJSON,
    OMX;

    static final Option<List<Format>> OPTION = Option.list(
            "format",
            "gpkg,html",
            "What to write, of gpkg, html, csv, geojson and omx.",
            text -> Option.parseChoice(text, Format.class));

    /** From the flag's text; nothing when the flag was not given. */
    static Optional<List<Format>> parse(Optional<String> text) {
        return text.map(given -> Settings.parse(List.of(OPTION), Map.of(OPTION.name(), given), Settings.Spelling.FLAG)
                .get(OPTION));
    }

    boolean isMap() {
        return this != CSV && this != OMX;
    }

    List<String> files() {
        return switch (this) {
            case GPKG -> List.of("flows.gpkg");
            case HTML -> List.of("index.html");
            case CSV -> List.of("flows.csv");
            case OMX -> List.of("flows.omx");
            case GEOJSON -> List.of("flows.geojson", "zones.geojson");
        };
    }

    void write(Result result, OutputFolder folder) throws IOException {
        Path file = folder.file(files().get(0));
        switch (this) {
            case GPKG -> GeoPackageWriter.write(result, file);
            case HTML -> MapPage.write(result, file);
            case CSV -> CsvFiles.flows(result, file);
            case OMX -> OmxFile.write(result, file);
            case GEOJSON -> {
                GeoJsonFile.write(Layers.namedFlows(result), file);
                GeoJsonFile.write(Layers.zones(result.zones(), result.urbanFeatures()), folder.file(files().get(1)));
            }
        }
    }
}
