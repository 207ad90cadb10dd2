package org.flowmend.io.gpkg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.Flow;
import org.flowmend.geo.features.ZoneTotal;

/** What each slot of a layer that is sorted by time holds: how many rows, their total, and the largest. */
final class SlotIndex {
    private final TimeAxis axis;
    private final long[] rows;
    private final double[] totals;
    private final double[] peaks;
    private int latest;
    private boolean inOrder = true;

    SlotIndex(TimeAxis axis) {
        this.axis = axis;
        this.rows = new long[axis.size()];
        this.totals = new double[axis.size()];
        this.peaks = new double[axis.size()];
    }

    /** Of a {@link Flow} or a {@link ZoneTotal}. */
    static long start(Object row) {
        return row instanceof Flow flow ? flow.start() : ((ZoneTotal) row).start();
    }

    static long end(Object row) {
        return row instanceof Flow flow ? flow.end() : ((ZoneTotal) row).end();
    }

    boolean cameInOrder() {
        return inOrder;
    }

    /** Counts a flow or a zone total. A blank, and a flow within a zone, add nothing to the amounts. */
    void add(Object row) {
        double amount = row instanceof Flow flow
                ? (flow.withinZone() ? 0 : flow.flow())
                : ((ZoneTotal) row).departures().flow();
        int slot = axis.slotOf(start(row));
        inOrder &= slot >= latest;
        latest = slot;
        rows[slot]++;
        if (amount > 0) {
            totals[slot] += amount;
            peaks[slot] = Math.max(peaks[slot], amount);
        }
    }

    Instant busiest() {
        int busiest = 0;
        for (int slot = 1; slot < totals.length; slot++) {
            busiest = totals[slot] > totals[busiest] ? slot : busiest;
        }
        return Instant.ofEpochMilli(axis.start(busiest));
    }

    /**
     * The amount that gets the largest symbol on a map: a round number that 19 slots in 20 do not pass, so that the
     * night looks quiet and one freak hour does not make every other look so.
     */
    String scale() {
        double[] sorted = Arrays.stream(peaks).filter(peak -> peak > 0).sorted().toArray();
        double usual = sorted.length == 0 ? 1 : sorted[(int) Math.ceil(0.95 * sorted.length) - 1];
        MathContext digits = new MathContext(
                usual > 10 && BigDecimal.valueOf(usual).toString().startsWith("1") ? 2 : 1, RoundingMode.UP);
        return BigDecimal.valueOf(usual).round(digits).stripTrailingZeros().toPlainString();
    }

    void write(Connection db, String layer) throws SQLException {
        long last = 0;
        for (int slot = 0; slot < rows.length; slot++) {
            writeRange(db, layer, axis.start(slot), axis.end(slot), last + 1, last + rows[slot]);
            last += rows[slot];
        }
    }

    /** Where there are no rows, {@code last} is below {@code first}. */
    static void writeRange(Connection db, String layer, long start, long end, long first, long last)
            throws SQLException {
        Sql.update(
                db,
                "INSERT INTO flowmend_slots VALUES (?, ?, ?, ?, ?)",
                layer,
                LayerTable.text(Instant.ofEpochMilli(start)),
                LayerTable.text(Instant.ofEpochMilli(end - 1)),
                first,
                last);
    }
}
