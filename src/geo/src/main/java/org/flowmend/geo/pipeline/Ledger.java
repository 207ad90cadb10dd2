package org.flowmend.geo.pipeline;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** The sums of a result's cells, and from them the least flow that a filled row must have to be written. */
final class Ledger {
    private static final double[] STEPS = {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100};
    private static final long MOST_FILLED_ROWS = 1_000_000;

    final ZoneTotals totals;
    final Map<Status, Long> cells = new EnumMap<>(Status.class);
    double flow;
    double filled;
    double countSquares;
    double countSum;
    long listedCells;

    private final double[] thresholds;
    /** By how many thresholds they reach: the optional rows, and their flow. */
    private final long[] rows;

    private final double[] flows;
    private long certainRows;

    /** {@code unit} is the count that stands for one trip. */
    Ledger(ZoneTotals totals, Optional<Double> minFlow, double unit) {
        this.totals = totals;
        thresholds = minFlow.map(given -> new double[] {given})
                .orElseGet(() -> Arrays.stream(STEPS)
                        .map(step -> step * Math.min(1, unit))
                        .toArray());
        rows = new long[thresholds.length + 1];
        flows = new double[rows.length];
    }

    /** The cells of some pairs, noted on one thread to be entered in order on another. */
    static final class Page {
        private int size;
        private int[] places = new int[3 * 64];
        private Status[] statuses = new Status[64];
        private double[] values = new double[3 * 64];

        PairRows.Cells of(int origin, int destination) {
            return (slot, status, flow, observed, filled) -> {
                if (size == statuses.length) {
                    statuses = Arrays.copyOf(statuses, 2 * size);
                    places = Arrays.copyOf(places, 6 * size);
                    values = Arrays.copyOf(values, 6 * size);
                }
                places[3 * size] = origin;
                places[3 * size + 1] = destination;
                places[3 * size + 2] = slot;
                values[3 * size] = flow;
                values[3 * size + 1] = observed;
                values[3 * size + 2] = filled;
                statuses[size++] = status;
            };
        }
    }

    @SuppressWarnings("EnumOrdinal")
    void enter(Page page) {
        long[] byStatus = new long[Status.values().length];
        for (int c = 0; c < page.size; c++) {
            double own = page.values[3 * c];
            double observed = page.values[3 * c + 1];
            double estimated = page.values[3 * c + 2];
            Status status = page.statuses[c];
            byStatus[status.ordinal()]++;
            totals.add(page.places[3 * c], page.places[3 * c + 1], page.places[3 * c + 2], own, observed, estimated);
            flow += Double.isNaN(own) ? 0 : own;
            filled += estimated;
            countSum += status == Status.OBSERVED ? own : 0;
            countSquares += status == Status.OBSERVED ? own * own : 0;
            if (PairRows.isAlwaysRow(status, observed)) {
                certainRows++;
            } else {
                int reached = 0;
                while (reached < thresholds.length && own >= thresholds[reached]) {
                    reached++;
                }
                rows[reached]++;
                flows[reached] += own;
            }
        }
        for (Status status : Status.values()) {
            cells.merge(status, byStatus[status.ordinal()], Long::sum);
        }
    }

    /** The lowest threshold that leaves few enough rows, or the highest there is. */
    private int step() {
        int step = 0;
        while (step < thresholds.length - 1 && rowsAbove(step) > MOST_FILLED_ROWS) {
            step++;
        }
        return step;
    }

    private long rowsAbove(int step) {
        return Arrays.stream(rows, step + 1, rows.length).sum();
    }

    double minFlow() {
        return thresholds[step()];
    }

    long rowCount() {
        return certainRows + rowsAbove(step());
    }

    /** The flow in the rows that are not written. */
    double leftOut() {
        return Arrays.stream(flows, 0, step() + 1).sum();
    }
}
