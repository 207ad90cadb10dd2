package org.flowmend.geo.survey.internal.scan;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Offsets;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layouts;
import org.flowmend.geo.survey.internal.log.BlockStore;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.Places;
import org.flowmend.geo.survey.internal.placing.Stations;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.survey.internal.time.Timeline.Span;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/** One reading of all movements, on all threads, and what it found. */
public final class MovementScan implements AutoCloseable {
    /** A row of the job is the number of its table, then this many bits for its line. */
    private static final int LINE_BITS = 40;
    /** The share of a job's progress that reading takes. */
    private static final double SHARE = 0.1;

    public final TrackLog log;
    public final TraceKeys keys = new TraceKeys();
    public final RunningTally tally = new RunningTally();
    public final Timeline timeline = new Timeline();
    public final Offsets offsets = new Offsets();
    public final Placer placer;
    public final Places places;
    public long inRepeatedHour;

    private final List<Table> parts;
    private final @Nullable Stations stations;
    private final Workers workers;

    public MovementScan(
            List<Table> parts, Places places, @Nullable Stations stations, Supplier<BlockStore> disk, Workers workers) {
        this.parts = parts;
        this.places = places;
        this.stations = stations;
        this.workers = workers;
        this.placer = new Placer(places, stations);
        this.log = new TrackLog(Math.min(workers.threads(), parts.size()), disk);
    }

    public void read(Layouts layouts, Conventions conventions, Recognition recognition) {
        AtomicInteger next = new AtomicInteger();
        List<RowReader> readers = workers.map(Math.min(workers.threads(), parts.size()), thread -> {
            RowReader reader = new RowReader(new Placer(places, stations), conventions, log.writer(), keys);
            try {
                for (int part = next.getAndIncrement(); part < parts.size(); part = next.getAndIncrement()) {
                    workers.report("Reading", SHARE * part / parts.size());
                    read(part, reader, layouts, recognition);
                }
            } finally {
                next.set(parts.size());
            }
            return reader;
        });
        for (RowReader reader : readers) {
            tally.addAll(reader.tally);
            timeline.addAll(reader.timeline);
            placer.addAll(reader.placer);
            offsets.addAll(reader.times.offsets());
            inRepeatedHour += reader.times.inRepeatedHour();
        }
    }

    private void read(int part, RowReader reader, Layouts layouts, Recognition recognition) {
        Table table = parts.get(part);
        try (Rows rows = table.open()) {
            if (rows.next()) {
                Layout layout = layouts.of(table, rows);
                do {
                    recognition.checkpoint(rows);
                    reader.read(layout, table, rows, (long) part << LINE_BITS | rows.line());
                } while (rows.next());
            }
            rows.guesses().forEach(recognition::note);
        }
    }

    /** Points at a record beyond the axis and at one in a stray cell, which no reader could know for such. */
    public void offerExamples(TimeAxis axis, int[] zoneOfPlace) {
        Span all = timeline.span(Long.MIN_VALUE, Long.MAX_VALUE, true).orElseThrow();
        long beyond = all.first() < axis.start(0) ? all.first() : all.last();
        long row = timeline.row(beyond);
        tally.offer(Drop.OUTSIDE_PERIOD, row, () -> where(row) + ": " + Instant.ofEpochMilli(beyond));
        for (int place = 0; place < Math.min(zoneOfPlace.length, placer.visits.length); place++) {
            long first = placer.firstRows[place];
            if (zoneOfPlace[place] < 0 && placer.visits[place] > 0) {
                tally.offer(Drop.OUTSIDE_AREA, first, () -> where(first) + ": far from the other records");
            }
        }
    }

    private String where(long row) {
        return parts.get((int) (row >>> LINE_BITS)).where(row & ((1L << LINE_BITS) - 1));
    }

    @Override
    public void close() {
        log.close();
    }
}
