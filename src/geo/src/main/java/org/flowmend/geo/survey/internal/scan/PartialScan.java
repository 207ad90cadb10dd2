package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * One machine's share of a scan. A worker's reads some of the rows, and gives its log away in chunks and the rest as
 * {@link Findings}. The driver's reads none, and takes in the findings of all others. For one thread.
 */
public final class PartialScan {
    /** Bytes of heap for each record of a repeated hour, which all wait in one place. */
    private static final int HELD_SHARE = 600;

    /** A record of a repeated hour, and for a fix the name of its object. */
    private record Waiting(RepeatedHour.Held record, String object) implements Serializable {}

    /** What only trips show. */
    private record Trips(EndSums sums, Map<String, Map<Integer, Long>> stations, boolean anyPlaced)
            implements Serializable {}

    /** All that a reader has found beside its log. It does not grow with the records. */
    public static final class Findings implements Serializable {
        private static final long serialVersionUID = 1L;

        public final Legend legend;
        private final RunningTally tally;
        private final Timeline timeline;
        private final SegmentNames segments;
        private final long[][] offsets;
        private final Placer.Seen seen;
        private final List<Waiting> waiting;
        private final @Nullable Trips trips;

        private Findings(PartialScan scan) {
            RowReader reader = scan.reader;
            legend = scan.legend();
            tally = reader.tally;
            timeline = reader.timeline;
            segments = reader.sieve.names;
            offsets = reader.times.offsets().summary();
            seen = reader.placer.seen();
            waiting = scan.waiting;
            trips = reader instanceof PairReader pairs
                    ? new Trips(pairs.sums, pairs.visits.byName(), pairs.anyPlaced)
                    : null;
        }
    }

    private final MovementScan scan;
    private final RowReader reader;
    private final boolean traces;
    private final List<Waiting> waiting = new ArrayList<>();

    public PartialScan(MovementScan scan) {
        this.scan = scan;
        this.reader = scan.reader();
        this.traces = reader instanceof TraceReader;
    }

    /** Reads rows of the table with this number until the log takes so many bytes; false when they have ended. */
    public boolean read(int number, Table table, Rows rows, long mostBytes) {
        return scan.read(number, table, rows, reader, mostBytes);
    }

    /** Takes out all that is in the log. The objects are forgotten, so that there may be any number of them. */
    public Chunk drain() {
        List<Chunk.Entry> entries = new ArrayList<>();
        reader.log.drain(
                (block, key) -> entries.add(new Chunk.Entry(key, name(key), traces && scan.keys.isLine(key), block)));
        reader.held.forEach(
                record -> waiting.add(new Waiting(record, name(record.entry().origin()))));
        reader.held.clear();
        requireRoom(waiting.size());
        scan.keys.clear();
        reader.forgetKeys();
        return new Chunk(legend(), entries);
    }

    private String name(int key) {
        return traces ? scan.keys.name(key) : "";
    }

    private Legend legend() {
        return new Legend(scan.places.labels(), scan.unknown.ids());
    }

    /** To be called after the last {@link #drain}. */
    public Findings findings() {
        return new Findings(this);
    }

    /** The number that a label of another reader has here. */
    public int place(String label) {
        return scan.places.labelled(label);
    }

    public int unknownEnd(String id) {
        return scan.unknown.end(id);
    }

    /** {@code end} gives this scan's number for each of the other's. */
    public void addAll(Findings other, IntUnaryOperator end) {
        reader.tally.addAll(other.tally);
        reader.timeline.addAll(other.timeline);
        reader.sieve.names.addAll(other.segments);
        reader.times.offsets().addAll(other.offsets);
        reader.placer.addAll(other.seen, end);
        if (reader instanceof PairReader pairs && other.trips != null) {
            pairs.sums.addAll(other.trips.sums(), end);
            pairs.visits.addAll(other.trips.stations(), end);
            pairs.anyPlaced |= other.trips.anyPlaced();
        }
        requireRoom(reader.held.size() + other.waiting.size());
        for (Waiting each : other.waiting) {
            PairEntry entry = each.record().entry();
            int first = traces ? scan.keys.key(each.object()) : end.applyAsInt(entry.origin());
            int second = traces && entry.destination() < 0 ? entry.destination() : end.applyAsInt(entry.destination());
            reader.held.add(new RepeatedHour.Held(
                    entry.between(first, second), each.record().row()));
        }
    }

    private static void requireRoom(int held) {
        long most = Runtime.getRuntime().maxMemory() / HELD_SHARE;
        if (held > most) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "Over %,d times have no offset and lie in an hour that the clock showed twice. They are told apart in one place,"
                            + " and that is too many for its heap. Give the times their offsets, or the driver and the executors more memory.",
                    most));
        }
    }

    /** Completes the scan, and returns the records of repeated hours, which are logged only now. */
    public Chunk finish() {
        scan.finish(List.of(reader));
        reader.held.clear();
        return drain();
    }
}
