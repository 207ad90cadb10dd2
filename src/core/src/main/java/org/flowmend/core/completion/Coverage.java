package org.flowmend.core.completion;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.evidence.HalfKnown;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.BridgedSilences;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Closure.Reason;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.NetworkCounts;
import org.flowmend.core.internal.series.Shares;
import org.flowmend.core.internal.series.Span;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * What a feed measured, and what it did not: its counts with their gaps, closures and other evidence. Never changed
 * once made.
 */
public final class Coverage {
    final FlowCounts counts;
    final TimeAxis axis;
    final Evidence evidence;

    /** The time that was not closed, and of that the time that was in no whole gap. */
    final Mask open;

    final Mask measured;

    /** The first slot of a forecast; the number of slots where there is none. */
    final int future;

    private final List<Gap> gaps;
    private final List<Closure> closures;
    private final Mask declared;
    private final Observations observations;

    private Coverage(
            Observations observations,
            Evidence evidence,
            List<Gap> gaps,
            List<Closure> closures,
            Mask declared,
            Mask open,
            Mask measured,
            int future) {
        this.future = future;
        this.counts = observations.counts();
        this.axis = observations.axis();
        this.observations = observations;
        this.evidence = evidence;
        this.gaps = gaps;
        this.closures = closures;
        this.declared = declared;
        this.open = open;
        this.measured = measured;
    }

    /** Counts of which nothing is known but their mask. */
    public static Coverage of(Observations data) {
        Mask mask = data.mask();
        return new Coverage(
                data,
                Evidence.none(data.zones(), data.slots()),
                List.of(),
                List.of(),
                mask,
                openTime(data.counts(), List.of(), data.axis()),
                mask,
                data.slots());
    }

    /**
     * Counts with what the user says of them.
     *
     * @param counts without the records whose own time lies in a whole gap, and with those of a shifted span moved: see {@link Repairs}
     * @param absentIsMissing whether a cell that is not listed is missing rather than zero
     */
    public static Coverage declared(
            FlowCounts counts, TimeAxis axis, boolean absentIsMissing, List<Gap> declared, Evidence evidence) {
        FlowCounts listed = new Repairs(declared, counts.zones(), axis)
                .once(counts)
                .listing(evidence.suppressed().rows().keys());
        List<Gap> gaps = declared.stream().filter(gap -> !gap.isRepair()).toList();
        Mask mask = Mask.of(listed, evidence.blankShares(), gaps, axis, absentIsMissing);
        List<Closure> closures = evidence.closures().stream()
                .map(span -> new Closure(span.keeping(0), Closure.Reason.DECLARED))
                .toList();
        Coverage bare = new Coverage(
                new Observations(listed, mask, axis),
                evidence,
                gaps,
                List.of(),
                mask,
                openTime(listed, List.of(), axis),
                mask,
                axis.size());
        return closures.isEmpty() ? bare : bare.with(gaps, closures);
    }

    private static Mask openTime(FlowCounts counts, List<Gap> closed, TimeAxis axis) {
        return Mask.of(new FlowCounts.Builder(counts.zones(), axis.size()).build(), closed, axis, false);
    }

    /**
     * The same counts with other gaps and closures. A recurring closure stays in the fit as the zeros that it is, so that
     * the seasons carry it into gaps; what else was found stays measured, and is {@link #aside}.
     */
    Coverage with(List<Gap> allGaps, List<Closure> allClosures) {
        List<Gap> lasting = spans(
                allClosures,
                Set.of(
                        Reason.DECLARED,
                        Reason.NOT_YET_OPEN,
                        Reason.NOT_REOPENED,
                        Reason.LONG_CLOSURE,
                        Reason.DIVERTED,
                        Reason.NO_DATA));
        List<Gap> closed = joined(lasting, spans(allClosures, Set.of(Reason.RECURRING)));
        Mask forFit = mask(joined(allGaps, lasting));
        return new Coverage(
                new Observations(counts, forFit, axis),
                evidence,
                List.copyOf(allGaps),
                List.copyOf(allClosures),
                declared,
                openTime(counts, closed, axis),
                closed.size() == lasting.size() ? forFit : mask(joined(allGaps, closed)),
                future);
    }

    private static List<Gap> spans(List<Closure> closures, Set<Reason> reasons) {
        return closures.stream()
                .filter(closure -> reasons.contains(closure.reason()))
                .map(Closure::span)
                .toList();
    }

    static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    Mask mask(List<Gap> lost) {
        return Mask.of(counts, evidence.blankShares(), lost, axis, declared.absentIsMissing());
    }

    /**
     * With the shares that were left open estimated, and the flow at stake in the declared closures.
     *
     * @throws InputException when nothing was measured from which to estimate a share
     */
    public Coverage estimated(Workers workers) {
        return new GapSearch(this, workers).estimateDeclared();
    }

    /**
     * With the gaps and closures that nobody declared.
     *
     * @param activity the raw records by minute; null for count tables
     * @param staying whether flows within a zone are objects that stood still
     */
    public Coverage searched(@Nullable Activity activity, boolean staying, Geography geography, Workers workers) {
        return new GapSearch(estimated(workers), workers).search(activity, staying, geography.space);
    }

    /** For traces, which bridge a short silence: see {@link BridgedSilences}. */
    public Coverage bridged() {
        Mask forFit = BridgedSilences.mask(observations);
        Mask forRows = measured.equals(observations.mask())
                ? forFit
                : BridgedSilences.mask(new Observations(counts, measured, axis));
        return new Coverage(
                new Observations(counts, forFit, axis), evidence, gaps, closures, declared, open, forRows, future);
    }

    /** With more cells lost, and more pairs listed, each given as {@code origin * zones + destination}. */
    public Coverage without(Hidden hidden, IntStream pairs) {
        return new Coverage(
                observations.listing(pairs).without(hidden),
                evidence,
                gaps,
                closures,
                declared.without(hidden),
                open,
                measured.without(hidden),
                future);
    }

    /**
     * The cells whose counts are exact: a thinned span becomes a whole gap, and a withheld count a blank. Half-known trips
     * and control totals are left aside.
     */
    public Coverage exact() {
        Evidence none = Evidence.none(counts.zones(), axis.size());
        return declared(
                        counts.plus(evidence.suppressed().rows().blanked()),
                        axis,
                        declared.absentIsMissing() || evidence.suppressed().absentBelow() > 0,
                        List.of(),
                        new Evidence(
                                        List.of(),
                                        evidence.blankShares(),
                                        none.suppressed(),
                                        none.noDestination(),
                                        none.noOrigin(),
                                        List.of())
                                .under(evidence.circumstances()))
                .with(gaps.stream().map(gap -> gap.keeping(0)).toList(), closures);
    }

    /**
     * The same on an axis that goes on into the future, of which nothing is measured. A zone that has not reopened stays
     * closed.
     */
    public Coverage ahead(TimeAxis longer) {
        long end = axis.start(axis.size());
        long last = longer.start(longer.size());
        Stream<Closure> lasting = closures.stream().map(closure -> {
            Gap span = closure.span();
            return closure.reason() != Reason.NOT_REOPENED
                    ? closure
                    : new Closure(
                            new Gap(span.zone(), span.origin(), span.destination(), span.start(), last, true, 0),
                            closure.reason());
        });
        Stream<Closure> declaredLater = evidence.circumstances().closedLater().stream()
                .filter(part -> part.start() < last && part.end() > end)
                .map(part -> new Closure(
                        new Gap(
                                part.zone(),
                                part.origin(),
                                part.destination(),
                                Math.max(end, part.start()),
                                Math.min(last, part.end()),
                                false,
                                0),
                        Reason.DECLARED));
        return declared(
                        counts.over(longer.size()),
                        longer,
                        declared.absentIsMissing(),
                        List.of(),
                        evidence.changed(table -> table.over(longer.size())))
                .with(gaps, Stream.concat(lasting, declaredLater).toList())
                .forecasting(axis.size());
    }

    /** With the slots from one on unmeasured, and estimated as a forecast. */
    public Coverage forecasting(int first) {
        Coverage lost =
                with(joined(gaps, List.of(Gap.ofZone(Gap.ANY, axis.start(first), axis.start(axis.size())))), closures);
        return new Coverage(
                lost.observations, evidence, lost.gaps, closures, declared, lost.open, lost.measured, first);
    }

    /** Whether every cell is a count or a true zero, and no change is to be judged. */
    boolean isWhole() {
        return gaps.isEmpty()
                && !counts.hasBlanks()
                && !declared.absentIsMissing()
                && !evidence.suppressed().any()
                && !HalfKnown.any(evidence)
                && evidence.totals().isEmpty()
                && evidence.circumstances().changes().isEmpty()
                && future == axis.size();
    }

    /** The declared changes, whose counts stay as they are but teach nothing and are no faults. */
    List<Span> changes() {
        return evidence.circumstances().changes().stream()
                .flatMap(change -> Impacts.spans(change).stream())
                .map(span -> span.inWholeSlots(axis))
                .filter(span -> span.start() < span.end())
                .toList();
    }

    /** The weather and the holidays on this axis. */
    Drivers drivers(CountSeries sound) {
        Circumstances given = evidence.circumstances();
        NetworkCounts network = given.weather().isEmpty()
                ? new NetworkCounts(new float[0], new float[0], new float[0])
                : NetworkCounts.of(sound);
        return new Drivers(given, axis, network.observed(), network.reach());
    }

    /** The same gaps and closures around other counts, with further gaps and other evidence. */
    public Coverage replacing(FlowCounts otherCounts, List<Gap> moreGaps, Evidence otherEvidence) {
        return declared(
                        otherCounts,
                        axis,
                        declared.absentIsMissing(),
                        List.of(),
                        otherEvidence.under(evidence.circumstances()))
                .with(joined(gaps, moreGaps), closures);
    }

    /** The declared gaps, then the detected ones. */
    public List<Gap> gaps() {
        return gaps;
    }

    /** The declared closures, then the silences and dips that were found and are left alone. */
    public List<Closure> closures() {
        return closures;
    }

    public Evidence evidence() {
        return evidence;
    }

    /** The mask of the declared whole gaps and the blank counts alone. */
    public Mask declaredMask() {
        return declared;
    }

    /** The same, and without the time for which there is no data: where a cell without a count is a blank. */
    public Mask knownMask() {
        List<Gap> none = spans(closures, Set.of(Reason.NO_DATA));
        Hidden hidden = new Hidden(counts.zones());
        none.stream().map(Coverage::span).forEach(span -> hidden.network().set(span.from(axis), span.to(axis)));
        return none.isEmpty() ? declared : declared.without(hidden);
    }

    /** The counts, with the time that a model may learn from: measured, and not in a lasting closure. */
    public Observations observations() {
        return observations;
    }

    /** The gaps that some test picks, as spans with the share that they kept. */
    List<Span> spans(Predicate<Gap> chosen) {
        return gaps.stream().filter(chosen).map(Coverage::span).toList();
    }

    static Span span(Gap gap) {
        // The rows that a user declares for the same time are taken for one fault.
        int fault = gap.detected() ? gap.incident() : Objects.hash(gap.start(), gap.end()) | Integer.MIN_VALUE;
        return new Span(gap.zone(), gap.origin(), gap.destination(), gap.start(), gap.end(), gap.kept(), fault);
    }

    /**
     * The faults that are left as counted, but must teach the model nothing: each with its ratio to the usual, or with 0
     * where its counts say nothing at all.
     */
    List<Span> aside() {
        return closures.stream()
                .<Span>mapMulti((closure, sink) -> {
                    Span span = span(closure.span());
                    long moved = Math.round(closure.span().shift() * 3_600_000);
                    switch (closure.reason()) {
                        case UNCERTAIN, NETWORK_DIP, SURPLUS -> {
                            if (!isLevel(closure)) {
                                sink.accept(span);
                            }
                        }
                        case OUTLIER -> sink.accept(span.sharing(0));
                        case CLOCK_SHIFT ->
                            sink.accept(new Span(
                                    Span.ANY,
                                    Span.ANY,
                                    Span.ANY,
                                    span.start() - Math.max(0, moved),
                                    span.end() - Math.min(0, moved),
                                    0));
                        default -> {}
                    }
                })
                .toList();
    }

    /**
     * Whether a dip or a surplus is the city's level at the time, which the model is to follow: one that does not look like
     * the feed's doing, as a rainy day or a festival, or one that outlasts a week, as a lockdown.
     */
    private static boolean isLevel(Closure closure) {
        Gap span = closure.span();
        return span.thinned()
                && span.kept() != 2
                && (!closure.alarm()
                        || span.end() - span.start() > Duration.ofDays(7).toMillis());
    }

    /** The counts in trips, with the shares that thinned spans and half-known trips leave of them. */
    Feed feed(double unit) {
        Feed feed = new Feed(observations.dividedBy(unit));
        List<Span> thinned = spans(gap -> gap.kept() > 0);
        if (!thinned.isEmpty()) {
            feed = feed.sharing(Shares.of(thinned, counts.zones(), axis));
        }
        return HalfKnown.any(evidence)
                ? feed.sharing(new HalfKnown(feed.counts(), evidence, unit, axis).shares())
                : feed;
    }

    /** Published counts are never small, which would make them look scaled. */
    boolean mayBeScaled() {
        return !evidence.suppressed().any();
    }
}
