package org.flowmend.geo.pipeline;

import java.util.Arrays;
import java.util.Optional;
import org.flowmend.core.gaps.Cause;

/** The sums of a result's cells, and from them the least flow that a filled row must have to be written. */
@SuppressWarnings("EnumOrdinal")
final class ResultSums {
    private static final double[] STEPS = {0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100};
    private static final long MOST_FILLED_ROWS = 1_000_000;

    double flow;
    double filled;
    double countSquares;
    double countSum;

    /** What was counted in slots that the user declared to be gaps. */
    double setAside;

    /** What was filled into each gap. */
    final double[] byGap;

    private final long[] cells = new long[Status.values().length];
    private final double[] added = new double[Cause.values().length];
    private final double[] thresholds;

    /** By how many thresholds they reach: the optional rows, and their flow. */
    private final long[] rows;

    private final double[] flows;
    private long certainRows;

    /** {@code unit} is the count that stands for one trip. */
    ResultSums(int gaps, Optional<Double> minFlow, double unit) {
        byGap = new double[gaps];
        thresholds = minFlow.map(given -> new double[] {given})
                .orElseGet(() -> Arrays.stream(STEPS)
                        .map(step -> step * Math.min(1, unit))
                        .toArray());
        rows = new long[thresholds.length + 1];
        flows = new double[rows.length];
    }

    void add(FlowCell cell) {
        cells[cell.status.ordinal()]++;
        added[cell.cause.ordinal()] += cell.added();
        flow += Double.isNaN(cell.flow) ? 0 : cell.flow;
        filled += cell.filled;
        if (cell.observed > 0) {
            setAside += cell.status == Status.IMPUTED ? cell.observed : 0;
            countSum += cell.observed;
            countSquares += cell.observed * cell.observed;
        }
        if (cell.isAlwaysRow()) {
            certainRows++;
        } else {
            int reached = 0;
            while (reached < thresholds.length && cell.flow >= thresholds[reached]) {
                reached++;
            }
            rows[reached]++;
            flows[reached] += cell.flow;
        }
    }

    void add(ResultSums other) {
        flow += other.flow;
        filled += other.filled;
        countSum += other.countSum;
        setAside += other.setAside;
        countSquares += other.countSquares;
        certainRows += other.certainRows;
        Arrays.setAll(byGap, i -> byGap[i] + other.byGap[i]);
        Arrays.setAll(cells, i -> cells[i] + other.cells[i]);
        Arrays.setAll(added, i -> added[i] + other.added[i]);
        Arrays.setAll(rows, i -> rows[i] + other.rows[i]);
        Arrays.setAll(flows, i -> flows[i] + other.flows[i]);
    }

    long cells(Status status) {
        return cells[status.ordinal()];
    }

    /** The flow beyond the counts, in the cells that have some cause. */
    double added(Cause cause) {
        return added[cause.ordinal()];
    }

    double added() {
        return Arrays.stream(added).sum();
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
