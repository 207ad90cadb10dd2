package org.flowmend.geo.survey.internal.counting;

import java.util.List;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapIndex;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/** Turns tracks into counts. For one thread. */
public abstract class Counter {
    /** What all counters of a job share. */
    public record Frame(int zones, int[] zoneOfPlace, TimeAxis axis, List<Gap> gaps) {}

    public final RunningTally tally = new RunningTally();
    public final FlowCounts.Builder counts;
    public final FlowCounts.Builder insideGaps;
    public final Activity activity;
    public final Parts parts;
    /** The code of the segment of what is being counted; 0 without segments. */
    int segment;

    /** The rows that were counted although they may have come twice. */
    public final Twins twins = new Twins();

    /** The vertices that were left out of lines, which are no records of their own. */
    public long spikesInLines;
    /** The fixes that lay just over a border, and were taken to be where the one before was. */
    public long jitter;

    /** Set before anything is counted. */
    public Seam seam = new Seam(Seam.UNKEPT);

    public final TimeAxis axis;
    public final int[] zoneOfPlace;

    final int zones;
    private final GapIndex gaps;

    public Counter(Frame frame) {
        axis = frame.axis();
        gaps = new GapIndex(frame.gaps(), frame.zones());
        zones = frame.zones();
        zoneOfPlace = frame.zoneOfPlace();
        counts = new FlowCounts.Builder(zones, axis.size());
        insideGaps = new FlowCounts.Builder(zones, axis.size());
        activity = new Activity(axis);
        parts = new Parts(zones, axis);
    }

    public abstract void count(Track track);

    /** All cells that trips and traces are counted into. */
    public List<FlowCounts.Builder> cells() {
        return List.of(counts, insideGaps);
    }

    /** Counts one movement, if it starts within the axis. */
    final void move(int origin, int destination, long time) {
        move(origin, destination, time, 1);
    }

    /** With -1, takes back one that an earlier count had. */
    final void move(int origin, int destination, long time, int times) {
        int slot = axis.slotOf(time);
        if (slot >= 0) {
            counts.add(origin, destination, slot, times);
            if (segment != 0) {
                parts.cells(segment).add(origin, destination, slot, times);
            }
            if (gaps.covers(origin, destination, time)) {
                insideGaps.add(origin, destination, slot, times);
            }
        }
    }

    /** Takes in what another counter of the same kind has counted. */
    public void addAll(Counter other) {
        tally.addAll(other.tally);
        counts.addAll(other.counts);
        insideGaps.addAll(other.insideGaps);
        activity.addAll(other.activity);
        parts.addAll(other.parts);
        seam.addAll(other.seam);
        twins.addAll(other.twins);
        spikesInLines += other.spikesInLines;
        jitter += other.jitter;
    }

    /** The evidence in the records, with what the user has declared. */
    public Evidence evidence(List<Gap> closures, List<Evidence.ControlTotal> totals) {
        Evidence none = Evidence.none(zones, axis.size());
        return new Evidence(
                closures, none.blankShares(), none.suppressed(), none.noDestination(), none.noOrigin(), totals);
    }
}
