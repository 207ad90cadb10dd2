package org.flowmend.geo.survey.internal.counting;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.counting.Counter.Frame;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.Tag;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.placing.UnknownEnds;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.jspecify.annotations.Nullable;

/** Counts the trips, or adds up the rows of count tables, that were logged under one place. */
public final class PairCounter extends Counter {
    private final Predicate<PairEntry> isTotal;
    private final CountingRules how;
    private final RepeatFinder repeats = new RepeatFinder();
    private final Map<Integer, List<PairEntry>> halves;
    private final boolean sharing;
    private final @Nullable TableRows table;
    private final FlowCounts.Builder noDestination;
    private final FlowCounts.Builder noOrigin;

    /** For trips. */
    PairCounter(Frame frame, CountingRules how) {
        this(frame, how, entry -> false, List.of(), null);
    }

    /** {@code rules} are those of count tables, and {@code halves} the second halves of their divided rows. */
    PairCounter(
            Frame frame,
            CountingRules how,
            Predicate<PairEntry> isTotal,
            List<PairEntry> halves,
            TableRows.@Nullable Rules rules) {
        super(frame);
        this.isTotal = isTotal;
        this.how = how;
        this.halves = halves.stream().collect(Collectors.groupingBy(PairEntry::key));
        this.sharing = how.sharing();

        this.table = rules == null ? null : new TableRows(rules, zones, axis, counts);
        this.noDestination = new FlowCounts.Builder(zones, axis.size());
        this.noOrigin = new FlowCounts.Builder(zones, axis.size());
    }

    @Override
    public void count(Track track) {
        if (!how.keeps(InputOptions.Fault.REPEATS)) {
            repeats.read(track);
        }
        for (int i = 0; i < track.size; i++) {
            PairEntry entry = PairEntry.of(track, i);
            if (!how.keeps(InputOptions.Fault.REPEATS) && isRepeat(entry, repeats.rank(i), repeats.copies(i))) {
                dropRepeat(entry);
            } else {
                count(entry, tally);
            }
        }
        halves.getOrDefault(track.key, List.of()).forEach(half -> count(half, new RunningTally()));
        if (table != null) {
            table.endOfOrigin();
        }
    }

    /** {@code rank} of the {@code copies} of this record came before it. */
    private boolean isRepeat(PairEntry entry, int rank, int copies) {
        if (Tag.proof(entry.tag()) != Tag.Proof.NONE) {
            return rank > 0;
        }
        int kept = copies;
        for (int run = 0; copies > 1 && kept == copies && run < how.repeated().size(); run++) {
            Twins.Run again = how.repeated().get(run);
            if (entry.time() >= again.start() && entry.time() < again.end() && copies % again.copies() == 0) {
                kept = copies / again.copies();
            }
        }
        // Zeros and blanks are equal too easily to show anything.
        if (rank == 0 && (table == null || entry.value() > 0)) {
            twins.add(entry.time(), kept, entry.value());
        }
        return rank >= kept;
    }

    private void dropRepeat(PairEntry record) {
        if (record.isHalfKnown()) {
            tally.drop(reason(record), -1);
        }
        Drop drop = Tag.proof(record.tag()) == Tag.Proof.ID ? Drop.REPEATED_TRIP : Drop.REPEATED_ROW;
        tally.drop(drop, 1);
        tally.offer(
                drop,
                record.time(),
                () -> (table == null ? "a trip at " : "a count at ") + Instant.ofEpochMilli(record.time()));
    }

    private void count(PairEntry entry, RunningTally account) {
        int slot = axis.slotOf(entry.time());
        if (entry.isHalfKnown()) {
            countHalfKnown(entry, slot, account);
            return;
        }
        int origin = zoneOfPlace[entry.origin()];
        int destination = zoneOfPlace[entry.destination()];
        if (isTotal.test(entry)) {
            account.drop(Drop.TOTAL_ROW, 1);
        } else if (origin < 0 || destination < 0 || slot < 0) {
            account.drop(origin < 0 || destination < 0 ? Drop.OUTSIDE_AREA : Drop.OUTSIDE_PERIOD, 1);
        } else if (table == null) {
            account.addUsed(1);
            segment = Tag.segment(entry.tag());
            move(origin, destination, entry.time());
            parts.addDuration(slot, entry.tag());
            seam.note(origin, destination, entry.time());
            activity.add(entry.time());
        } else {
            account.addUsed(1);
            table.add(origin, destination, slot, entry);
            if (Tag.segment(entry.tag()) != 0 && entry.value() >= 0) {
                parts.cells(Tag.segment(entry.tag())).add(origin, destination, slot, entry.value());
            } else if (Tag.segment(entry.tag()) != 0) {
                parts.cells(Tag.segment(entry.tag())).addBlank(origin, destination, slot);
            }
        }
    }

    /** Such a record was dropped when it was read. */
    private void countHalfKnown(PairEntry entry, int slot, RunningTally account) {
        int zone = zoneOfPlace[entry.key()];
        double trips = table == null ? 1 : entry.value();
        if (isTotal.test(entry)) {
            account.drop(reason(entry), -1);
            account.drop(Drop.TOTAL_ROW, 1);
        } else if (sharing && zone >= 0 && slot >= 0 && trips >= 0) {
            account.share(reason(entry));
            if (trips > 0) {
                (entry.origin() < 0 ? noOrigin : noDestination).add(zone, zone, slot, trips);
            }
            if (table == null) {
                activity.add(entry.time());
                seam.note(entry.origin() < 0 ? -1 : zone, entry.origin() < 0 ? zone : -1, entry.time());
            }
        }
    }

    private Drop reason(PairEntry halfKnown) {
        return UnknownEnds.reason(Math.min(halfKnown.origin(), halfKnown.destination()), how.stations());
    }

    @Override
    public List<FlowCounts.Builder> cells() {
        return List.of(counts, insideGaps, noDestination, noOrigin);
    }

    @Override
    public void addAll(Counter other) {
        super.addAll(other);
        PairCounter pairs = (PairCounter) other;
        noDestination.addAll(pairs.noDestination);
        noOrigin.addAll(pairs.noOrigin);
        if (table != null && pairs.table != null) {
            table.addAll(pairs.table);
        }
    }

    @Override
    public Evidence evidence(List<Gap> closures, List<Evidence.ControlTotal> totals) {
        Evidence none = Evidence.none(zones, axis.size());
        return new Evidence(
                closures,
                table == null ? none.blankShares() : table.blankShares(),
                table == null ? none.suppressed() : table.suppressed(),
                noDestination.build(),
                noOrigin.build(),
                totals);
    }
}
