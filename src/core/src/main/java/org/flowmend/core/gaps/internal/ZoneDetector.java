package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.effects.MainEffects;
import org.flowmend.core.internal.effects.MedianTrend;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.NetworkCounts;
import org.flowmend.core.internal.series.SampledSeries;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.Workers;

/**
 * Finds the silences and dips of single zones: of all their flows, or only of those that leave or those that arrive.
 * Whatever is suspect is first left out of the model, so that a loss does not lower its own expectation.
 */
public final class ZoneDetector {
    /** A zone's feed that stays down for longer than a long weekend is more likely closed. */
    static final double LONGEST_OUTAGE_DAYS = 4;

    /** With fewer weeks, a zone's effects by day of the week would swallow a dip. */
    private static final int FEWEST_WEEKS = 6;

    /** Traffic was diverted when the neighbours gained this share of what was lost, by so many standard deviations. */
    private static final double DIVERTED_SHARE = 0.4;

    private static final double DIVERTED_DEVIATIONS = 3;

    /** The model by which counts are judged. */
    public static final MainEffects.Design DESIGN =
            new MainEffects.Design(1, 2, FEWEST_WEEKS, MedianTrend::suiting, MainEffects.Totals.UNSMOOTHED);

    private final CountSeries data;
    private final boolean staying;
    private final IntFunction<int[]> neighbours;
    private final Workers workers;

    /**
     * Prepares the search.
     *
     * @param staying whether flows within a zone are objects that stood still, and say nothing of the zone's feed
     * @param neighbours the zones that a zone's travellers might use instead
     */
    public ZoneDetector(CountSeries data, boolean staying, IntFunction<int[]> neighbours, Workers workers) {
        this.data = data;
        this.staying = staying;
        this.neighbours = neighbours;
        this.workers = workers;
    }

    /** One side's silent runs, as the rough expectation shows them. */
    private record Silent(int zone, Side side, List<Run> suspect, List<Run> recurring, List<Finding> habits) {}

    /** The silences: outages and closures. */
    public List<Finding> silences() {
        ZoneSeries rough = new ZoneSeries(data, roughLevel(), List.of(), staying);
        List<List<Silent>> silent = workers.map(
                data.zones(),
                zone -> Arrays.stream(Side.values())
                        .map(side -> silent(zone, side, rough.of(zone, side)))
                        .toList());
        List<Span> suspect = silent.stream()
                .flatMap(List::stream)
                .flatMap(one -> one.suspect().stream().map(run -> one.side().span(one.zone(), run, data.axis(), 0)))
                .toList();
        Level level = new MainEffects(SampledSeries.of(data, suspect), DESIGN, workers).level();
        ZoneSeries series = new ZoneSeries(data, level, suspect, staying);
        return flat(workers.map(data.zones(), zone -> judged(silent.get(zone), series)));
    }

    /** Each pair's mean, times the network's count over what the measured pairs' means add up to. */
    private Level roughLevel() {
        NetworkCounts all = NetworkCounts.of(data);
        float[] network = new float[data.slots()];
        for (int k = 0; k < network.length; k++) {
            network[k] = all.reach()[k] > 0 ? all.observed()[k] / all.reach()[k] : 0;
        }
        return (pair, level) -> {
            System.arraycopy(network, 0, level, 0, level.length);
            Vectors.scale(all.pairMeans()[pair], level);
        };
    }

    /** Two more chances to be wrong need more evidence. */
    private static double enough(Side side) {
        return side == Side.BOTH ? Silences.ENOUGH : 2 * Silences.ENOUGH;
    }

    private Silent silent(int zone, Side side, Series series) {
        SilentRuns runs = new SilentRuns(data.axis(), series.observed, series.expected, enough(side));
        Silent silent = new Silent(zone, side, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Run run : runs.runs) {
            double stake = runs.rough.expected(run);
            if (runs.recurs(run, stake)) {
                silent.recurring().add(run);
                silent.habits().add(new Finding(side.span(zone, run, data.axis(), 0), Verdict.RECURRING, stake));
            } else {
                silent.suspect().add(run);
            }
        }
        return silent;
    }

    /** A silence of one direction counts only where both directions were not silent. */
    private List<Finding> judged(List<Silent> sides, ZoneSeries all) {
        List<Finding> findings = new ArrayList<>();
        BitSet taken = new BitSet();
        for (Silent silent : sides) {
            Series series = all.of(silent.zone(), silent.side());
            List<Finding> own = new ArrayList<>(silent.habits());
            for (Silences.Judged one : new Silences(series, enough(silent.side()), LONGEST_OUTAGE_DAYS)
                    .judge(silent.recurring(), run -> isDiverted(silent.zone(), run, series.expected(run), all))) {
                own.add(new Finding(
                        silent.side().span(silent.zone(), one.run(), data.axis(), 0),
                        one.verdict(),
                        series.expected(one.run())));
            }
            for (Finding finding : own) {
                int from = finding.span().from(data.axis());
                int to = finding.span().to(data.axis());
                double apart = IntStream.range(from, to)
                        .filter(k -> !taken.get(k))
                        .mapToDouble(k -> series.expected[k])
                        .sum();
                if (silent.side() == Side.BOTH) {
                    taken.set(from, to);
                    findings.add(finding);
                } else if (taken.get(from, to).isEmpty()
                        || apart >= Math.max(enough(silent.side()), finding.missing() / 4)) {
                    findings.add(finding);
                }
            }
        }
        return findings;
    }

    private boolean isDiverted(int zone, Run run, double lost, ZoneSeries all) {
        Series near = all.of(neighbours.apply(zone));
        return near.observed(run) - near.expected(run) >= DIVERTED_SHARE * lost
                && near.logRatio(run) >= DIVERTED_DEVIATIONS * Dips.spread(near, run);
    }

    /** The dips: thinned feeds and lasting changes. The silences must be left out of the data by now. */
    public List<Finding> dips(List<Finding> silences) {
        long[] passing = new long[data.zones()];
        silences.stream()
                .filter(one -> Set.of(Verdict.OUTAGE, Verdict.UNCERTAIN).contains(one.verdict())
                        && one.span().zone() != Span.ANY)
                .forEach(one -> passing[one.span().zone()]++);
        MainEffects model = new MainEffects(data, DESIGN, workers);
        ZoneSeries series = new ZoneSeries(data, model.level(), List.of(), staying);
        List<Span> suspect = flat(workers.map(data.zones(), new Thinning(data, model.level(), series)::suspects));
        if (!suspect.isEmpty()) {
            model = new MainEffects(SampledSeries.of(data, suspect), DESIGN, workers);
            series = new ZoneSeries(data, model.level(), suspect, staying);
        }
        MainEffects fitted = model;
        ZoneSeries all = series;
        Thinning thinning = new Thinning(data, model.level(), series);
        return flat(workers.map(data.zones(), zone -> {
            List<Finding> findings = new ArrayList<>(
                    thinning.judge(zone, passing[zone], (run, lost) -> isDiverted(zone, run, lost, all)));
            findings.addAll(Dips.lasting(
                    all.of(zone, Side.BOTH),
                    fitted.trend(zone),
                    LONGEST_OUTAGE_DAYS,
                    (run, share) -> Side.BOTH.span(zone, run, data.axis(), share)));
            return findings;
        }));
    }

    private static <T> List<T> flat(List<List<T>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }
}
