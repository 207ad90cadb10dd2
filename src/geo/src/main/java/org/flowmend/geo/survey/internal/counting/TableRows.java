package org.flowmend.geo.survey.internal.counting;

import java.util.stream.LongStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.geo.columns.internal.Withheld;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.merging.Cells;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.jspecify.annotations.Nullable;

/** Adds the rows of count tables to their cells, and keeps account of those that are blank or withheld. */
public final class TableRows {
    private static final int TIME_BITS = 42;

    /**
     * How the rows are taken.
     *
     * @param step the table's step in milliseconds where a slot holds several, else 0
     * @param absentBelow what the count of an absent row lies below; 0 when it is not withheld
     * @param markBelow what a mark such as {@code *} lies below; 0 when that is not known, which makes it a blank
     * @param sites by zone, how many of the table's stations or points lie in it; empty for all 1
     * @param incomplete whether any row is blank or withheld
     */
    public record Rules(
            long step, boolean absentIsMissing, int absentBelow, int markBelow, int[] sites, boolean incomplete) {}

    private final Rules rules;
    private final int zones;
    private final TimeAxis axis;
    private final FlowCounts.Builder counts;
    private final FlowCounts.Builder listed;
    private final FlowCounts.Builder blank;
    private final FlowCounts.Builder absent;
    private final FlowCounts.Builder withheld;
    private final FlowCounts.Builder most;

    /** Whether a slot may lack some of its rows, and those are missing. */
    private final boolean seeksAbsent;

    /** The destination and time of the rows from the origin at hand. */
    private LongStream.Builder steps = LongStream.builder();

    private int origin;
    private @Nullable FlowCounts listedRows;

    TableRows(Rules rules, int zones, TimeAxis axis, FlowCounts.Builder counts) {
        this.rules = rules;
        this.zones = zones;
        this.axis = axis;
        this.counts = counts;
        this.seeksAbsent = rules.absentIsMissing() && rules.step() > 0;
        listed = builder();
        blank = builder();
        absent = builder();
        withheld = builder();
        most = builder();
    }

    private FlowCounts.Builder builder() {
        return new FlowCounts.Builder(zones, axis.size());
    }

    void add(int from, int to, int slot, PairEntry row) {
        double value =
                row.value() != Withheld.MARK ? row.value() : rules.markBelow() > 0 ? -rules.markBelow() : Double.NaN;
        if (value >= 0) {
            counts.add(from, to, slot, value);
        } else if (value < 0) {
            withheld.add(from, to, slot, 1);
            most.add(from, to, slot, -value - 1);
            counts.add(from, to, slot, 0);
        } else {
            counts.addBlank(from, to, slot);
            blank.add(from, to, slot, 1);
        }
        if (rules.incomplete() || rules.absentBelow() > 0 || seeksAbsent) {
            listed.add(from, to, slot, 1);
        }
        if (seeksAbsent) {
            origin = from;
            steps.add((long) to << TIME_BITS | (row.time() - Timeline.START));
        }
    }

    /** Marks as blank the slots of the last origin that lack a row for some step. */
    void endOfOrigin() {
        long[] rows = steps.build().sorted().distinct().toArray();
        steps = LongStream.builder();
        for (int from = 0, to = 0; from < rows.length; from = to) {
            int destination = (int) (rows[from] >>> TIME_BITS);
            int slot = slotOf(rows[from]);
            while (to < rows.length && rows[to] >>> TIME_BITS == destination && slotOf(rows[to]) == slot) {
                to++;
            }
            if (to - from < stepsIn(slot)) {
                counts.addBlank(origin, destination, slot);
                absent.add(origin, destination, slot, stepsIn(slot) - (to - from));
            }
        }
    }

    private int slotOf(long row) {
        return axis.slotOf((row & ((1L << TIME_BITS) - 1)) + Timeline.START);
    }

    private int stepsIn(int slot) {
        return rules.step() == 0
                ? 1
                : (int) Math.max(1, Math.round((double) (axis.end(slot) - axis.start(slot)) / rules.step()));
    }

    void addAll(TableRows other) {
        listed.addAll(other.listed);
        blank.addAll(other.blank);
        absent.addAll(other.absent);
        withheld.addAll(other.withheld);
        most.addAll(other.most);
    }

    private FlowCounts listedRows() {
        listedRows = listedRows == null ? listed.build() : listedRows;
        return listedRows;
    }

    /**
     * For the cells that are blank in part, the share of their rows that is. An absent row that is no blank counts too.
     */
    FlowCounts blankShares() {
        FlowCounts lacking = absent.build();
        FlowCounts.Builder both = builder();
        both.addAll(blank);
        both.addAll(absent);
        FlowCounts missing = both.build();
        FlowCounts.Builder shares = builder();
        for (int pair = 0; pair < missing.pairs(); pair++) {
            int from = missing.origin(pair);
            int to = missing.destination(pair);
            double sites = rules.sites().length == 0 || rules.absentIsMissing()
                    ? 1
                    : (double) rules.sites()[from] * rules.sites()[to];
            for (int entry = missing.first(pair); entry < missing.first(pair + 1); entry++) {
                int slot = missing.slot(entry);
                double rows = Math.max(
                        sites * stepsIn(slot),
                        Cells.at(listedRows(), from, to, slot, 0) + Cells.at(lacking, from, to, slot, 0));
                if (missing.value(entry) < rows) {
                    shares.add(from, to, slot, missing.value(entry) / rows);
                }
            }
        }
        return shares.build();
    }

    Evidence.Suppressed suppressed() {
        FlowCounts rows = withheld.build();
        return rows.pairs() == 0 && rules.absentBelow() == 0
                ? Evidence.Suppressed.none(zones, axis.size())
                : new Evidence.Suppressed(
                        rows, most.build(), rules.absentBelow(), listedRows(), rules.sites(), rules.step());
    }
}
