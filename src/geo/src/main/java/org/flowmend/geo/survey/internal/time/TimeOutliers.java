package org.flowmend.geo.survey.internal.time;

import java.util.Arrays;

/** Tells the few records that are dated far from all others. */
final class TimeOutliers {
    private TimeOutliers() {}

    /**
     * The first and last of {@code days}, the ascending days that have records, once strays are cut off. Those are the
     * records beyond a silence of a year when they are few, or beyond one of two weeks when they are very few.
     */
    static int[] bulk(int[] days, long[] counts) {
        long total = Arrays.stream(days).mapToLong(day -> counts[day]).sum();
        int first = 0;
        int last = days.length - 1;
        long before = 0;
        for (int i = 1; i < days.length; i++) {
            before += counts[days[i - 1]];
            long few = Math.min(before, total - before);
            int silence = days[i] - days[i - 1];
            boolean cut = (silence > 365 && few <= Math.max(total / 20, Math.min(5, total / 3)))
                    || (silence > 14 && few <= total / 1000);
            if (cut && few == before) {
                first = i;
            } else if (cut) {
                last = Math.min(last, i - 1);
            }
        }
        return new int[] {days[first], days[last]};
    }
}
