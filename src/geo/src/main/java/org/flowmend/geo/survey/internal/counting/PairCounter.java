package org.flowmend.geo.survey.internal.counting;

import java.util.Arrays;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.time.Timeline;

/** Counts the trips, or adds up the rows of count tables, from one origin. */
public final class PairCounter extends Counter {
    private static final int TIME_BITS = 42;

    private final boolean table;
    private final long requiredStep;

    /** With a {@code requiredStep} above 0, a slot that lacks a row for one such step of it is marked missing. */
    public PairCounter(Frame frame, boolean table, long requiredStep) {
        super(frame);
        this.table = table;
        this.requiredStep = requiredStep;
    }

    @Override
    public void count(Track track) {
        int origin = zoneOfPlace[track.key];
        for (int i = 0; i < track.size; i++) {
            int destination = zoneOfPlace[track.places[i]];
            int slot = axis.slotOf(track.times[i]);
            if (origin < 0 || destination < 0 || slot < 0) {
                tally.drop(origin < 0 || destination < 0 ? Drop.OUTSIDE_AREA : Drop.OUTSIDE_PERIOD, 1);
                continue;
            }
            tally.addUsed(1);
            if (!table) {
                move(origin, destination, track.times[i]);
                activity.add(track.times[i]);
            } else if (Double.isNaN(track.values[i])) {
                counts.addBlank(origin, destination, slot);
            } else {
                counts.add(origin, destination, slot, track.values[i]);
            }
        }
        if (requiredStep > 0 && origin >= 0) {
            markIncomplete(track, origin);
        }
    }

    private void markIncomplete(Track track, int origin) {
        long[] rows = new long[track.size];
        Arrays.setAll(rows, i -> (long) track.places[i] << TIME_BITS | (track.times[i] - Timeline.START));
        rows = Arrays.stream(rows).sorted().distinct().toArray();
        for (int from = 0, to = 0; from < rows.length; from = to) {
            long place = rows[from] >>> TIME_BITS;
            int slot = slotOf(rows[from]);
            while (to < rows.length && rows[to] >>> TIME_BITS == place && slotOf(rows[to]) == slot) {
                to++;
            }
            int destination = zoneOfPlace[(int) place];
            if (slot >= 0 && destination >= 0 && to - from < (axis.end(slot) - axis.start(slot)) / requiredStep) {
                counts.addBlank(origin, destination, slot);
            }
        }
    }

    private int slotOf(long row) {
        return axis.slotOf((row & ((1L << TIME_BITS) - 1)) + Timeline.START);
    }
}
