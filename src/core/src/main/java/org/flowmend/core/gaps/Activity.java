package org.flowmend.core.gaps;

import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;

/** How many raw records the feed delivered in each minute, to find silences shorter than a slot. For one thread. */
public final class Activity {
    private static final long MINUTE = 60_000;
    private static final int MAX_BINS = 4_000_000;

    /** Times count as rounded when this share of them keeps one step. */
    private static final double ROUNDED = 0.9;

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

    private Activity(long start, long end, long width) {
        this.start = start;
        this.end = end;
        this.width = width;
        bins = new int[(int) ((end - start + width - 1) / width)];
    }

    /** The same records in bins as wide as the step to which the publisher rounded their times, if any. */
    Activity asRounded() {
        double all = Arrays.stream(bins).asDoubleStream().sum();
        for (int step = 60; step > 1 && width == MINUTE; step--) {
            double[] byPhase = new double[step];
            for (int bin = 0; 60 % step == 0 && bin < bins.length; bin++) {
                byPhase[bin % step] += bins[bin];
            }
            int[] phase = Vectors.largest(byPhase, 1);
            if (phase.length == 1 && byPhase[phase[0]] >= ROUNDED * all) {
                Activity coarse = new Activity(start + (phase[0] - step) % step * MINUTE, end, step * MINUTE);
                for (int bin = 0; bin < bins.length; bin++) {
                    coarse.bins[coarse.bin(start(bin))] += bins[bin];
                }
                return coarse;
            }
        }
        return this;
    }

    /** The bin of a time; -1 before the first. */
    int bin(long time) {
        return time < start ? -1 : (int) ((time - start) / width);
    }

    /** Notes one record; a time outside the axis is ignored. */
    public void add(long time) {
        if (time >= start && time < end) {
            bins[(int) ((time - start) / width)]++;
        }
    }

    /** Notes several records at a time within the axis. */
    public void add(long time, int records) {
        bins[(int) ((time - start) / width)] += records;
    }

    /** The records of the minute that holds a time within the axis. */
    public int at(long time) {
        return bins[(int) ((time - start) / width)];
    }

    /** A minute's start and its records. */
    @FunctionalInterface
    public interface Minute {
        void has(long time, int records);
    }

    /** Visits the minutes that have records, in order. */
    public void forEach(Minute minute) {
        for (int bin = 0; bin < bins.length; bin++) {
            if (bins[bin] > 0) {
                minute.has(start(bin), bins[bin]);
            }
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
