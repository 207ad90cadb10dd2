package org.flowmend.geo.survey.internal.time;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells the few records that are dated far from all others. */
final class TimeOutliers {
    private TimeOutliers() {}

    /**
     * The first and last of {@code days}, the ascending days that have records, once strays are cut off. Those are the
     * records beyond a silence of a year when they are few, or beyond one of two weeks when they are very few.
     */
    static int[] bulk(int[] days, long[] counts) {
        long total = Arrays.stream(days).mapToLong(day -> counts[day]).sum();
        // The days of a monthly table all lie far apart.
        int usual = days.length < 3
                ? 0
                : IntStream.range(1, days.length)
                        .map(i -> days[i] - days[i - 1])
                        .min()
                        .orElseThrow();
        int first = 0;
        int last = days.length - 1;
        long before = 0;
        for (int i = 1; i < days.length; i++) {
            before += counts[days[i - 1]];
            long few = Math.min(before, total - before);
            int silence = days[i] - days[i - 1];
            boolean cut = (silence > 366 && few <= Math.max(total / 20, Math.min(5, total / 3)))
                    || (silence > Math.max(14, 2 * usual) && few <= total / 1000);
            if (cut && few == before) {
                first = i;
            } else if (cut) {
                last = Math.min(last, i - 1);
            }
        }
        return new int[] {days[first], days[last]};
    }
}
