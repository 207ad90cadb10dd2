package org.flowmend.io.tools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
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
public enum Format {
    GPKG,
    HTML,
    CSV,
    GEOJSON,
    OMX;

    public static final Option<List<Format>> OPTION = Option.list(
            "format",
            "gpkg,html",
            "What to write, of gpkg, html, csv, geojson and omx.",
            text -> Option.parseChoice(text, Format.class));

    static final String SEGMENTS = "segments.csv";

    /** Those that were asked for. Otherwise the default, or a table where the zones have no place on a map. */
    static List<Format> chosen(Optional<String> text, boolean onMap) {
        Settings settings =
                Settings.parse(List.of(OPTION), Map.of(OPTION.name(), text.orElse("")), Settings.Spelling.FLAG);
        List<Format> formats = settings.get(OPTION);
        if (formats.contains(OMX) && Format.class.getResource("/io/jhdf/HdfFile.class") == null) {
            throw new InputException(
                    "OMX needs a library that this server lacks. Write it with the command line, or with QGIS on your own machine.");
        }
        if (onMap || formats.stream().noneMatch(Format::isMap)) {
            return formats;
        } else if (settings.given(OPTION)) {
            throw new InputException(
                    "The zones have no place on a map. Give their shapes with --zones, or ask for --format csv or omx.");
        }
        return List.of(CSV);
    }

    private boolean isMap() {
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

    void write(Result result, OutputFolder folder, int unchangedSlots) throws IOException {
        Path file = folder.file(files().get(0));
        switch (this) {
            case GPKG ->
                GeoPackageWriter.write(
                        result,
                        file,
                        Progress.NONE,
                        folder.copied(files().get(0))
                                .filter(old -> unchangedSlots > 0)
                                .map(old -> new GeoPackageWriter.Earlier(old, unchangedSlots))
                                .orElse(null));
            case HTML -> MapPage.write(result, file);
            case CSV -> {
                CsvFiles.flows(result, file);
                if (!result.breakdown().segments().isEmpty()) {
                    CsvFiles.segments(result, folder.file(SEGMENTS));
                }
            }
            case OMX -> OmxFile.write(result, file);
            case GEOJSON -> {
                GeoJsonFile.write(Layers.namedFlows(result), file);
                if (result.forecast().isPresent()) {

                    GeoJsonFile.write(Layers.forecast(result), folder.further("forecast.geojson"));
                }
                GeoJsonFile.write(Layers.zones(result.zones(), result.urbanFeatures()), folder.file(files().get(1)));
            }
        }
    }
}
