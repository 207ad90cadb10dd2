package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Offsets;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.BlockStore;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.TraceKeys;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.Places;
import org.flowmend.geo.survey.internal.placing.StationVisits;
import org.flowmend.geo.survey.internal.placing.Stations;
import org.flowmend.geo.survey.internal.placing.UnknownEnds;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.TimeStep;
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
    public final SegmentNames segments;
    public final Places places;
    public final Ends ends;
    public final StationVisits visits;
    public final CountProfile profile = new CountProfile();

    /** The second halves of counts that were divided between two hours. They are in no track, and no records. */
    public final List<PairEntry> halves = new ArrayList<>();

    /** The times that the records cannot speak for. */
    public final List<Gap> unmeasured = new ArrayList<>();

    final UnknownEnds unknown;
    private final Reading reading;
    private boolean anyPlaced;

    private final List<Table> parts;
    private final @Nullable Stations stations;
    private final Workers workers;

    public MovementScan(List<Table> parts, Reading reading, Utm utm, Supplier<BlockStore> disk, Workers workers) {
        this.parts = parts;
        this.reading = reading;
        this.segments = new SegmentNames(
                reading.recognition.settings().find(InputOptions.BY).orElse(""));
        this.places = reading.zoneSystem.places(reading.layout, utm);
        this.stations = reading.zoneSystem.stations();
        this.visits = reading.stationVisits();
        this.workers = workers;
        this.placer = new Placer(places, stations, false);
        this.unknown = new UnknownEnds();
        this.ends = new Ends(unknown, places);
        this.log = new TrackLog(Math.min(workers.threads(), parts.size()), disk);
    }

    /** Reads all parts on this machine. */
    public void read() {
        AtomicInteger next = new AtomicInteger();
        finish(workers.map(Math.min(workers.threads(), parts.size()), thread -> {
            RowReader reader = reader();
            try {
                for (int part = next.getAndIncrement(); part < parts.size(); part = next.getAndIncrement()) {
                    workers.report("Reading", SHARE * part / parts.size());
                    try (Rows rows = parts.get(part).open()) {
                        read(part, parts.get(part), rows, reader, Long.MAX_VALUE);
                    }
                }
            } finally {
                next.set(parts.size());
            }
            return reader;
        }));
    }

    RowReader reader() {
        Placer own = new Placer(places, stations, reading.layout.kind() == Layout.Kind.COUNT);
        return reading.layout.kind().isTrace()
                ? new TraceReader(own, reading.conventions, log.writer(), keys, reading.logsPositions())
                : new PairReader(
                        own,
                        reading.conventions,
                        log.writer(),
                        unknown,
                        visits.forThread(),
                        reading.layout,
                        reading.isSharing());
    }

    /** Gathers what the readers found, once all is read. */
    void finish(List<RowReader> readers) {
        Layout.Kind kind = reading.layout.kind();
        settleRepeatedHour(readers, kind, reading.recognition);
        readers.forEach(this::gather);
        placer.swaps.describe().ifPresent(reading.recognition::warn);
        if (kind == Layout.Kind.COUNT && !reading.recognition.keeps(InputOptions.Fault.TOTALS)) {
            ends.findTotals(placer, tally, this::where);
        }
    }

    private void gather(RowReader reader) {
        tally.addAll(reader.tally);
        segments.addAll(reader.sieve.names);
        timeline.addAll(reader.timeline);
        placer.addAll(reader.placer);
        offsets.addAll(reader.times.offsets());
        if (reader instanceof PairReader pairs) {
            ends.addAll(pairs.sums);
            visits.addAll(pairs.visits.byName(), IntUnaryOperator.identity());
            profile.addAll(pairs.profile);
            anyPlaced |= pairs.anyPlaced;
        } else {
            anyPlaced |= reader.placer.visits.length > 0;
        }
    }

    private void settleRepeatedHour(List<RowReader> readers, Layout.Kind kind, Recognition recognition) {
        List<RepeatedHour.Held> held =
                readers.stream().flatMap(reader -> reader.held.stream()).toList();
        if (held.isEmpty()) {
            return;
        }
        ZoneId zone = recognition.settings().get(InputOptions.TIMEZONE);
        Timeline all = new Timeline();
        readers.forEach(reader -> all.addAll(reader.timeline));
        held.forEach(record -> all.addDistinct(record.time()));
        RepeatedHour hour = new RepeatedHour(
                held, kind, zone, TimeStep.byClock(all.distinct(new Span(Long.MIN_VALUE, Long.MAX_VALUE)), zone));
        hour.settled.forEach(readers.get(0)::log);
        for (RepeatedHour.Held half : hour.halves) {
            halves.add(half.entry());
            timeline.add(half.time(), half.row());
            timeline.addDistinct(half.time());
        }
        unmeasured.addAll(hour.unmeasured);
        recognition.warn(hour.describe());
    }

    /** Settles the zones. Where swapped axes have made the grid too large, the refusal starts with that. */
    public Places.Zoning settle(Supplier<Places.Zoning> zoning) {
        try {
            return zoning.get();
        } catch (InputException e) {
            throw placer.swaps
                    .describe()
                    .map(cause -> new InputException(cause + " " + e.getMessage(), e))
                    .orElse(e);
        }
    }

    /** Whether some record lies wholly in the zones. */
    public boolean anyPlaced() {
        return anyPlaced;
    }

    /** Names the ids that no list has. */
    public void warnOfUnlisted() {
        ends.warnOfUnlisted(reading.recognition, stations != null, reading.isSharing());
    }

    /** Reads rows of a part until the reader's log takes so many bytes; false when they have ended. */
    boolean read(int part, Table table, Rows rows, RowReader reader, long mostBytes) {
        Recognition recognition = reading.recognition;
        if (rows.next()) {
            Layout layout = reading.layouts.of(table, rows);
            reader.begin(layout, rows);
            reader.sieve.begin(layout, table, rows);
            do {
                recognition.checkpoint(rows);
                reader.tally.addRead(1);
                long row = (long) part << LINE_BITS | rows.line();
                int objection = reader.sieve.objection(rows);
                if (objection == ABSENT) {
                    reader.read(layout, table, rows, row);
                } else {
                    reader.drop(
                            Drop.UNWANTED,
                            table,
                            rows,
                            row,
                            () -> rows.cell(objection).quoted());
                }
                if (reader.log.bytes() > mostBytes) {
                    return true;
                }
            } while (rows.next());
        }
        rows.guesses().forEach(recognition::note);
        return false;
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

    /** The lines of a table that is alone may take all bits. */
    private String where(long row) {
        if (parts.size() == 1) {
            return parts.get(0).where(row);
        }
        return parts.get((int) (row >>> LINE_BITS)).where(row & ((1L << LINE_BITS) - 1));
    }

    @Override
    public void close() {
        log.close();
    }
}
