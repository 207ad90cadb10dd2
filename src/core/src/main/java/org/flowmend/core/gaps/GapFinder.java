package org.flowmend.core.gaps;

import java.util.Arrays;
import java.util.List;
import org.flowmend.core.gaps.internal.Finding;
import org.flowmend.core.gaps.internal.NetworkDetector;
import org.flowmend.core.gaps.internal.ZoneDetector;
import org.flowmend.core.internal.series.SampledSeries;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds gaps that nobody declared: times when the whole network, or a zone, is silent although many movements were
 * expected, and nothing says that it was closed. What is silent again and again, for long, or at either end of the
 * period is no gap.
 */
public final class GapFinder {
    private final Observations data;
    private final double unit;
    private final boolean staying;
    private @Nullable List<Finding> inSlots;

    /** With {@code staying}, flows within a zone are objects that stood still, and say nothing of the zone's feed. */
    public GapFinder(Observations data, boolean staying) {
        this.unit = CountUnit.inNoise(data);
        this.data = data.dividedBy(unit);
        this.staying = staying;
    }

    /** The count that the search takes for one trip. */
    public double unit() {
        return unit;
    }

    /** The gaps of the whole network, in slots and, from the raw records' {@code activity}, below them. */
    public List<Gap> network(@Nullable Activity activity) {
        List<Gap> gaps = losses(inSlots());
        return activity == null
                ? gaps
                : new ShortSilences(
                                activity,
                                data,
                                unit * Arrays.stream(data.pairTotals()).sum())
                        .addedTo(gaps, networkClosures());
    }

    /** The silences and dips of the whole network that are no gaps. */
    public List<Closure> networkClosures() {
        return inSlots().stream()
                .filter(finding -> !finding.verdict().isLoss())
                .map(finding -> new Closure(
                        gap(finding), Closure.Reason.valueOf(finding.verdict().name())))
                .toList();
    }

    private List<Finding> inSlots() {
        if (inSlots == null) {
            inSlots = new NetworkDetector(data).find();
        }
        return inSlots;
    }

    /** The gaps of single zones: of all their flows, or only of those that leave or those that arrive. */
    public List<Gap> zones(Workers workers) {
        List<Span> silent = inSlots().stream()
                .filter(Finding::isPassingSilence)
                .map(Finding::span)
                .toList();
        return losses(
                new ZoneDetector(SampledSeries.of(data, silent), staying, zone -> new int[0], workers).silences());
    }

    private List<Gap> losses(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.verdict().isLoss())
                .map(this::gap)
                .toList();
    }

    private Gap gap(Finding finding) {
        Span span = finding.span();
        return new Gap(
                span.zone(),
                span.origin(),
                span.destination(),
                span.start(),
                span.end(),
                true,
                unit * finding.missing(),
                span.share());
    }
}
