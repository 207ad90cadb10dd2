package org.flowmend.core.gaps;

import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;

/** How many raw records the feed delivered in each minute, to find silences shorter than a slot. For one thread. */
public final class Activity {
    private static final long MINUTE = 60_000;
    private static final int MAX_BINS = 4_000_000;

    private final long start;
    private final long end;
    private final long width;
    private final int[] bins;

    public Activity(TimeAxis axis) {
        start = axis.start(0);
        end = axis.start(axis.size());
        width = MINUTE * (1 + (end - start) / MINUTE / MAX_BINS);
        bins = new int[(int) ((end - start + width - 1) / width)];
    }

    /** Notes one record; a time outside the axis is ignored. */
    public void add(long time) {
        if (time >= start && time < end) {
            bins[(int) ((time - start) / width)]++;
        }
    }

    /** Adds what another thread noted on the same axis. */
    public void addAll(Activity other) {
        Arrays.setAll(bins, i -> bins[i] + other.bins[i]);
    }

    int size() {
        return bins.length;
    }

    int count(int bin) {
        return bins[bin];
    }

    long start(int bin) {
        return Math.min(end, start + bin * width);
    }
}
