package org.flowmend.geo.survey.internal.counting;

import java.time.Instant;
import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.log.Movers;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.survey.tail.Tail;

/**
 * Counts the flows in the fixes of one object, once they are in order of time and each time is there once. They may come
 * in consecutive pieces, with the same result.
 */
public final class TraceCounter extends Counter {
    private static final int ZONE_BITS = 21;
    private static final long[] NONE = {};
    /** In metres: fixes 10 m to either side of a standing object, with the rounding of their positions. */
    private static final double JITTER = 40;
    /** Zones from here up stand for the drops of fixes that are in none, and sort after the real ones. */
    private static final int NOWHERE = (1 << ZONE_BITS) - 64;

    private final Movers keys;
    private final Count count;
    private final long maxPause;
    private final CountingRules how;
    private final SharedMinutes minutes = new SharedMinutes();
    /** The last position that was in the zone in which the object is taken to be. */
    private int anchorEast;

    private int anchorNorth;
    /** The end of the times that are of use: under slots, one slot past the axis. */
    private final long reach;

    private long[] fixes = new long[0];
    private int size;
    private final SpikeFilter spikes = new SpikeFilter();
    private long[] times = new long[0];
    private int[] easts = new int[0];
    private int[] norths = new int[0];

    /** The last fixes of the piece before. Their positions are at the start of those arrays. */
    private long[] carried = NONE;

    /** How many of the carried fixes have been counted. */
    private int settled;

    /** The fix at which the trip or the slot at hand began, and that slot; -1 for none. */
    private long opening = -1;

    private int openSlot;

    /** Whether the track at hand is a line, whose moves are noted as trips are. */
    private boolean line;

    TraceCounter(Frame frame, Movers keys, CountingRules how) {
        super(frame);
        this.keys = keys;
        this.count = how.taps() ? Count.ENDS : how.count();
        this.maxPause = how.maxPause();
        this.how = how;
        long end = axis.start(axis.size());
        this.reach = count == Count.SLOTS ? TimeAxis.endOfSlot(end, end, axis.slot(), axis.zone()) : end;
    }

    @Override
    public void count(Track track) {
        line = keys.isLine(track.key);
        segment = how.segmented() ? keys.segment(track.key) : 0;
        if (how.byMinute() && !line) {
            minutes.spread(track, carried.length > 0);
        }
        Tail.Trace earlier = seam.hasTraces() && !line ? seam.earlier(keys.name(track.key)) : null;
        boolean resumed = earlier != null && resume(track, earlier);
        sort(track);
        RunningTally ofFixes = line ? new RunningTally() : tally;
        keepDistinct(track.key, ofFixes);
        int first = Math.min(settled, 1);
        if (track.content == Track.Content.POSITIONS) {
            removeSpikes(track, ofFixes);
        } else {
            carried = track.continued ? new long[] {fixes[size - 1]} : NONE;
            settled = carried.length;
        }
        opening = first == 0 ? -1 : opening;
        if (how.taps()) {
            countTaps(first, track.continued);
            return;
        }
        account(first, ofFixes);
        spikesInLines += line ? ofFixes.dropped(Drop.SPIKE) : 0;
        if (line && ofFixes.used() > 0) {
            tally.addUsed(1);
        } else if (line) {
            tally.drop(ofFixes.dropped(Drop.OUTSIDE_PERIOD) > 0 ? Drop.OUTSIDE_PERIOD : Drop.OUTSIDE_AREA, 1);
        }
        long began =
                switch (count) {
                    case MOVES -> countMoves();
                    case SLOTS -> countSlots();
                    case ENDS -> countEnds(line || how.wholeTrips() ? Long.MAX_VALUE : maxPause, track.continued);
                };
        long last = time(size - 1);
        if (!line && last < reach && began >= 0 && seam.wants(last)) {
            int recent = size - indexOf(last - Tail.LENGTH) + (resumed && earlier != null ? earlier.recent() - 1 : 0);
            seam.note(keys.name(track.key), new Tail.Trace(noted(began), noted(fixes[size - 1]), recent));
        }
    }

    /**
     * Goes on from where an object's trace ended in an earlier file, as from a piece before. Fixes that come again up to its last
     * one are left out. Other fixes from before that are late ones, and are counted by themselves.
     */
    private boolean resume(Track track, Tail.Trace earlier) {
        long last = earlier.last().time();
        long before = Arrays.stream(track.times, 0, track.size)
                .filter(time -> time <= last)
                .distinct()
                .count();
        if (before > 0) {
            if (seam.reachesBack()
                    || before > earlier.recent()
                    || Arrays.stream(track.times, 0, track.size).noneMatch(time -> time == last)) {
                return false;
            }
            int all = track.size;
            byte[] rest = track.cutOff(last + 1);
            track.size = 0;
            track.unpack(rest, rest.length);
            tally.drop(Drop.REPEATED_FIX, all - track.size);
            offer(Drop.REPEATED_FIX, track.key, last, tally);
        }
        carried = new long[] {packed(earlier.last())};
        settled = 1;
        // No position is kept. From nowhere no fix jumps back, so none is taken for a spike.
        times = new long[] {last};
        easts = new int[1];
        norths = new int[1];
        anchorEast = 0;
        anchorNorth = 0;
        opening = packed(earlier.opening());
        openSlot = axis.slotOf(earlier.opening().time());
        if (count == Count.ENDS
                && opening != carried[0]
                && earlier.opening().zone() >= 0
                && earlier.last().zone() >= 0) {
            // The trip was counted as it stood, and is now counted again with its true end.
            move(
                    earlier.opening().zone(),
                    earlier.last().zone(),
                    earlier.opening().time(),
                    -1);
        }
        return true;
    }

    private static long packed(Tail.Fix fix) {
        return (fix.time() - Timeline.START) << ZONE_BITS
                | (fix.zone() < 0 ? NOWHERE - Drop.OUTSIDE_AREA.code() : fix.zone());
    }

    private static Tail.Fix noted(long fix) {
        return new Tail.Fix(timeOf(fix), zoneOf(fix) < NOWHERE ? zoneOf(fix) : -1);
    }

    private void sort(Track track) {
        int from = carried.length;
        size = from + track.size;
        fixes = fixes.length < size ? new long[from + track.times.length] : fixes;
        System.arraycopy(carried, 0, fixes, 0, from);
        boolean sorted = true;
        for (int i = from; i < size; i++) {
            fixes[i] = fix(track, i - from);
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
                drop,
                time - Timeline.START,
                () -> "object '" + keys.name(key).replaceFirst("\\t\\d+$", "") + "' at " + Instant.ofEpochMilli(time));
    }

    /** Only a spike into another zone would count as flows, so only such a one is looked for. */
    private void removeSpikes(Track track, RunningTally ofFixes) {
        orderPositions(track);
        int i = Math.max(settled, 1);
        fixes[0] = fixes[i - 1];
        if (settled == 0) {
            anchorEast = easts[0];
            anchorNorth = norths[0];
        }
        int kept = 1;
        int end = track.continued ? size - SpikeFilter.AHEAD : size;
        while (i < end) {
            int spike = zone(i) == zone(kept - 1) || how.keeps(InputOptions.Fault.SPIKES) ? 0 : spikes.length(i - 1, i);
            if (spike > 0) {
                ofFixes.drop(Drop.SPIKE, spike);
                offer(Drop.SPIKE, track.key, time(i), ofFixes);
                i += spike;
            }
            fixes[kept] = steadied(i++, zone(kept - 1));
            kept++;
        }
        carry(track.continued ? Math.min(i, SpikeFilter.BEHIND) : 0, track.continued ? i : size, fixes[kept - 1]);
        size = kept;
    }

    /** A fix, in the zone that the object was in before unless it has gone further than a standing one seems to. */
    private long steadied(int index, int before) {
        boolean placed = (easts[index] | norths[index]) != 0;
        if (zone(index) != before
                && Math.max(zone(index), before) < NOWHERE
                && placed
                && count == Count.MOVES
                && !how.keeps(InputOptions.Fault.JITTER)
                && Track.metres(anchorEast, anchorNorth, easts[index], norths[index]) < JITTER) {
            jitter++;
            return fixes[index] - zone(index) + before;
        }
        anchorEast = easts[index];
        anchorNorth = norths[index];
        return fixes[index];
    }

    /** Keeps the fixes from {@code next} on for the next piece, and so many before them, the last of which is given. */
    private void carry(int behind, int next, long last) {
        int from = next - behind;
        settled = behind;
        carried = from == size ? NONE : Arrays.copyOfRange(fixes, from, size);
        for (int i = 0; i < carried.length; i++) {
            times[i] = times[from + i];
            easts[i] = easts[from + i];
            norths[i] = norths[from + i];
            if (i < behind) {
                // Removing spikes has overwritten these. Of all but the last, only the time and the position are of
                // use.
                carried[i] = i == behind - 1 ? last : (times[i] - Timeline.START) << ZONE_BITS;
            }
        }
    }

    /** Finds the position of each distinct fix. Of several, it is the least, so that the order of rows does not matter. */
    private void orderPositions(Track track) {
        if (times.length < size) {
            times = Arrays.copyOf(times, fixes.length);
            easts = Arrays.copyOf(easts, fixes.length);
            norths = Arrays.copyOf(norths, fixes.length);
        }
        boolean distinct = size == carried.length + track.size;
        Arrays.fill(easts, carried.length, size, Integer.MAX_VALUE);
        for (int entry = 0, at = 0; entry < track.size; entry++) {
            long time = track.times[entry];
            // In a track that came in order, this is the fix of the last entry or the next.
            at = at + 1 < size && time(at + 1) == time ? at + 1 : time(at) == time ? at : indexOf(time);
            int east = track.easts[entry];
            if ((east < easts[at] || (east == easts[at] && track.norths[entry] < norths[at]))
                    && (distinct || fix(track, entry) == fixes[at])) {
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

    private void account(int first, RunningTally ofFixes) {
        for (int i = first; i < size; i++) {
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

    /** A trip is an entry and the card's next tap, if that is an exit. Both are used or dropped together. */
    private void countTaps(int first, boolean continued) {
        for (int i = first; i < size; i++) {
            boolean entry = (time(i) & 1) == 1;
            if (!entry && opening < 0 && i + 1 < size && time(i + 1) == time(i) + 1) {
                // A short trip whose times are rounded ends when it starts.
                countTrip(fixes[i + 1], fixes[i]);
                i++;
            } else if (!entry && opening >= 0) {
                countTrip(opening, fixes[i]);
                opening = -1;
            } else {
                dropLone(entry ? opening : fixes[i]);
                opening = entry ? fixes[i] : -1;
            }
        }
        dropLone(continued ? -1 : opening);
    }

    private void dropLone(long tap) {
        if (tap >= 0) {
            tally.drop(Drop.LONE_TAP, 1);
            tally.offer(Drop.LONE_TAP, timeOf(tap), () -> "a tap at " + Instant.ofEpochMilli(timeOf(tap) & ~1L));
        }
    }

    private void countTrip(long entry, long exit) {
        int worse = Math.max(zoneOf(entry), zoneOf(exit));
        long time = timeOf(entry) & ~1L;
        if (worse >= NOWHERE || axis.slotOf(time) < 0) {
            tally.drop(worse >= NOWHERE ? Drop.ofCode(NOWHERE - worse) : Drop.OUTSIDE_PERIOD, 2);
        } else {
            tally.addUsed(2);
            activity.add(time);
            move(zoneOf(entry), zoneOf(exit), time);
        }
    }

    /** Like the next two, it gives the fix from which a later file's counting must start. */
    private long countMoves() {
        for (int i = 1; i < size; i++) {
            if (zone(i - 1) != zone(i) && time(i) - time(i - 1) <= maxPause) {
                join(fixes[i - 1], fixes[i]);
            }
        }
        return fixes[size - 1];
    }

    private long countSlots() {
        long next = opening < 0 ? axis.start(0) : after(openSlot);
        for (int i = 0; i < size && time(i) < reach; i++) {
            if (time(i) >= next) {
                int slot = axis.slotOf(time(i));
                if (opening >= 0 && (slot < 0 ? axis.size() : slot) == openSlot + 1) {
                    join(opening, fixes[i]);
                }
                opening = fixes[i];
                openSlot = slot;
                next = after(slot);
            }
        }
        return opening;
    }

    private long after(int slot) {
        return slot < 0 ? reach : axis.end(slot);
    }

    private long countEnds(long pause, boolean continued) {
        opening = opening < 0 ? fixes[0] : opening;
        long began = opening;
        for (int i = 1; i <= size; i++) {
            if (i == size ? !continued : time(i) - time(i - 1) > pause) {
                if (fixes[i - 1] != opening) {
                    join(opening, fixes[i - 1]);
                }
                began = opening;
                opening = i < size ? fixes[i] : -1;
            }
        }
        return began;
    }

    private void join(long from, long to) {
        if (zoneOf(from) < NOWHERE && zoneOf(to) < NOWHERE) {
            move(zoneOf(from), zoneOf(to), timeOf(from));
            if (line) {
                seam.note(zoneOf(from), zoneOf(to), timeOf(from));
            }
        }
    }

    private long time(int index) {
        return timeOf(fixes[index]);
    }

    private int zone(int index) {
        return zoneOf(fixes[index]);
    }

    private static long timeOf(long fix) {
        return (fix >>> ZONE_BITS) + Timeline.START;
    }

    private static int zoneOf(long fix) {
        return (int) fix & ((1 << ZONE_BITS) - 1);
    }
}
