package org.flowmend.geo.survey.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Twins;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/**
 * All that a counter holds, as packets: one for each origin in each kind of cells, one for the records by minute, and one
 * for the tally. As a step, it adds up those of a partition.
 */
record CellPackets(CounterRecipe recipe) implements Cluster.Step<Packet> {
    private static final String MINUTES = "minutes";
    private static final String TALLY = "tally";

    private record Totals(
            RunningTally tally, long spikesInLines, long jitter, Twins twins, Map<Long, Map<Integer, long[]>> durations)
            implements Serializable {}

    @Override
    public Iterator<Packet> apply(Iterator<Packet> packets) {
        List<Packet> sums = new ArrayList<>();
        if (packets.hasNext()) {
            Counter counter = recipe.counter(new TraceKeys());
            packets.forEachRemaining(packet -> add(packet, counter));
            write(counter, sums);
        }
        return sums.iterator();
    }

    /** Cells are packed as a count table's rows are in the log: the slot's start, the destination and the count. */
    static void write(Counter counter, List<Packet> packets) {
        // A segment's kind is minus its code.
        for (int kind : IntStream.concat(
                        IntStream.range(0, counter.cells().size()),
                        counter.parts.segments.keySet().stream().mapToInt(code -> -code))
                .toArray()) {
            FlowCounts cells = cells(counter, kind).build();
            Track.Block block = new Track.Block();
            for (int pair = 0; pair < cells.pairs(); pair++) {
                for (int entry = cells.first(pair); entry < cells.first(pair + 1); entry++) {
                    block.add(counter.axis.start(cells.slot(entry)), cells.destination(pair));
                    block.addValue(cells.value(entry));
                }
                if (pair + 1 == cells.pairs() || cells.origin(pair + 1) != cells.origin(pair)) {
                    packets.add(new Packet(String.valueOf(cells.origin(pair)), kind, block.packed()));
                    block = new Track.Block();
                }
            }
        }
        Track.Block minutes = new Track.Block();
        counter.activity.forEach((time, records) -> {
            minutes.add(time, 0);
            minutes.addValue(records);
        });
        packets.add(new Packet(MINUTES, 0, minutes.packed()));
        packets.add(Parcels.wrap(
                TALLY,
                new Totals(
                        counter.tally, counter.spikesInLines, counter.jitter, counter.twins, counter.parts.durations)));
    }

    static void add(Packet packet, Counter counter) {
        if (packet.key().equals(TALLY)) {
            Totals totals = Parcels.unwrap(packet, Totals.class);
            counter.tally.addAll(totals.tally());
            counter.twins.addAll(totals.twins());
            counter.parts.addDurations(totals.durations());
            counter.jitter += totals.jitter();
            counter.spikesInLines += totals.spikesInLines();
            return;
        }
        Track rows = new Track(Track.Content.VALUES);
        rows.unpack(packet.bytes(), packet.bytes().length);
        if (packet.key().equals(MINUTES)) {
            for (int i = 0; i < rows.size; i++) {
                counter.activity.add(rows.times[i], (int) rows.values[i]);
            }
            return;
        }
        int origin = Integer.parseInt(packet.key());
        FlowCounts.Builder cells = cells(counter, (int) packet.order());
        for (int i = 0; i < rows.size; i++) {
            cells.add(origin, rows.places[i], counter.axis.slotOf(rows.times[i]), rows.values[i]);
        }
    }

    private static FlowCounts.Builder cells(Counter counter, int kind) {
        return kind < 0 ? counter.parts.cells(-kind) : counter.cells().get(kind);
    }
}
