package org.flowmend.geo.pipeline;

import java.util.Objects;
import java.util.function.Consumer;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.flows.FlowCounts;
import org.jspecify.annotations.Nullable;

/** Makes the rows of one pair after another, on one thread. */
final class PairRows {
    private static final int DECIMALS = 4;

    private final FlowCounts pairs;
    private final FlowCounts counts;
    private final Coverage coverage;
    private final @Nullable Completion completion;
    private final Completion.@Nullable Reader model;
    private final float[] declared;
    private final float[] measured;
    private final double precision;

    /** Takes what each cell adds up to, whether or not it becomes a row. */
    interface Cells {
        /** A cell that is lost or listed. {@code filled} is the part of {@code flow} that is an estimate. */
        void cell(int slot, Status status, double flow, double observed, double filled);
    }

    PairRows(FlowCounts counts, Coverage coverage, @Nullable Completion completion) {
        this.pairs = pairs(counts, completion);
        this.counts = counts;
        this.coverage = coverage;
        this.completion = completion;
        this.model = completion == null ? null : completion.reader();
        this.declared = new float[counts.slots()];
        this.measured = new float[counts.slots()];
        double unit = completion == null ? 1 : Math.min(1, completion.unit());
        this.precision = Math.pow(10, DECIMALS - Math.ceil(Math.log10(unit)));
    }

    /** The pairs that may have rows. */
    static FlowCounts pairs(FlowCounts counts, @Nullable Completion completion) {
        return completion == null ? counts : completion.pairs();
    }

    /** Passes on the pair's rows: all with a count, and the filled ones of at least {@code minFlow}. */
    void rows(int pair, double minFlow, Consumer<FlowRow> sink) {
        int origin = pairs.origin(pair);
        int destination = pairs.destination(pair);
        cells(pair, (slot, status, flow, observed, filled) -> {
            if (!isAlwaysRow(status, observed) && flow < minFlow) {
                return;
            }
            double low = Double.NaN;
            double high = Double.NaN;
            if (model != null && status != Status.OBSERVED) {
                low = Math.min(flow, rounded(flow - filled + model.low(slot, 1 - measured[slot])));
                high = Math.max(flow, rounded(flow - filled + model.high(slot, 1 - measured[slot])));
            }
            sink.accept(new FlowRow(origin, destination, slot, flow, observed, status, low, high));
        });
    }

    static boolean isAlwaysRow(Status status, double observed) {
        return observed > 0 || status == Status.OBSERVED || status == Status.MISSING;
    }

    void cells(int pair, Cells sink) {
        int origin = pairs.origin(pair);
        int destination = pairs.destination(pair);
        int listed = model == null ? pair : counts.find(origin, destination);
        int entry = listed < 0 ? 0 : counts.first(listed);
        int end = listed < 0 ? 0 : counts.first(listed + 1);
        coverage.observations().mask().fill(origin, destination, measured);
        if (model == null) {
            for (; entry < end; entry++) {
                counted(entry, sink);
            }
            return;
        }
        boolean read = false;
        for (int k = 0; k < measured.length; k++) {
            int own = entry < end && counts.slot(entry) == k ? entry++ : -1;
            if (measured[k] < 1) {
                if (!read) {
                    model.read(pair);
                    coverage.declared().fill(origin, destination, declared);
                    read = true;
                }
                boolean never = Objects.requireNonNull(completion).neverMeasured(origin, destination);
                filled(k, own, never, model.estimate(k), sink);
            } else if (own >= 0) {
                counted(own, sink);
            }
        }
    }

    /** A listed zero is a row only where an absent row would mean missing. */
    private void counted(int entry, Cells sink) {
        int k = counts.slot(entry);
        double count = counts.value(entry);
        if (count > 0 || (coverage.declared().absentIsMissing() && measured[k] == 1)) {
            sink.cell(k, measured[k] == 1 ? Status.OBSERVED : Status.PARTIAL, count, count, 0);
        } else if (counts.blank(entry)) {
            sink.cell(k, Status.MISSING, Double.NaN, Double.NaN, 0);
        }
    }

    private void filled(int k, int entry, boolean neverMeasured, double estimate, Cells sink) {
        double count = entry < 0 ? 0 : counts.value(entry);
        double observed = count == 0 && declared[k] == 0 ? Double.NaN : count;
        if (measured[k] > 0) {
            double kept = entry < 0 ? 0 : coverage.observations().counts().value(entry);
            double flow = Math.max(kept, rounded(kept + estimate * (1 - measured[k])));
            sink.cell(k, Status.PARTIAL, flow, observed, flow - kept);
        } else {
            // What was counted outside a declared gap, or beside a blank, did travel.
            boolean atLeast = declared[k] > 0 || (entry >= 0 && counts.blank(entry));
            double flow = Math.max(atLeast ? count : 0, rounded(estimate));
            Status status = neverMeasured ? Status.MODELLED : declared[k] == 0 ? Status.IMPUTED : Status.SUSPECTED;
            sink.cell(k, status, flow, observed, flow);
        }
    }

    private double rounded(double value) {
        return Math.rint(value * precision) / precision;
    }
}
