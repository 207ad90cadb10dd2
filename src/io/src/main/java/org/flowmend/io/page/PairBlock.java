package org.flowmend.io.page;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.RowSum;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.table.Packed;

/** The rows of the busiest pairs. It takes rows in order of pair and slot, and never holds more than it has room for. */
final class PairBlock {
    private record Pair(int number, double flow, int rows, byte[] bytes) {}

    private static final Comparator<Pair> QUIETEST_FIRST =
            Comparator.comparingDouble(Pair::flow).thenComparingInt(pair -> -pair.number());

    private final Steps steps;

    private final PriorityQueue<Pair> kept = new PriorityQueue<>(QUIETEST_FIRST);
    private final List<FlowRow> current = new ArrayList<>();
    private long room;
    private long size;
    private int seen;
    /** No pair as quiet as one that was let go may stay, though it would fit. */
    private double floor = -1;

    /** {@code room} is in bytes. */
    PairBlock(Steps steps, long room) {
        this.steps = steps;
        this.room = room;
    }

    void add(FlowRow row) {
        if (!current.isEmpty()
                && (current.get(0).origin() != row.origin() || current.get(0).destination() != row.destination())) {
            endPair();
        }
        current.add(row);
    }

    /** Ends the rows, and lets go of what does not fit in a room that may have shrunk. */
    void finish(long roomLeft) {
        if (!current.isEmpty()) {
            endPair();
        }
        room = Math.min(room, roomLeft);
        trim();
    }

    int pairsSeen() {
        return seen;
    }

    int pairsKept() {
        return kept.size();
    }

    int rowsKept() {
        return kept.stream().mapToInt(Pair::rows).sum();
    }

    double flowKept() {
        return kept.stream().mapToDouble(Pair::flow).sum();
    }

    byte[] bytes() {
        ByteArrayOutputStream all = new ByteArrayOutputStream(Math.toIntExact(size));
        kept.stream().sorted(Comparator.comparingInt(Pair::number)).forEach(pair -> all.writeBytes(pair.bytes()));
        return all.toByteArray();
    }

    private void endPair() {
        double flow = 0;
        for (FlowRow row : current) {
            flow += Double.isNaN(row.flow()) ? 0 : row.flow();
        }
        if (flow > floor) {
            Pair pair = packed(flow);
            kept.add(pair);
            size += pair.bytes().length;
            trim();
        }
        seen++;
        current.clear();
    }

    private void trim() {
        while (size > room && !kept.isEmpty()) {
            Pair quietest = kept.remove();
            size -= quietest.bytes().length;
            floor = quietest.flow();
        }
    }

    private Pair packed(double flow) {
        Packed rows = new Packed();
        int count = 0;
        int last = 0;
        int from = 0;
        while (from < current.size()) {
            int step = steps.ofSlot(current.get(from).slot());
            int to = from + 1;
            while (to < current.size() && steps.ofSlot(current.get(to).slot()) == step) {
                to++;
            }
            pack(current.subList(from, to), rows.add(step - last));
            count++;
            last = step;
            from = to;
        }
        FlowRow first = current.get(0);
        Packed whole = new Packed().add(first.origin()).add(first.destination()).add(count);
        return new Pair(seen, flow, count, whole.add(rows).bytes());
    }

    @SuppressWarnings("EnumOrdinal") // The page is given the words of statuses and causes in this order.
    private static void pack(List<FlowRow> rows, Packed packed) {
        RowSum sum = RowSum.of(rows.get(0), 0);
        for (int more = 1; more < rows.size(); more++) {
            sum.plus(RowSum.of(rows.get(more), 0));
        }
        FlowRow row = rows.size() == 1 ? rows.get(0) : sum.row(0, 0, 0, Packed::rounded);
        packed.add(row.status().ordinal()).add(row.flow());
        if (row.status() != Status.OBSERVED) {
            packed.add(row.observed())
                    .add(Packed.rounded(sum.filled()))
                    .add(row.low())
                    .add(row.high())
                    .add(Packed.rounded(row.ownSd()))
                    .add(Packed.rounded(row.sharedSd()))
                    .add(row.cause().ordinal());
        }
    }
}
