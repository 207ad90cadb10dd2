package org.flowmend.geo.pipeline;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Cause;

/** The sums of a result's cells in each slot, and from them the least flow that a filled row must have to be written. */
@SuppressWarnings("EnumOrdinal")
final class ResultSums {
    /** From the smallest that four decimals show. */
    private static final double[] STEPS = {
        1e-4, 2e-4, 5e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100
    };

    /** That of a hundredth of a trip, which is lowered or raised only for a reason. */
    private static final int USUAL_STEP = 6;

    /** The share of a day's flow that its rows may lack, as long as the result stays within {@link #MOST_ROWS}. */
    private static final double MOST_LEFT_OUT = 0.005;

    private static final long MOST_ROWS = 3_000_000;
    private static final long MOST_FILLED_ROWS = 1_000_000;
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** Where a slot's sums lie. */
    private static final int FLOW = 0;

    private static final int FILLED = 1;
    private static final int COUNTS = 2;
    private static final int SQUARES = 3;
    private static final int SET_ASIDE = 4;
    private static final int ROWS = 5;
    private static final int LEFT_OUT = 6;
    private static final int CELLS = 7;
    private static final int ADDED = CELLS + Status.values().length;
    private static final int WIDTH = ADDED + Cause.values().length;

    private final double[][] bySlot;
    private final double[] thresholds;

    /** For each slot and each number of thresholds reached, the optional rows and then their flow. */
    private final double[][] optional;

    private double minFlow;

    /** {@code unit} is the count that stands for one trip. */
    ResultSums(int slots, Optional<Double> minFlow, double unit) {
        bySlot = new double[slots][WIDTH];
        optional = new double[slots][0];
        thresholds = minFlow.map(given -> new double[] {given})
                .orElseGet(() -> Arrays.stream(STEPS)
                        .map(step -> step * Math.min(1, unit))
                        .toArray());
    }

    /** Finished ones. Those that were stored before there was some cause have no place for it. */
    ResultSums(double[][] bySlot, double minFlow) {
        this.bySlot = Stream.of(bySlot).map(sums -> Arrays.copyOf(sums, WIDTH)).toArray(double[][]::new);
        this.minFlow = minFlow;
        thresholds = new double[0];
        optional = new double[0][];
    }

    double[][] bySlot() {
        return bySlot;
    }

    void add(FlowCell cell) {
        double[] sums = bySlot[cell.slot];
        sums[CELLS + cell.status.ordinal()]++;
        sums[ADDED + cell.cause.ordinal()] += cell.added();
        sums[FLOW] += Double.isNaN(cell.flow) ? 0 : cell.flow;
        sums[FILLED] += cell.filled;
        if (cell.observed > 0) {
            sums[SET_ASIDE] += cell.status == Status.IMPUTED ? cell.observed : 0;
            sums[COUNTS] += cell.observed;
            sums[SQUARES] += cell.observed * cell.observed;
        }
        if (cell.isAlwaysRow()) {
            sums[ROWS]++;
            return;
        }
        int reached = 0;
        while (reached < thresholds.length && cell.flow >= thresholds[reached]) {
            reached++;
        }
        if (optional[cell.slot].length == 0) {
            optional[cell.slot] = new double[2 * (thresholds.length + 1)];
        }
        optional[cell.slot][2 * reached]++;
        optional[cell.slot][2 * reached + 1] += cell.flow;
    }

    /** Chooses the threshold, once all cells are in. */
    void finish(TimeAxis axis) {
        int step = step(axis);
        minFlow = thresholds[step];
        for (int slot = 0; slot < bySlot.length; slot++) {
            bySlot[slot][ROWS] += rowsAbove(step, slot);
            bySlot[slot][LEFT_OUT] = flowBelow(step, slot);
        }
    }

    /** The highest that keeps each day whole. Where that takes too many rows, the lowest that leaves few enough. */
    private int step(TimeAxis axis) {
        int usual = Math.min(USUAL_STEP, thresholds.length - 1);
        int step = usual;
        while (step > 0 && !keepsDaysWhole(step, axis)) {
            step--;
        }
        if (total(ROWS) + rowsAbove(step) > MOST_ROWS) {
            step = usual;
            while (step < thresholds.length - 1 && rowsAbove(step) > MOST_FILLED_ROWS) {
                step++;
            }
        }
        return step;
    }

    private boolean keepsDaysWhole(int step, TimeAxis axis) {
        Map<Long, Double> spare = new HashMap<>();
        for (int slot = 0; slot < bySlot.length; slot++) {
            long day = Math.floorDiv(TimeAxis.toClock(axis.start(slot), axis.zone()), DAY);
            spare.merge(day, MOST_LEFT_OUT * bySlot[slot][FLOW] - flowBelow(step, slot), Double::sum);
        }
        return spare.values().stream().allMatch(flow -> flow >= 0);
    }

    private double rowsAbove(int step) {
        return IntStream.range(0, bySlot.length)
                .mapToDouble(slot -> rowsAbove(step, slot))
                .sum();
    }

    private double rowsAbove(int step, int slot) {
        double rows = 0;
        for (int at = 2 * (step + 1); at < optional[slot].length; at += 2) {
            rows += optional[slot][at];
        }
        return rows;
    }

    private double flowBelow(int step, int slot) {
        double flow = 0;
        for (int at = 1; at < Math.min(2 * (step + 1), optional[slot].length); at += 2) {
            flow += optional[slot][at];
        }
        return flow;
    }

    private double total(int place) {
        return Arrays.stream(bySlot).mapToDouble(sums -> sums[place]).sum();
    }

    double flow() {
        return total(FLOW);
    }

    double filled() {
        return total(FILLED);
    }

    double countSum() {
        return total(COUNTS);
    }

    double countSquares() {
        return total(SQUARES);
    }

    /** What was counted in slots that the user declared to be gaps. */
    double setAside() {
        return total(SET_ASIDE);
    }

    long cells(Status status) {
        return (long) total(CELLS + status.ordinal());
    }

    /** The flow beyond the counts, in the cells that have some cause. */
    double added(Cause cause) {
        return total(ADDED + cause.ordinal());
    }

    double added() {
        return Stream.of(Cause.values()).mapToDouble(this::added).sum();
    }

    double minFlow() {
        return minFlow;
    }

    long rowCount() {
        return (long) total(ROWS);
    }

    /** The flow in the rows that are not written. */
    double leftOut() {
        return total(LEFT_OUT);
    }
}
