package org.flowmend.geo.survey.internal.time;

import java.time.ZoneId;
import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;

/** The step that the times of a count table keep. */
public final class TimeStep {
    private static final long MINUTE = 60_000;

    private TimeStep() {}

    /** The longest step in whole minutes that all times keep, by the universal clock or by the local one; else 0. */
    static long of(long[] times, ZoneId zone) {
        long step = Math.max(common(times), byClock(times, zone));
        return step % MINUTE == 0 ? step : 0;
    }

    /** The longest step that all times keep by the local clock; 0 for a single time. */
    public static long byClock(long[] times, ZoneId zone) {
        return common(
                Arrays.stream(times).map(time -> TimeAxis.toClock(time, zone)).toArray());
    }

    private static long common(long[] times) {
        return Arrays.stream(times).map(time -> Math.abs(time - times[0])).reduce(0, TimeStep::gcd);
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }
}
