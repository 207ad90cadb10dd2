package org.flowmend.geo.survey.internal.counting;

import java.time.Instant;
import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;

/** Counts the flows in the fixes of one object, once they are in order of time and each time is there once. */
public final class TraceCounter extends Counter {
    private static final int ZONE_BITS = 21;
    /** Zones from here up stand for the drops of fixes that are in none, and sort after the real ones. */
    private static final int NOWHERE = (1 << ZONE_BITS) - 64;

    private final TraceKeys keys;
    private final Count count;
    private final long maxPause;
    private final boolean wholeTrips;
    /** The end of the times that are of use: under slots, one slot past the axis. */
    private final long reach;

    private long[] fixes = new long[0];
    private int size;
    private final SpikeFilter spikes = new SpikeFilter();
    private long[] times = new long[0];
    private int[] easts = new int[0];
    private int[] norths = new int[0];

    /** The vertices that were left out of lines, which are no records of their own. */
    long spikesInLines;

    /** With {@code wholeTrips} the fixes of a key are one trip, however long its pauses. */
    public TraceCounter(Frame frame, TraceKeys keys, Count count, long maxPause, boolean wholeTrips) {
        super(frame);
        this.keys = keys;
        this.count = count;
        this.maxPause = maxPause;
        this.wholeTrips = wholeTrips;
        long end = axis.start(axis.size());
        this.reach = count == Count.SLOTS ? TimeAxis.endOfSlot(end, end, axis.slot(), axis.zone()) : end;
    }

    @Override
    public void count(Track track) {
        boolean line = keys.isLine(track.key);
        sort(track);
        RunningTally ofFixes = line ? new RunningTally() : tally;
        keepDistinct(track.key, ofFixes);
        if (track.content == Track.Content.POSITIONS) {
            removeSpikes(track, ofFixes);
        }
        account(ofFixes);
        spikesInLines += line ? ofFixes.dropped(Drop.SPIKE) : 0;
        if (line && ofFixes.used() > 0) {
            tally.addUsed(1);
        } else if (line) {
            tally.drop(ofFixes.dropped(Drop.OUTSIDE_PERIOD) > 0 ? Drop.OUTSIDE_PERIOD : Drop.OUTSIDE_AREA, 1);
        }
        switch (count) {
            case MOVES -> countMoves();
            case SLOTS -> countSlots();
            case ENDS -> countEnds(line || wholeTrips ? Long.MAX_VALUE : maxPause);
        }
    }

    private void sort(Track track) {
        size = track.size;
        fixes = fixes.length < size ? new long[track.times.length] : fixes;
        boolean sorted = true;
        for (int i = 0; i < size; i++) {
            fixes[i] = fix(track, i);
            sorted &= i == 0 || fixes[i - 1] <= fixes[i];
        }
        if (!sorted) {
            Arrays.sort(fixes, 0, size);
        }
    }

    private long fix(Track track, int entry) {
        int place = track.places[entry];
        int zone = place < 0 ? place : zoneOfPlace[place] < 0 ? Drop.OUTSIDE_AREA.code() : zoneOfPlace[place];
        return (track.times[entry] - Timeline.START) << ZONE_BITS | (zone < 0 ? NOWHERE - zone : zone);
    }

    private void keepDistinct(int key, RunningTally ofFixes) {
        int kept = 0;
        int repeated = 0;
        for (int i = 0; i < size; i++) {
            long time = time(i);
            if (kept == 0 || time(kept - 1) != time) {
                fixes[kept++] = fixes[i];
            } else if (zone(i) >= NOWHERE) {
                ofFixes.drop(Drop.ofCode(NOWHERE - zone(i)), 1);
            } else if (repeated++ == 0) {
                offer(Drop.REPEATED_FIX, key, time, ofFixes);
            }
        }
        ofFixes.drop(Drop.REPEATED_FIX, repeated);
        size = kept;
    }

    private void offer(Drop drop, int key, long time, RunningTally ofFixes) {
        ofFixes.offer(
                drop, time - Timeline.START, () -> "object '" + keys.name(key) + "' at " + Instant.ofEpochMilli(time));
    }

    /** Only a spike into another zone would count as flows, so only such a one is looked for. */
    private void removeSpikes(Track track, RunningTally ofFixes) {
        orderPositions(track);
        int kept = Math.min(size, 1);
        for (int i = 1, before = 0; i < size; ) {
            int spike = zone(i) == zone(kept - 1) ? 0 : spikes.length(before, i);
            if (spike > 0) {
                ofFixes.drop(Drop.SPIKE, spike);
                offer(Drop.SPIKE, track.key, time(i), ofFixes);
                i += spike;
            }
            before = i;
            fixes[kept++] = fixes[i++];
        }
        size = kept;
    }

    /** Finds the position of each distinct fix. Of several, it is the least, so that the order of rows does not matter. */
    private void orderPositions(Track track) {
        if (times.length < size) {
            times = new long[fixes.length];
            easts = new int[fixes.length];
            norths = new int[fixes.length];
        }
        Arrays.fill(easts, 0, size, Integer.MAX_VALUE);
        for (int entry = 0, at = 0; entry < track.size; entry++) {
            long time = track.times[entry];
            // In a track that came in order, this is the fix of the last entry or the next.
            at = at + 1 < size && time(at + 1) == time ? at + 1 : time(at) == time ? at : indexOf(time);
            int east = track.easts[entry];
            if ((east < easts[at] || (east == easts[at] && track.norths[entry] < norths[at]))
                    && (size == track.size || fix(track, entry) == fixes[at])) {
                times[at] = time;
                easts[at] = east;
                norths[at] = track.norths[entry];
            }
        }
        spikes.reset(times, easts, norths, size);
    }

    private int indexOf(long time) {
        int at = Arrays.binarySearch(fixes, 0, size, (time - Timeline.START) << ZONE_BITS);
        return at >= 0 ? at : ~at;
    }

    private void account(RunningTally ofFixes) {
        for (int i = 0; i < size; i++) {
            long time = time(i);
            if (zone(i) >= NOWHERE) {
                ofFixes.drop(Drop.ofCode(NOWHERE - zone(i)), 1);
            } else if (time < axis.start(0) || time >= reach) {
                ofFixes.drop(Drop.OUTSIDE_PERIOD, 1);
            } else {
                ofFixes.addUsed(1);
                activity.add(time);
            }
        }
    }

    @Override
    public void addAll(Counter other) {
        super.addAll(other);
        spikesInLines += ((TraceCounter) other).spikesInLines;
    }

    private void countMoves() {
        for (int i = 1; i < size; i++) {
            if (zone(i - 1) != zone(i) && time(i) - time(i - 1) <= maxPause) {
                join(i - 1, i);
            }
        }
    }

    private void countSlots() {
        int last = -1;
        int lastSlot = -1;
        long next = axis.start(0);
        for (int i = 0; i < size && time(i) < reach; i++) {
            if (time(i) >= next) {
                int slot = axis.slotOf(time(i));
                if (last >= 0 && (slot < 0 ? axis.size() : slot) == lastSlot + 1) {
                    join(last, i);
                }
                last = i;
                lastSlot = slot;
                next = slot < 0 ? reach : axis.end(slot);
            }
        }
    }

    private void countEnds(long pause) {
        int first = 0;
        for (int i = 1; i <= size; i++) {
            if (i == size || time(i) - time(i - 1) > pause) {
                if (i - 1 > first) {
                    join(first, i - 1);
                }
                first = i;
            }
        }
    }

    private void join(int from, int to) {
        if (zone(from) < NOWHERE && zone(to) < NOWHERE) {
            move(zone(from), zone(to), time(from));
        }
    }

    private long time(int fix) {
        return (fixes[fix] >>> ZONE_BITS) + Timeline.START;
    }

    private int zone(int fix) {
        return (int) fixes[fix] & ((1 << ZONE_BITS) - 1);
    }
}
