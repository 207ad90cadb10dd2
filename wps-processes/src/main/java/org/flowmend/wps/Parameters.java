package org.flowmend.wps;

import org.geotools.api.data.Parameter;

/** The inputs and outputs that several processes share. */
final class Parameters {
    static final Parameter<?> MOVEMENTS = Signature.tables(
            "movements",
            true,
            "GPS fixes, trips, or counts as origin, destination, time and count. In GeoJSON write the counts as text,"
                    + " and a missing one as NA: GeoServer reads a null among numbers as 0.");
    static final Parameter<?> ZONES =
            Signature.tables("zones", false, "Polygons or points with an id, in any CRS. Default: a grid.");
    static final Parameter<?> STATIONS =
            Signature.tables("stations", false, "The places of the stations that trips name.");
    static final Parameter<?> POIS = Signature.tables("pois", false, "Points of interest, each with a category.");
    static final Parameter<?> GAPS = Signature.tables(
            "gaps",
            false,
            "When nothing was measured: start and end, with a zone, an origin and a destination, a polygon, or none"
                    + " of these for the whole network. A field kept gives the share of the records that survived, or ? to have it"
                    + " estimated.");
    static final Parameter<?> CLOSURES = Signature.tables(
            "closures", false, "When the zeros are true and must not be filled: laid out like the gaps.");
    static final Parameter<?> CONTROL_TOTALS = Signature.tables(
            "controlTotals",
            false,
            "What gates, counters or a census saw: zone, start, end, departures and arrivals. In GeoJSON write the counts as text,"
                    + " and a missing one as NA.");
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
}
