package org.flowmend.geo.survey.internal.log;

import java.io.Serializable;

/**
 * A trip or a count on its way into the log, or out of it. An <em>end</em> is a place from 0 up, or the complement
 * ({@code ~}) of the number of an unknown one. At most one end is unknown, and the entry is filed under the other.
 *
 * @param value the count: NaN when it is blank, negative when it is withheld; NaN for a trip
 * @param tag see {@link Tag}
 */
public record PairEntry(int origin, int destination, long time, double value, long tag) implements Serializable {

    /** An entry of a track. */
    public static PairEntry of(Track track, int index) {
        int other = track.places[index];
        double value = track.content.hasValues() ? track.values[index] : Double.NaN;
        if (other >= 0) {
            return new PairEntry(track.key, other, track.times[index], value, track.tags[index]);
        }
        int unknown = ~(~other >> 1);
        return (~other & 1) == 0
                ? new PairEntry(track.key, unknown, track.times[index], value, track.tags[index])
                : new PairEntry(unknown, track.key, track.times[index], value, track.tags[index]);
    }

    /** Writes the ends and the time, and returns the block so that it can be given a value. */
    public Track.Block writeTo(TrackLog.Writer log) {
        return log.add(key(), time, otherEnd());
    }

    /** What stands for the end that it is not filed under. */
    public int otherEnd() {
        return origin < 0 ? ~(~origin << 1 | 1) : destination < 0 ? ~(~destination << 1) : destination;
    }

    /** The place that it is filed under. */
    public int key() {
        return origin < 0 ? destination : origin;
    }

    public boolean isHalfKnown() {
        return origin < 0 || destination < 0;
    }

    public PairEntry with(long otherTime, double otherValue) {
        return new PairEntry(origin, destination, otherTime, otherValue, tag);
    }

    /** The same record between other ends. */
    public PairEntry between(int from, int to) {
        return new PairEntry(from, to, time, value, tag);
    }
}
