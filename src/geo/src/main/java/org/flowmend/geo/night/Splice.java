package org.flowmend.geo.night;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.zones.ZoneIds;
import org.jspecify.annotations.Nullable;

/** An earlier edition on today's zones and slots: which of those are open, and a result that has the others from it. */
final class Splice {
    /** Why a slot's figures may change, the weightiest first. */
    enum Opened {
        LATE("late records"),
        DECLARED("a declared gap, closure or control total"),
        REFITTED("fitted again before it settled"),
        NEW("");

        final String words;

        Opened(String words) {
            this.words = words;
        }
    }

    final Edition earlier;
    final int[] zoneOf;

    /** Today's number of its first slot. */
    final int offset;

    private final Survey survey;

    /** Null for a slot that is settled. */
    private final @Nullable Opened[] opened;

    /** Slots that end after {@code settledUntil} are open whatever they hold. */
    Splice(Edition earlier, Survey survey, Fingerprints today, long settledUntil) {
        this.earlier = earlier;
        this.survey = survey;
        zoneOf =
                earlier.ids.stream().mapToInt(new ZoneIds(survey.zones())::find).toArray();
        offset = survey.axis().slotOf(earlier.start);
        opened = new Opened[survey.axis().size()];
        for (int slot = 0; slot < opened.length; slot++) {
            int old = slot - offset;
            opened[slot] = old < 0 || old >= earlier.slots()
                    ? Opened.NEW
                    : earlier.prints.counted()[old] != today.counted()[slot]
                            ? Opened.LATE
                            : earlier.prints.declared()[old] != today.declared()[slot]
                                    ? Opened.DECLARED
                                    : survey.axis().end(slot) > settledUntil ? Opened.REFITTED : null;
        }
    }

    /** Those beyond the records, as of a forecast, are new each time. */
    @Nullable
    Opened why(int slot) {
        return slot < opened.length ? opened[slot] : Opened.NEW;
    }

    boolean isOpen(int slot) {
        return why(slot) != null;
    }

    /** The number of slots when none is. */
    int firstOpen() {
        return IntStream.iterate(0, slot -> slot + 1)
                .filter(this::isOpen)
                .findFirst()
                .orElseThrow();
    }

    /** Whether a new scan has the same gaps as the edition, from a time on. */
    boolean hasGapsOf(Result scanned, long from) {
        Function<Stream<Gap>, Set<List<Object>>> after = gaps -> gaps.filter(gap -> gap.end() > from)
                .map(gap -> List.<Object>of(Span.trouble(gap), gap.thinned(), gap.start(), gap.end()))
                .collect(Collectors.toSet());
        return after.apply(scanned.gaps().stream())
                .equals(after.apply(Span.gaps(earlier.spans).stream().map(gap -> Span.moved(gap, zoneOf))));
    }

    ZoneTotals earlierTotals(int slots) {
        return earlier.totals(zoneOf, survey.zones().size(), offset, slots);
    }

    /** The rows of the open slots from a fit that starts at slot {@code from}, and the earlier ones of the others. */
    PackedRows rows(Result fitted, int from) {
        PackedRows rows = PackedRows.of(fitted::forEachRow, from, this::isOpen);
        rows.addAll(earlier.rows.orElseThrow(), zoneOf, offset, slot -> !isOpen(slot));
        return rows;
    }

    /** The same for all else. {@code totals} are the earlier ones, and are changed. */
    Result.Parts parts(Result fitted, int from, PackedRows rows, ZoneTotals totals) {
        double[][] fresh = fitted.parts().sums();
        double[][] sums = new double[from + fresh.length][];
        Arrays.setAll(sums, slot -> isOpen(slot) ? fresh[slot - from] : earlier.sums[slot - offset]);
        totals.take(fitted.zoneTotals(), from, this::isOpen);
        List<Span> spans = spans(fitted);
        return new Result.Parts(rows::forEach, totals, sums, Span.gaps(spans), Span.closures(spans));
    }

    /** One that runs from settled time into open time is whole again if the new fit finds it too. */
    private List<Span> spans(Result fitted) {
        TimeAxis axis = survey.axis();
        List<Span> all = new ArrayList<>();
        Map<List<Object>, Integer> byEnd = new HashMap<>();
        Stream<Span> settled = earlier.spans.stream()
                .map(span -> span.with(Span.moved(span.gap(), zoneOf)))
                .flatMap(span -> span.within(slot -> !isOpen(slot), axis));
        Stream<Span> open = Span.of(fitted.parts()).stream().flatMap(span -> span.within(this::isOpen, axis));
        Stream.concat(settled, open)
                .sorted(Comparator.comparingLong(span -> span.gap().start()))
                .forEach(span -> {
                    Gap gap = span.gap();
                    boolean atSeam = gap.start() > axis.start(0)
                            && isOpen(axis.slotOf(gap.start())) != isOpen(axis.slotOf(gap.start() - 1));
                    Integer head = atSeam ? byEnd.remove(List.of(span.kind(), gap.start())) : null;
                    if (head == null) {
                        all.add(span);
                    } else {
                        Gap first = all.get(head).gap();
                        all.set(
                                head,
                                span.with(gap.during(first.start(), gap.end())
                                        .expecting(first.expected() + gap.expected())));
                    }
                    byEnd.put(List.of(span.kind(), gap.end()), head == null ? all.size() - 1 : head);
                });
        all.sort(Comparator.comparing(span -> span.gap().detected()));
        return all;
    }
}
