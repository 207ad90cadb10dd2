package org.flowmend.io.gpkg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.Flow;
import org.flowmend.geo.features.Segments;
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
        return row instanceof Segments.Row part
                ? part.flow().start()
                : row instanceof Flow flow ? flow.start() : ((ZoneTotal) row).start();
    }

    static long end(Object row) {
        return row instanceof Segments.Row part
                ? part.flow().end()
                : row instanceof Flow flow ? flow.end() : ((ZoneTotal) row).end();
    }

    boolean cameInOrder() {
        return inOrder;
    }

    /** Counts a flow or a zone total. A blank, and a flow within a zone, add nothing to the amounts. */
    void add(Object any) {
        Object row = any instanceof Segments.Row part ? part.flow() : any;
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

    /** Takes over the first slots from the attached file {@code earlier}, and gives the number of their rows. */
    long takeOver(Connection db, String layer, int slots) throws SQLException {
        List<double[]> taken = Sql.list(
                db,
                "SELECT last_fid - first_fid + 1, total, peak FROM earlier.flowmend_slots WHERE layer = '" + layer
                        + "' ORDER BY time LIMIT " + slots,
                row -> new double[] {row.getDouble(1), row.getDouble(2), row.getDouble(3)});
        for (int slot = 0; slot < slots; slot++) {
            rows[slot] = (long) taken.get(slot)[0];
            totals[slot] = taken.get(slot)[1];
            peaks[slot] = taken.get(slot)[2];
        }
        return Arrays.stream(rows, 0, slots).sum();
    }

    /** Where a slot has no rows, its last id is below its first. */
    void write(Connection db, String layer) throws SQLException {
        long last = 0;
        for (int slot = 0; slot < rows.length; slot++) {
            Sql.update(
                    db,
                    "INSERT INTO flowmend_slots VALUES (?, ?, ?, ?, ?, ?, ?)",
                    layer,
                    LayerTable.text(Instant.ofEpochMilli(axis.start(slot))),
                    LayerTable.text(Instant.ofEpochMilli(axis.end(slot) - 1)),
                    last + 1,
                    last + rows[slot],
                    totals[slot],
                    peaks[slot]);
            last += rows[slot];
        }
    }

    /** One slot over the whole period, for a layer that is not sorted by time. It has no rows. */
    static void writePeriod(Connection db, String layer, TimeAxis axis) throws SQLException {
        Sql.update(
                db,
                "INSERT INTO flowmend_slots VALUES (?, ?, ?, 1, 0, NULL, NULL)",
                layer,
                LayerTable.text(Instant.ofEpochMilli(axis.start(0))),
                LayerTable.text(Instant.ofEpochMilli(axis.start(axis.size()) - 1)));
    }
}
