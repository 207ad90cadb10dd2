package org.flowmend.wps;

import org.flowmend.geo.options.InputKind;
import org.geotools.api.data.Parameter;

/** The inputs and outputs that several processes share. */
final class Parameters {
    static final Parameter<?> MOVEMENTS = input(InputKind.MOVEMENTS);
    static final Parameter<?> ZONES = input(InputKind.ZONES);
    static final Parameter<?> POIS = input(InputKind.POIS);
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
    static final Parameter<?> TOTALS_OUT = Signature.features(
            "zoneTotals", "Points with the departures and arrivals of each zone and slot, and their intervals.");
    static final Parameter<?> REPORT =
            Signature.text("report", "JSON: records read and dropped, settings, findings and warnings.");

    private Parameters() {}

    static Parameter<?> input(InputKind kind) {
        String nulls =
                " In GeoJSON write the counts as text, and a missing one as NA: GeoServer reads a null among numbers as 0.";
        return Signature.tables(
                kind.parameter(),
                kind == InputKind.MOVEMENTS,
                kind.help() + (kind.has(InputKind.Trait.COUNTS) ? nulls : ""));
    }
}
