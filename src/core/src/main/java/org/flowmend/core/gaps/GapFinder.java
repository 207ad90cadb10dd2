package org.flowmend.core.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.flowmend.core.gaps.internal.Fault;
import org.flowmend.core.gaps.internal.FaultSearch;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the faults that nobody declared, and says which are gaps to be filled and which are left as counted. The
 * product asks through {@code Coverage.searched}, which knows of more evidence than a mask.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class GapFinder {
    private final Observations data;
    private final double unit;
    private final boolean staying;

    /** What is filled, and what is told and left. */
    public record Found(List<Gap> gaps, List<Closure> closures) {}

    /** With {@code staying}, flows within a zone are objects that stood still, and say nothing of the zone's feed. */
    public GapFinder(Observations data, boolean staying) {
        this.unit = CountUnit.inNoise(data);
        this.data = data;
        this.staying = staying;
    }

    /** The count that the search takes for one trip. */
    public double unit() {
        return unit;
    }

    /**
     * The faults of a search as rows, with the silences that the raw records' {@code activity} shows below a slot.
     *
     * @param scale the count that stood for one trip in that search
     */
    public Found found(List<Fault> faults, double scale, @Nullable Activity activity) {
        List<Gap> gaps = new ArrayList<>();
        List<Closure> closures = new ArrayList<>();
        for (Fault fault : faults) {
            Span span = fault.span();
            Gap row = new Gap(
                    span.zone(),
                    span.origin(),
                    span.destination(),
                    span.start(),
                    span.end(),
                    true,
                    scale * fault.trips(),
                    span.share(),
                    fault.shift(),
                    fault.group());
            if (fault.verdict().isLoss()) {
                gaps.add(row);
            } else {
                closures.add(
                        new Closure(row, Closure.Reason.valueOf(fault.verdict().name()), fault.alarm()));
            }
        }
        if (activity == null) {
            return new Found(gaps, closures);
        }
        List<Gap> network = new ShortSilences(
                        activity, data, Arrays.stream(data.pairTotals()).sum())
                .addedTo(
                        gaps.stream().filter(Gap::wholeNetwork).toList(),
                        closures.stream()
                                .filter(closure -> closure.span().wholeNetwork())
                                .toList());
        // A silence within a slot is a dip of that slot, and is not told twice.
        closures.removeIf(closure -> closure.reason() == Closure.Reason.NETWORK_DIP
                && network.stream()
                                .filter(gap -> gap.start() < closure.span().end()
                                        && closure.span().start() < gap.end())
                                .mapToDouble(Gap::expected)
                                .sum()
                        >= closure.span().expected() / 2);
        return new Found(
                Stream.concat(network.stream(), gaps.stream().filter(gap -> !gap.wholeNetwork()))
                        .toList(),
                closures);
    }

    private Found search(@Nullable Activity activity, Workers workers) {
        return found(
                FaultSearch.of(
                        data.dividedBy(unit),
                        new FaultSearch.Facts(staying, false, zone -> new int[0], new Drivers(data.axis())),
                        workers),
                unit,
                activity);
    }

    private Found search(@Nullable Activity activity) {
        try (Workers workers = new Workers(1, Progress.NONE)) {
            return search(activity, workers);
        }
    }

    /**
     * The gaps of the whole network. */
    public List<Gap> network(@Nullable Activity activity) {
        return search(activity).gaps().stream().filter(Gap::wholeNetwork).toList();
    }

    /**
     * What is told of the whole network and is no gap. */
    public List<Closure> networkClosures() {
        return search(null).closures().stream()
                .filter(closure -> closure.span().wholeNetwork())
                .toList();
    }

    /**
     * The whole gaps of single zones. */
    public List<Gap> zones(Workers workers) {
        return search(null, workers).gaps().stream()
                .filter(gap -> !gap.wholeNetwork() && !gap.thinned())
                .toList();
    }
}
