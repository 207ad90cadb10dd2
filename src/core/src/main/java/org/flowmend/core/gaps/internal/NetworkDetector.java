package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Cycle;
import org.flowmend.core.internal.effects.MedianTrend;
import org.flowmend.core.internal.effects.NetworkLevel;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.NetworkCounts;
import org.flowmend.core.internal.series.Span;

/** Finds the silences and dips of the whole network. */
public final class NetworkDetector {
    /** Whole networks seldom close, so a silence of theirs is taken for an outage for longer than a zone's. */
    private static final double LONGEST_OUTAGE_DAYS = 7;

    private final TimeAxis axis;
    private final float[] observed;

    /** How much of the network's usual traffic was measured in each slot. */
    private final float[] reach;

    public NetworkDetector(CountSeries data) {
        axis = data.axis();
        NetworkCounts network = NetworkCounts.of(data);
        observed = network.observed();
        reach = network.reach();
    }

    public List<Finding> find() {
        List<Finding> findings = new ArrayList<>();
        if (Vectors.sum(observed) == 0) {
            return findings;
        }
        SilentRuns silent = new SilentRuns(axis, observed, reach, Silences.ENOUGH);
        List<Run> recurring = new ArrayList<>();
        float[] active = reach.clone();
        float[] counted = observed.clone();
        for (Run run : silent.runs) {
            double stake = betweenNeighbours(run);
            if (silent.recurs(run, stake)) {
                recurring.add(run);
                if (stake >= Silences.ENOUGH) {
                    findings.add(new Finding(span(run, 0), Verdict.RECURRING, stake));
                }
            } else {
                Arrays.fill(active, run.from(), run.to(), 0);
                Arrays.fill(counted, run.from(), run.to(), 0);
            }
        }
        Calendar calendar = Calendar.learnt(axis, 1, counted, active);
        float[] expected = NetworkLevel.of(axis, calendar, counted, active);
        Vectors.scale(Vectors.sum(counted) / (Vectors.dot(expected, active) + 1e-30), expected);
        Vectors.multiply(expected, reach, expected);
        // The smoother follows each measured slot, so only the seasons show how uneven the counts are.
        float[] usual = NetworkLevel.usual(axis, calendar, counted, active);
        Vectors.multiply(usual, active, usual);
        Cycle days = Calendar.days(axis);
        float[] trend = new MedianTrend().effects(days.sums(counted), days.sums(usual));
        days.apply(trend, usual);
        for (int k = 0; k < expected.length; k++) {
            expected[k] = active[k] > 0 ? usual[k] : expected[k];
        }
        Series series = new Series(axis, observed, expected);
        for (Silences.Judged one :
                new Silences(series, Silences.ENOUGH, LONGEST_OUTAGE_DAYS).judge(recurring, run -> false)) {
            findings.add(new Finding(span(one.run(), 0), one.verdict(), series.expected(one.run())));
        }
        findings.addAll(dips(new Series(axis, counted, usual), trend));
        return findings;
    }

    /** What a run would hold at the count of the quieter slot next to it. */
    private double betweenNeighbours(Run run) {
        return run.length()
                * IntStream.of(run.from() - 1, run.to())
                        .filter(k -> k >= 0 && k < observed.length && reach[k] > 0)
                        .mapToDouble(k -> observed[k])
                        .min()
                        .orElse(0);
    }

    /** Rain, a holiday and a lockdown all look like a thinned feed, so these are reported and never filled. */
    private List<Finding> dips(Series series, float[] trend) {
        List<Finding> dips = new ArrayList<>(Dips.lasting(series, trend, LONGEST_OUTAGE_DAYS, this::span));
        for (Run run : Dips.find(series)) {
            if (series.days(run) <= LONGEST_OUTAGE_DAYS) {
                dips.add(new Finding(
                        span(run, Dips.share(series, run)),
                        Verdict.NETWORK_DIP,
                        series.expected(run) - series.observed(run)));
            }
        }
        return dips;
    }

    private Span span(Run run, double share) {
        return Side.BOTH.span(Span.ANY, run, axis, share);
    }
}
