package org.flowmend.geo.survey;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapIndex;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.merging.Cells;
import org.flowmend.geo.survey.internal.merging.Likeness;
import org.flowmend.geo.survey.tail.Tail;
import org.flowmend.geo.zones.ZoneIds;
import org.jspecify.annotations.Nullable;

/** Adds an earlier survey's counts to those of new records, which were counted on zones and slots that hold both. */
final class Addition {
    private final RunningSurvey before;
    private final RunningSurvey after;
    private final Survey old;
    private final Survey fresh;
    private final Settings settings;
    private final TimeAxis axis;
    private final int[] zoneOf;
    private final FlowCounts oldCounts;
    private final Likeness likeness;
    private final boolean once;
    private final Tail oldTail;

    /** The new trips that the earlier tail knows. */
    private final List<Tail.Trip> again;

    private final List<String> warnings;
    private long repeated;

    Addition(RunningSurvey before, RunningSurvey after, Settings settings) {
        this.before = before;
        this.after = after;
        this.settings = settings;
        old = before.survey();
        fresh = after.survey();
        axis = fresh.axis();
        warnings = new ArrayList<>(fresh.warnings());
        ZoneIds ids = new ZoneIds(fresh.zones());
        zoneOf = IntStream.range(0, old.zones().size())
                .map(zone -> ids.find(old.zones().id(zone)))
                .toArray();
        IntStream.range(0, zoneOf.length)
                .filter(zone -> zoneOf[zone] < 0)
                .findFirst()
                .ifPresent(zone -> {
                    throw new InputException("The result has the zone '"
                            + old.zones().id(zone) + "', but the new records fall in other zones, such as '"
                            + fresh.zones().id(0) + "'.");
                });
        oldCounts = moved(old.counts());
        likeness = new Likeness(oldCounts, fresh.counts());
        oldTail = before.tail().moved(zoneOf);
        Optional<RunningSurvey.Overlap> asked = settings.find(RunningSurvey.OVERLAP);
        // Within the tail each record can be told. Before it there are only counts to go by.
        boolean known = !oldTail.isEmpty() && !overlapsBefore(oldTail.oldest());
        List<Tail.Trip> later = after.tail().trips();
        boolean told =
                known && asked.map(RunningSurvey.Overlap.ONCE::equals).orElseGet(() -> oldTail.comesAgainIn(later));
        boolean apart =
                known && (oldTail.traces().isEmpty() ? oldTail.shared(later).isEmpty() : !likeness.surelyRepeats());
        once = !told
                && asked.orElseGet(() -> apart ? RunningSurvey.Overlap.ADD : overlap()) == RunningSurvey.Overlap.ONCE;
        again = told || once ? oldTail.shared(later) : List.of();
    }

    /** Whether there are new records before a time in slots that have earlier counts. */
    private boolean overlapsBefore(long time) {
        boolean[] found = {false};
        if (fresh.activity() != null && likeness.slots() > 0) {
            fresh.activity()
                    .forEach((minute, records) ->
                            found[0] |= minute < time && minute >= axis.start(likeness.firstSlot()));
        }
        return found[0];
    }

    private RunningSurvey.Overlap overlap() {
        if (likeness.surelyRepeats()) {
            return RunningSurvey.Overlap.ONCE;
        }
        if (likeness.mayRepeat(old.activity() == null)) {
            String flag = settings.spelling(RunningSurvey.OVERLAP);
            throw new InputException("From " + Instant.ofEpochMilli(axis.start(likeness.firstSlot()))
                    + " the new records hold all that the result has already counted, so they may repeat its records."
                    + " If they do, give " + flag + " once. If they are other records, give " + flag + " add.");
        }
        return RunningSurvey.Overlap.ADD;
    }

    RunningSurvey sum() {
        FlowCounts.Builder counts = Cells.builder(oldCounts);
        FlowCounts.Builder shares = Cells.builder(oldCounts);
        addCounts(counts, shares);
        List<Gap> carried = stillUnmeasured();
        List<Gap> gaps = join(fresh.gaps(), carried);
        Evidence evidence = new Evidence(
                fresh.evidence().closures(),
                shares.build(),
                suppressed(),
                without(merged(survey -> survey.evidence().noDestination()), trip -> trip.destination() < 0),
                without(merged(survey -> survey.evidence().noOrigin()), trip -> trip.origin() < 0),
                fresh.evidence().totals(),
                fresh.evidence().largest(),
                fresh.evidence().circumstances());
        Activity activity = activity();
        GapIndex declared = new GapIndex(fresh.gaps(), oldCounts.zones());
        FlowCounts inside = activity == null
                ? fresh.countsInsideGaps()
                : without(
                        Cells.combined(oldInside(gaps), fresh.countsInsideGaps(), operator()),
                        trip -> isWhole(trip) && declared.covers(trip.origin(), trip.destination(), trip.time()));
        Tally tally = old.records().plus(fresh.records(), activity == null && once ? likeness.sharedCells() : repeated);
        boolean added = fresh.records().read() > 0;
        if (added) {
            warn();
        }
        FlowCounts all = without(counts.build(), Addition::isWhole);
        Survey sum = new Survey(
                fresh.zones(),
                axis,
                all,
                inside,
                fresh.absentIsMissing(),
                gaps,
                activity,
                fresh.urbanFeatures(),
                tally,
                join(fresh.recognised(), added ? List.of(note()) : List.of()),
                List.copyOf(warnings),
                fresh.kind(),
                fresh.countsStaying(),
                fresh.countColumn(),
                evidence,
                fresh.obstacle().or(old::obstacle),
                fresh.baseMap(),
                old.breakdown()
                        .changed(this::moved)
                        .plus(fresh.breakdown(), List.of(oldCounts, fresh.counts(), all), axis));
        return new RunningSurvey(
                sum,
                after.context(),
                join(after.unmeasured(), carried),
                after.step(),
                after.dateOrder().or(before::dateOrder),
                after.stationVisits(),
                after.idColumns(),
                oldTail.plus(after.tail(), again));
    }

    private static boolean isWhole(Tail.Trip trip) {
        return trip.origin() >= 0 && trip.destination() >= 0;
    }

    /** Less some of the trips that came again. A half-known one lies in the cell from its known end to itself. */
    private FlowCounts without(FlowCounts cells, Predicate<Tail.Trip> which) {
        FlowCounts.Builder twice = Cells.builder(cells);
        again.stream()
                .filter(trip -> !once && which.test(trip))
                .forEach(trip -> twice.add(
                        trip.origin() < 0 ? trip.destination() : trip.origin(),
                        trip.destination() < 0 ? trip.origin() : trip.destination(),
                        axis.slotOf(trip.time()),
                        1));
        return cells.minus(twice.build());
    }

    private FlowCounts moved(FlowCounts cells) {
        return Cells.moved(cells, zoneOf, axis.slotOf(old.axis().start(0)), fresh.counts());
    }

    private DoubleBinaryOperator operator() {
        return once ? Math::max : Double::sum;
    }

    private FlowCounts merged(Function<Survey, FlowCounts> part) {
        return Cells.combined(moved(part.apply(old)), part.apply(fresh), operator());
    }

    private void addCounts(FlowCounts.Builder counts, FlowCounts.Builder shares) {
        FlowCounts oldShares = moved(old.evidence().blankShares());
        FlowCounts added = fresh.counts();
        DoubleBinaryOperator operator = operator();
        Cells.zip(oldCounts, added, (origin, destination, slot, first, second) -> {
            counts.add(
                    origin,
                    destination,
                    slot,
                    operator.applyAsDouble(Cells.value(oldCounts, first), Cells.value(added, second)));
            double earlier =
                    first >= 0 && oldCounts.blank(first) ? Cells.at(oldShares, origin, destination, slot, 1) : 0;
            double later = second >= 0 && added.blank(second)
                    ? Cells.at(fresh.evidence().blankShares(), origin, destination, slot, 1)
                    : 0;
            double blank = first < 0 || second < 0 ? earlier + later : blankShare(earlier, later);
            if (blank > 1e-9) {
                counts.addBlank(origin, destination, slot);
            }
            if (blank > 1e-9 && blank < 1) {
                shares.add(origin, destination, slot, blank);
            }
        });
    }

    /** The share of a cell that stays blank when both list it. A late count takes the place of a blank. */
    private double blankShare(double earlier, double later) {
        if (once || earlier == 1 || later == 1) {
            return Math.min(earlier, later);
        }
        // Where absent rows are blanks too, the rows of each fill those that the other lacks.
        return fresh.absentIsMissing() ? Math.max(0, earlier + later - 1) : Math.min(1, earlier + later);
    }

    private Evidence.Suppressed suppressed() {
        Evidence.Suppressed earlier = old.evidence().suppressed();
        Evidence.Suppressed later = fresh.evidence().suppressed();
        int[] places = new int
                [earlier.places().length + later.places().length == 0
                        ? 0
                        : fresh.zones().size()];
        Arrays.setAll(places, zone -> later.places().length == 0 ? 1 : later.places()[zone]);
        for (int zone = 0; zone < earlier.places().length; zone++) {
            places[zoneOf[zone]] = Math.max(places[zoneOf[zone]], earlier.places()[zone]);
        }
        return new Evidence.Suppressed(
                merged(survey -> survey.evidence().suppressed().rows()),
                merged(survey -> survey.evidence().suppressed().most()),
                Math.max(earlier.absentBelow(), later.absentBelow()),
                merged(survey -> survey.evidence().suppressed().listedRows()),
                places,
                Math.max(earlier.step(), later.step()));
    }

    private @Nullable Activity activity() {
        Activity both = fresh.activity();
        if (both != null && old.activity() != null) {
            old.activity().forEach((time, records) -> {
                int twice = once ? Math.min(records, both.at(time)) : 0;
                repeated += twice;
                both.add(time, records - twice);
            });
            if (!once && old.kind().equals("trips")) {
                again.forEach(trip -> both.add(trip.time(), -1));
                repeated += again.stream().filter(Addition::isWhole).count();
            }
        }
        return both;
    }

    /** The declared gaps may have changed. Only where one cuts a slot does it take the records' own times to tell. */
    private FlowCounts oldInside(List<Gap> gaps) {
        GapIndex index = new GapIndex(gaps, oldCounts.zones());
        NavigableSet<Long> edges = new TreeSet<>();
        gaps.forEach(gap -> edges.addAll(List.of(gap.start(), gap.end())));
        FlowCounts known = moved(old.countsInsideGaps());
        FlowCounts.Builder inside = Cells.builder(oldCounts);
        Cells.zip(oldCounts, known, (origin, destination, slot, all, part) -> {
            boolean covered = index.covers(origin, destination, axis.start(slot));
            boolean cut = false;
            for (long edge : edges.subSet(axis.start(slot), false, axis.end(slot), false)) {
                cut |= index.covers(origin, destination, edge) != covered;
            }
            double count = cut ? Cells.value(known, part) : covered ? Cells.value(oldCounts, all) : 0;
            if (count > 0) {
                inside.add(origin, destination, slot, count);
            }
        });
        return inside.build();
    }

    /** The earlier unmeasured times, and the slot that the earlier records ended in, unless the new ones count there. */
    private List<Gap> stillUnmeasured() {
        List<Gap> spans = new ArrayList<>(before.unmeasured());
        long end = old.axis().start(old.axis().size());
        int seam = axis.slotOf(end);
        if (seam >= 0 && (old.countsStaying() || axis.start(seam) != end)) {
            spans.add(Gap.ofZone(Gap.ANY, end, axis.end(seam)));
        }
        return spans.stream()
                .filter(gap -> gap.detected() || !likeness.addsTo(axis.slotOf(gap.start())))
                .toList();
    }

    private String note() {
        return String.format(
                        Locale.ROOT,
                        "Added %,d records to the %,d that were read before.",
                        fresh.records().read(),
                        old.records().read())
                + (!once && !again.isEmpty()
                        ? String.format(Locale.ROOT, " %,d came before as well, and count once.", again.size())
                        : likeness.slots() == 0 || !oldTail.traces().isEmpty()
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        " In the %,d slots that had counts already, they are taken as %s (%s %s).",
                                        likeness.slots(),
                                        once ? "repeats" : "further records",
                                        settings.spelling(RunningSurvey.OVERLAP),
                                        once ? "once" : "add"));
    }

    private void warn() {
        if (fresh.kind().equals("traces") && !once && oldTail.isEmpty()) {
            warnings.add("A trace that runs from an earlier file into a new one is cut there. "
                    + switch (settings.get(InputOptions.COUNT)) {
                        case MOVES ->
                            "Each object loses at most one move: that from its last fix in the one to its first in the other.";
                        case SLOTS ->
                            "The slot at the cut is counted from the later file alone, and is a gap where that has no fixes in it.";
                        case ENDS -> "A trip that was under way counts as two.";
                    });
        }
        if (fresh.countsInsideGaps().total() > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%,.0f of the new movements lie in declared gaps, where estimates stand in for them. They are"
                            + " stored, and count once those gaps are no longer declared.",
                    fresh.countsInsideGaps().total()));
        }
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
