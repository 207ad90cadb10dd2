package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds gaps that nobody declared: times when the whole network, or a zone, is silent although many movements were
 * expected. What is silent at the same time on other days, such as a nightly closure, is no gap.
 */
public final class GapFinder {
    /** The least number of movements that must have been expected. */
    static final double ENOUGH = 30;

    private final Observations data;
    private final double unit;
    private final boolean staying;

    /** With {@code staying}, flows within a zone are objects that stood still, and say nothing of the zone's feed. */
    public GapFinder(Observations data, boolean staying) {
        this.unit = CountUnit.inNoise(data);
        this.data = data.dividedBy(unit);
        this.staying = staying;
    }

    /** The gaps of the whole network, in slots and, from the raw records' {@code activity}, below them. */
    public List<Gap> network(@Nullable Activity activity) {
        ZoneSeries series = new ZoneSeries(data, false);
        List<Gap> gaps = new ArrayList<>();
        float[] expected = series.usualNetwork();
        for (SilentRuns.Run run : new SilentRuns(data.axis(), series.network, expected, true).find(ENOUGH)) {
            gaps.add(gap(Gap.ANY, Gap.ANY, Gap.ANY, run));
        }
        return activity == null
                ? gaps
                : new Silences(
                                activity,
                                data,
                                unit * Arrays.stream(data.pairTotals()).sum())
                        .addedTo(gaps);
    }

    /** The gaps of single zones: of all their flows, or only of those that leave or those that arrive. */
    public List<Gap> zones(Workers workers) {
        ZoneSeries series = new ZoneSeries(data, staying);
        return workers.map(data.zones(), zone -> ofZone(zone, series)).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Gap> ofZone(int zone, ZoneSeries series) {
        List<Gap> gaps = new ArrayList<>();
        BitSet found = new BitSet();
        for (ZoneSeries.Side side : ZoneSeries.Side.values()) {
            float[] observed = series.observed(zone, side);
            float[] expected = series.expected(zone, side, observed, found);
            // Two more chances to be wrong need more evidence.
            double enough = side == ZoneSeries.Side.BOTH ? ENOUGH : 2 * ENOUGH;
            for (SilentRuns.Run run : new SilentRuns(data.axis(), observed, expected, false).find(enough)) {
                gaps.add(gap(
                        side == ZoneSeries.Side.BOTH ? zone : Gap.ANY,
                        side == ZoneSeries.Side.LEAVING ? zone : Gap.ANY,
                        side == ZoneSeries.Side.ARRIVING ? zone : Gap.ANY,
                        run));
                found.set(run.from(), side == ZoneSeries.Side.BOTH ? run.to() : run.from());
            }
        }
        return gaps;
    }

    private Gap gap(int zone, int origin, int destination, SilentRuns.Run run) {
        return new Gap(
                zone,
                origin,
                destination,
                data.axis().start(run.from()),
                data.axis().start(run.to()),
                true,
                unit * run.expected());
    }
}
