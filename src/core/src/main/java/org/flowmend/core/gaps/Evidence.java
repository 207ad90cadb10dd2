package org.flowmend.core.gaps;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.FlowCounts;

/**
 * What is known of a feed beside its counts and its gaps. Every table has the zones and slots of the counts.
 *
 * @param closures the times that the user says were closed, cut to the axis: their zeros are true
 * @param blankShares for a cell that is marked blank although only some of its rows are, the share of it that those
 *     rows cover, above 0 and below 1. A blank cell that is not listed here is wholly blank.
 * @param suppressed the counts that the publisher withheld for being small
 * @param noDestination trips of which only the origin is known, each in the cell from that zone to itself. Those
 *     whose own time lies in a whole gap of that zone's departures are included like any other.
 * @param noOrigin trips of which only the destination is known, likewise
 * @param totals what gates, counters or a census saw
 * @param largest where in the input the largest counts stand, in words, so that a wild one can be pointed to
 */
public record Evidence(
        List<Gap> closures,
        FlowCounts blankShares,
        Suppressed suppressed,
        FlowCounts noDestination,
        FlowCounts noOrigin,
        List<ControlTotal> totals,
        Map<Double, String> largest,
        Circumstances circumstances) {
    /** Without the places of any counts, and without circumstances. */
    public Evidence(
            List<Gap> closures,
            FlowCounts blankShares,
            Suppressed suppressed,
            FlowCounts noDestination,
            FlowCounts noOrigin,
            List<ControlTotal> totals) {
        this(closures, blankShares, suppressed, noDestination, noOrigin, totals, Map.of(), Circumstances.NONE);
    }

    public Evidence withLargest(Map<Double, String> places) {
        return new Evidence(closures, blankShares, suppressed, noDestination, noOrigin, totals, places, circumstances);
    }

    public Evidence under(Circumstances given) {
        return new Evidence(closures, blankShares, suppressed, noDestination, noOrigin, totals, largest, given);
    }

    /** The same, with each of its tables changed as the counts were. */
    public Evidence changed(UnaryOperator<FlowCounts> change) {
        return new Evidence(
                closures,
                change.apply(blankShares),
                new Suppressed(
                        change.apply(suppressed.rows),
                        change.apply(suppressed.most),
                        suppressed.absentBelow,
                        change.apply(suppressed.listedRows),
                        suppressed.places,
                        suppressed.step),
                change.apply(noDestination),
                change.apply(noOrigin),
                totals,
                largest,
                circumstances);
    }

    /** Nothing beside the counts and the gaps. */
    public static Evidence none(int zones, int slots) {
        FlowCounts empty = new FlowCounts.Builder(zones, slots).build();
        return new Evidence(List.of(), empty, Suppressed.none(zones, slots), empty, empty, List.of());
    }

    /**
     * The withheld rows of count tables. A cell may add up several rows: one for each step of the table in its slot,
     * and for each pair of places in its zones. A row such as {@code <5} adds nothing to the counts and is no blank.
     *
     * @param rows by cell, how many rows were written as a bound, such as {@code <5}
     * @param most by cell, the most that those rows can hold together: 4 for each {@code <5}
     * @param absentBelow an absent row is a count from 0 to one less than this; 0 when absent rows are zeros
     * @param listedRows by cell, how many rows there were of any kind; may be empty when nothing is withheld
     * @param places by zone, how many of the table's places (stations, points) lie in it, at least 1; empty for all 1
     * @param step the table's step in milliseconds where a slot holds several, else 0
     */
    public record Suppressed(
            FlowCounts rows, FlowCounts most, int absentBelow, FlowCounts listedRows, int[] places, long step) {

        /** Nothing is withheld. */
        public static Suppressed none(int zones, int slots) {
            FlowCounts empty = new FlowCounts.Builder(zones, slots).build();
            return new Suppressed(empty, empty, 0, empty, new int[0], 0);
        }

        /** Whether anything is withheld. */
        public boolean any() {
            return absentBelow > 0 || rows.pairs() > 0;
        }
    }

    /**
     * All trips that left and reached a zone in some whole slots, those within the zone counted on both sides. Totals
     * may overlap and may contradict each other.
     *
     * @param start milliseconds since the epoch, the start of a slot
     * @param end the end of a slot
     * @param departures 0 or more; NaN when not given
     * @param arrivals likewise
     */
    public record ControlTotal(int zone, long start, long end, double departures, double arrivals) {}
}
