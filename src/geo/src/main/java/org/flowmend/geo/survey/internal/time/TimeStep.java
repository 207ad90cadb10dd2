package org.flowmend.geo.survey.internal.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;

/** The step that the times of a count table keep. */
public final class TimeStep {
    private static final long MINUTE = 60_000;
    static final long MONTH = ChronoUnit.MONTHS.getDuration().toMillis();

    private TimeStep() {}

    /** The longest step in calendar months or whole minutes that all times keep, by the universal clock or by the local one; else 0. */
    static long of(long[] times, ZoneId zone) {
        List<LocalDateTime> clocks = Arrays.stream(times)
                .mapToObj(time -> LocalDateTime.ofInstant(Instant.ofEpochMilli(time), zone))
                .takeWhile(clock ->
                        clock.getDayOfMonth() == 1 && clock.toLocalTime().equals(LocalTime.MIDNIGHT))
                .toList();
        if (clocks.size() == times.length) {
            return MONTH
                    * common(clocks.stream()
                            .mapToLong(clock -> 12L * clock.getYear() + clock.getMonthValue())
                            .toArray());
        }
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
