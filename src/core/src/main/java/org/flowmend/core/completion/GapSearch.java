package org.flowmend.core.completion;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.evidence.Imputation;
import org.flowmend.core.completion.internal.evidence.SpanSums;
import org.flowmend.core.completion.internal.gravity.ZoneSpace;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapFinder;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.gaps.internal.Fault;
import org.flowmend.core.gaps.internal.FaultSearch;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.effects.MainEffects;
import org.flowmend.core.internal.effects.MedianTrend;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.SampledSeries;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** Holds a feed against its expectation: to find gaps and closures, and to size those that were declared. */
final class GapSearch {
    /** How many of the nearest zones may take a closed one's travellers. */
    private static final int NEIGHBOURS = 5;

    /** A closure is an outage after all when control totals saw this share of the flow at stake in it. */
    private static final double SEEN_BY_COUNTERS = 0.1;

    /** Declared spans are sized by the main effects, with a trend that a dip does not pull down. */
    private static final MainEffects.Design DESIGN =
            new MainEffects.Design(1, 2, 6, MedianTrend::suiting, MainEffects.Totals.UNSMOOTHED);

    private final Workers workers;
    private Coverage coverage;

    GapSearch(Coverage coverage, Workers workers) {
        this.coverage = coverage;
        this.workers = workers;
    }

    /** A share that was left open is the span's count over what the model, fitted without the span, expects of it. */
    Coverage estimateDeclared() {
        List<Span> open = coverage.spans(gap -> Double.isNaN(gap.kept()));
        if (open.isEmpty()
                && coverage.closures().stream()
                        .noneMatch(closure -> Double.isNaN(closure.span().expected()))) {
            return coverage;
        }
        Memory.require(coverage);
        Feed feed = imputed(coverage.feed(1));
        CountSeries rest = SampledSeries.of(
                feed, open.stream().map(span -> span.sharing(0)).toList());
        Level level = new MainEffects(rest, coverage.drivers(rest), DESIGN, workers).level();
        SpanSums inGaps = new SpanSums(coverage.spans(gap -> true), feed, rest, level);
        List<Gap> gaps = new ArrayList<>(coverage.gaps());
        for (int g = 0; g < gaps.size(); g++) {
            Gap gap = gaps.get(g);
            if (Double.isNaN(gap.kept())) {
                if (inGaps.elsewhere[g] == 0 && inGaps.counted[g] > 0) {
                    throw new InputException(
                            "The share kept in the gap from " + Instant.ofEpochMilli(gap.start()) + " to "
                                    + Instant.ofEpochMilli(gap.end())
                                    + " cannot be estimated: its flows were counted at no other"
                                    + " time. Give the share, or give control totals.");
                }
                gaps.set(
                        g,
                        gap.keeping(inGaps.counted[g] == 0 ? 0 : Math.min(1, inGaps.counted[g] / inGaps.expected[g]))
                                .expecting(Math.max(0, inGaps.expected[g] - inGaps.counted[g])));
            }
        }
        List<Closure> closures = coverage.closures();
        SpanSums inClosures = new SpanSums(
                closures.stream().map(closure -> Coverage.span(closure.span())).toList(), feed, rest, level);
        return coverage.with(
                gaps,
                IntStream.range(0, closures.size())
                        .mapToObj(c -> new Closure(
                                closures.get(c).span().expecting(inClosures.whole[c]),
                                closures.get(c).reason(),
                                closures.get(c).alarm()))
                        .toList());
    }

    private Feed imputed(Feed feed) {
        Evidence.Suppressed suppressed = coverage.evidence.suppressed();
        return suppressed.any()
                ? feed.imputing(Imputation.fitted(
                        feed,
                        suppressed,
                        own -> new MainEffects(own, new Drivers(own.axis()), DESIGN, workers).level()))
                : feed;
    }

    Coverage search(@Nullable Activity activity, boolean staying, ZoneSpace space) {
        Memory.require(coverage);
        Evidence.Suppressed suppressed = coverage.evidence.suppressed();
        // A row that says "<5" shows that the feed was alive.
        FlowCounts listed = coverage.counts.plus(suppressed.most().times(0.5));
        Observations alive = new Observations(listed, coverage.observations().mask(), coverage.axis);
        GapFinder finder = new GapFinder(alive, staying);
        // Where small counts have no row, a missing row is one missing sign of life, however many trips it would hold.
        double unit = suppressed.absentBelow() > 0
                ? Math.max(1, listed.total() / listed.first(listed.pairs()))
                : coverage.mayBeScaled() ? finder.unit() : 1;
        Feed feed = new Feed(alive.dividedBy(unit), coverage.feed(1).shares(), null).settingAside(coverage.changes());
        List<Fault> faults = FaultSearch.of(
                feed,
                new FaultSearch.Facts(
                        staying, suppressed.any(), zone -> space.nearest(zone, NEIGHBOURS), coverage.drivers(feed)),
                workers);
        GapFinder.Found found = finder.found(faults, unit, activity);
        add(found.gaps(), found.closures());
        return coverage;
    }

    private void add(List<Gap> found, List<Closure> left) {
        List<Gap> gaps = new ArrayList<>(found);
        List<Closure> closures = new ArrayList<>();
        for (Closure closure : left) {
            if (closure.reason() != Closure.Reason.RECURRING
                    && !closure.span().thinned()
                    && wasSeenByCounters(closure.span())) {
                gaps.add(closure.span());
            } else if (closure.reason() != Closure.Reason.RECURRING
                    || coverage.evidence.suppressed().absentBelow() == 0) {
                // Where small counts have no row, the quiet hours of every night have none.
                closures.add(closure);
            }
        }
        if (gaps.size() + closures.size() > 0) {
            coverage = coverage.with(
                    Coverage.joined(coverage.gaps(), gaps), Coverage.joined(coverage.closures(), closures));
        }
    }

    private boolean wasSeenByCounters(Gap silence) {
        double seen = 0;
        for (Evidence.ControlTotal total : coverage.evidence.totals()) {
            if (total.start() >= silence.start() && total.end() <= silence.end()) {
                boolean both = silence.wholeNetwork() || silence.zone() == total.zone();
                seen += (both || silence.origin() == total.zone()) && total.departures() > 0 ? total.departures() : 0;
                seen += (both || silence.destination() == total.zone()) && total.arrivals() > 0 ? total.arrivals() : 0;
            }
        }
        return seen > SEEN_BY_COUNTERS * silence.expected();
    }
}
