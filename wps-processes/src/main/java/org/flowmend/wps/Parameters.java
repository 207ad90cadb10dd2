package org.flowmend.wps;

import java.util.List;
import java.util.stream.Stream;
import org.flowmend.geo.options.InputKind;
import org.flowmend.io.tools.Tool;
import org.geotools.api.data.Parameter;

/** The inputs and outputs that several processes share. */
final class Parameters {
    static final Parameter<?> MOVEMENTS = input(InputKind.MOVEMENTS, true);
    static final Parameter<?> ZONES = input(InputKind.ZONES, false);
    static final Parameter<?> POIS = input(InputKind.POIS, false);
    static final Parameter<?> EXTENT =
            Signature.box("extent", "The box that the grid covers, in any CRS: another way to give bbox.");

    static final Parameter<?> FLOWS_OUT = Signature.features(
            "flows",
            "Lines with origin, destination, time, time_last, flow, observed, status, low, high, cause, sd_own"
                    + " and sd_shared.");
    static final Parameter<?> ZONES_OUT = Signature.features(
            "zones",
            "The zones: id and, given POIs, their number, richness, diversity, concentration and convenience.");
    static final Parameter<?> GAPS_OUT = Signature.features(
            "gaps",
            "The declared and detected gaps: zone, origin, destination, start, end, source, expected flow"
                    + " and the share kept.");
    static final Parameter<?> CLOSURES_OUT = Signature.features(
            "closures", "The silences and dips that were left as counted: the fields of the gaps, and the reason.");
    static final Parameter<?> FORECAST_OUT =
            Signature.features("forecast", "With ahead, the flows after the end. They are in no other output.");
    static final Parameter<?> IMPACT_OUT = Signature.features(
            "impact", "With changes, a row for each: what was counted, what was expected without it, and a verdict.");
    static final Parameter<?> TOTALS_OUT = Signature.features(
            "zoneTotals", "Points with the departures and arrivals of each zone and slot, and their intervals.");
    static final Parameter<?> REPORT =
            Signature.text("report", "JSON: records read and dropped, settings, findings and warnings.");

    static final Parameter<?> FILES = Signature.file(
            "files", "A zip of the files that the command line writes. Ask for it as a reference.", "application/zip");
    static final Parameter<?> SUMMARY = Signature.text(
            "summary", "JSON: the lines that the command line prints, and as alarm whether it would end with 3.");

    private Parameters() {}

    static Parameter<?> output(Tool.Output output) {
        return output.file().endsWith(".json")
                ? Signature.text(output.key(), output.help())
                : Signature.file(output.key(), output.help() + " Ask for it as a reference.", "text/html");
    }

    /** Every kind of input, and the extent. */
    static List<Parameter<?>> ofMovements(boolean required) {
        return Stream.concat(
                        Stream.of(InputKind.values())
                                .<Parameter<?>>map(kind -> input(kind, required && kind == InputKind.MOVEMENTS)),
                        Stream.of(EXTENT))
                .toList();
    }

    private static Parameter<?> input(InputKind kind, boolean required) {
        String nulls =
                " In GeoJSON write the counts as text, and a missing one as NA: GeoServer reads a null among numbers as 0.";
        return Signature.tables(
                kind.parameter(), required, kind.help() + (kind.has(InputKind.Trait.COUNTS) ? nulls : ""));
    }
}
