package org.flowmend.geo.survey.internal.counting;

import org.flowmend.geo.survey.internal.log.Track;

/**
 * Tells a spike: one to three fixes to which a trace jumps faster than anything drives, and from which it jumps straight
 * back, while it is slow before or after. Positions are rough, to about 10 m. Reused.
 */
final class SpikeFilter {
    private static final int LONGEST = 3;

    /** How many fixes after the first of a spike, and how many before it, are looked at. */
    static final int AHEAD = LONGEST + 1;

    static final int BEHIND = 2;

    private static final double METRES_A_UNIT = 111_200.0 / Track.UNITS;

    /** A shorter jump may be the rounding of positions. */
    private static final double LEAST_METRES = 500;

    /** In metres a second: too fast for a train. Over a short time, too fast to turn round from. */
    private static final double FAST = 150;

    private static final double FAST_TO_TURN = 70;
    private static final double SHORT_SECONDS = 30;

    /** Too fast for an airliner, so that the trace need not be slow elsewhere. */
    private static final double IMPOSSIBLE = 1000;

    /** How many times faster than its calm steps, and longer than the way past it, a spike's jumps are. */
    private static final int CONTRAST = 3;

    private long[] times = new long[0];
    private int[] easts = new int[0];
    private int[] norths = new int[0];
    private int size;

    /** Takes the fixes of a track that is in order of time, each time once. */
    void reset(long[] orderedTimes, int[] orderedEasts, int[] orderedNorths, int count) {
        times = orderedTimes;
        easts = orderedEasts;
        norths = orderedNorths;
        size = count;
    }

    /** How many fixes from {@code first} on are a spike, seen from the sound fix {@code before}; mostly 0. */
    int length(int before, int first) {
        // Most steps are slow even if a degree of longitude is taken as one of latitude.
        double most =
                METRES_A_UNIT * (Math.abs(easts[first] - easts[before]) + Math.abs(norths[first] - norths[before]));
        if (most < FAST_TO_TURN * seconds(before, first) || most < LEAST_METRES) {
            return 0;
        }

        for (int after = first + 1; after <= first + LONGEST && after < size && isJump(before, first); after++) {
            if (isJump(after - 1, after)
                    && CONTRAST * metres(before, after) < Math.min(metres(before, first), metres(after - 1, after))) {
                double speed = Math.min(speed(before, first), speed(after - 1, after));
                boolean calm = (before > 0 && CONTRAST * speed(before - 1, before) < speed)
                        || (after + 1 < size && CONTRAST * speed(after, after + 1) < speed);
                return calm || (speed > IMPOSSIBLE && seconds(before, after) <= SHORT_SECONDS) ? after - first : 0;
            }
        }
        return 0;
    }

    private boolean isJump(int from, int to) {
        return metres(from, to) >= LEAST_METRES
                && speed(from, to) > (seconds(from, to) <= SHORT_SECONDS ? FAST_TO_TURN : FAST);
    }

    private double speed(int from, int to) {
        return metres(from, to) / seconds(from, to);
    }

    private double seconds(int from, int to) {
        return (times[to] - times[from]) / 1000.0;
    }

    private double metres(int from, int to) {
        return Track.metres(easts[from], norths[from], easts[to], norths[to]);
    }
}
