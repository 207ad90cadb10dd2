package org.flowmend.geo.survey.internal.layout;

import java.util.List;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.TimeColumn;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a table of movements are read. A column that is not there is {@link Header#ABSENT}.
 *
 * @param time absent only for lines whose vertices have their own times
 * @param origin where a trip starts, or where a fix or a line is
 * @param destination where a trip ends; the same as the origin for the others
 * @param object what moves; with no such column, each table is one object
 * @param trip the id of a trip, by which repeats are told; or the trip of a fix, when trips are counted
 * @param vertexTimes the list of the times of a line's vertices
 * @param interval the milliseconds between the vertices of a line that has no such list
 * @param breakdowns the columns of a count table, such as the mode, in which a word for a total marks a sum of other rows
 * @param distinct whether two trips are never equal in every field by chance
 */
public record Layout(
        Kind kind,
        TimeColumn time,
        Spot origin,
        Spot destination,
        int count,
        int object,
        int trip,
        int vertexTimes,
        long interval,
        List<Integer> breakdowns,
        boolean distinct,
        FixTraits traits,
        TripLength length) {

    /** What a row is. */
    public enum Kind {
        TRIP("trips"),
        COUNT("counts"),
        FIX("traces"),
        LINE("traces"),
        /** An entry or an exit of a card. */
        TAP("trips");

        public final String words;

        Kind(String words) {
            this.words = words;
        }

        /** Whether its rows are gathered by what moves. */
        public boolean isTrace() {
            return this == FIX || this == LINE || this == TAP;
        }
    }

    /** A place in a row: its position, or else the id in a column. */
    public record Spot(@Nullable Position position, int id) {
        static Spot at(Position position) {
            return new Spot(position, Header.ABSENT);
        }

        static Spot named(int column) {
            return new Spot(null, column);
        }
    }
}
