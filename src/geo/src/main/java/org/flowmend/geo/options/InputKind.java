package org.flowmend.geo.options;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Every kind of input, declared once. The flags, the WPS parameters, QGIS's dialogs and the stored counts follow this list. */
public enum InputKind {
    MOVEMENTS(
            Merge.FIXED,
            "Trips, GPS fixes, or counts as origin, destination, time and count.",
            Trait.TIMES,
            Trait.COUNTS),
    ZONES(Merge.FIXED, "Your own zones, as polygons or points with an id. Default: a grid."),
    STATIONS(Merge.FIXED, "The places of the stations that trips name.", Trait.BESIDE_MOVEMENTS),
    POIS(Merge.REPLACE, "Points of interest, each with a category, or an .osm.pbf.", Trait.BESIDE_MOVEMENTS),
    GAPS(
            Merge.JOIN,
            "When nothing was measured, as in zone,start,end. A gap has a start and an end, with a zone, an origin and a destination, a polygon, or none"
                    + " of these for the whole network. A field kept gives the share of the records that survived, 2 where they came twice, or ? to have it"
                    + " estimated. A field shift gives the hours by which their times are ahead.",
            Trait.TIMES,
            Trait.MAY_BE_EMPTY),
    CLOSURES(Merge.JOIN, "When the zeros are true, laid out like the gaps.", Trait.TIMES, Trait.MAY_BE_EMPTY),
    CONTROL_TOTALS(
            Merge.JOIN, "What gates or counters saw: zone,start,end,departures,arrivals.", Trait.TIMES, Trait.COUNTS),
    BASEMAP(
            Merge.REPLACE,
            "Water, parks, roads and places to draw under the flows. Default: those of an OpenStreetMap extract among the POIs."),
    WEATHER(Merge.JOIN, "A table of the weather by day or hour, with a time and any columns of numbers."),
    HOLIDAYS(
            Merge.JOIN,
            "Your own special days, such as school holidays or matches: a date in each row, or a first and a last one, and perhaps a name."
                    + " On the command line it can also be a country or region, as in US or GB-SCT."),
    CHANGES(
            Merge.JOIN,
            "What was changed on purpose, as in name,zone,start,end, to have its effect measured. A blank zone is all, and a blank end is open.",
            Trait.TIMES);

    /** What becomes of the stored tables of a kind when others are given. */
    public enum Merge {
        /** The counts rest on them. Others can come only with new movements, and then take their place. */
        FIXED,
        /** The new ones take their place. */
        REPLACE,
        /** A file takes the place of its own stored copy, and joins the others. */
        JOIN
    }

    /** What the readers and the front ends must know of a kind. */
    public enum Trait {
        /** It holds times, which have a say in how all dates are read. */
        TIMES,
        /** It holds counts, of which a missing one must not arrive as 0. */
        COUNTS,
        /** A table without features or columns is no fault: it may be the output of a search that found nothing. */
        MAY_BE_EMPTY,
        /** It is also looked for in a folder of movements. */
        BESIDE_MOVEMENTS
    }

    private final Merge merge;
    private final String help;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Trait> traits;

    InputKind(Merge merge, String help, Trait... traits) {
        this.merge = merge;
        this.help = help;
        this.traits = Set.of(traits);
    }

    /** All but the movements. A result keeps a copy of these. */
    public static List<InputKind> context() {
        return Stream.of(values()).filter(kind -> kind != MOVEMENTS).toList();
    }

    public Merge merge() {
        return merge;
    }

    public String help() {
        return help;
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** As in {@code control-totals}. */
    public String word() {
        return Option.word(this);
    }

    /** As in {@code controlTotals}. */
    public String parameter() {
        return Option.camelCase(word());
    }
}
