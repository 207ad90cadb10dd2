package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.Tag;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.placing.StationVisits;
import org.flowmend.geo.survey.internal.placing.TextCache;
import org.flowmend.geo.survey.internal.placing.UnknownEnds;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** Logs trips and counts under their origin, or where only the destination is known, under that. For one thread. */
final class PairReader extends RowReader {
    final EndSums sums = new EndSums();
    final CountProfile profile = new CountProfile();
    final StationVisits visits;

    /** Whether some record had two known ends. */
    boolean anyPlaced;

    private final Conventions conventions;
    private final TimeReader ends;
    private final boolean counted;
    private final boolean sharing;
    private final TextCache unknownEnds;
    private final Fingerprints fingerprints = new Fingerprints();
    private final TextCache totalWords = new TextCache(text -> Labels.isTotal(text) ? 1 : 0);

    /** {@code first} is the layout of the job's first table. */
    PairReader(
            Placer placer,
            Conventions conventions,
            TrackLog.Writer log,
            UnknownEnds unknown,
            StationVisits visits,
            Layout first,
            boolean sharing) {
        super(placer, conventions, log);
        this.conventions = conventions;
        this.ends = new TimeReader(conventions);
        this.visits = visits;
        this.counted = first.kind() == Layout.Kind.COUNT;

        this.sharing = sharing;
        this.unknownEnds = new TextCache(unknown::end);
    }

    @Override
    void begin(Layout layout, Rows rows) {
        visits.begin(layout, rows);
        fingerprints.begin(layout, rows);
    }

    @Override
    void read(Layout layout, Table table, Rows rows, long row) {
        long time = time(layout, table, rows, row);
        if (time == TimeReader.NONE) {
            return;
        }
        for (int column : layout.breakdowns()) {
            if (totalWords.get(rows.cell(column)) > 0) {
                drop(Drop.TOTAL_ROW, table, rows, row, () -> rows.cell(column).quoted());
                return;
            }
        }
        double count = counted ? profile.read(conventions, table, rows, layout.count(), row) : Double.NaN;
        double millis = layout.length().read(rows, time, ends);
        Drop untimely = sieve.objection(millis);
        if (untimely != null) {
            drop(untimely, table, rows, row, () -> Math.round(millis / 1000) + " s");
            return;
        }
        long tag = Tag.with(
                fingerprints.tag(rows), sieve.segment(rows), millis >= 0 ? Breakdown.Length.floor((long) millis) : -1);
        int origin = placer.end(layout, false, rows, time);
        int destination = placer.end(layout, true, rows, time);
        if (origin >= 0 && destination >= 0) {
            anyPlaced = true;
            visits.add(rows, origin, destination, counted ? Math.max(0, Math.round(count)) : 1);
            keep(new PairEntry(origin, destination, time, count, tag), row);
            return;
        }
        Drop drop = Drop.ofCode(origin < 0 ? origin : destination);
        Spot spot = origin < 0 ? layout.origin() : layout.destination();
        if (origin == Drop.OUTSIDE_AREA.code() || destination == Drop.OUTSIDE_AREA.code()) {
            drop(drop, table, rows, row, () -> quoted(spot, rows));
            return;
        }
        PairEntry entry = new PairEntry(
                end(origin, layout.origin(), rows), end(destination, layout.destination(), rows), time, count, tag);
        if (origin < 0 && destination < 0) {
            sums.add(entry, row, counted);
            drop(
                    counted && namesTotal(layout, rows) ? Drop.TOTAL_ROW : drop,
                    table,
                    rows,
                    row,
                    () -> quoted(spot, rows));
        } else {
            tally.drop(drop, 1);
            tally.offerHalfKnown(drop, row, () -> table.where(rows.line()) + ": " + quoted(spot, rows));
            keep(entry, row);
        }
    }

    private int end(int place, Spot spot, Rows rows) {
        return place >= 0
                ? place
                : place == Drop.NO_POSITION.code() ? UnknownEnds.BLANK : unknownEnds.get(rows.cell(spot.id()));
    }

    private void keep(PairEntry entry, long row) {
        if (counted || entry.isHalfKnown()) {
            sums.add(entry, row, counted);
        }
        if (timeIsRepeated()) {
            held.add(new RepeatedHour.Held(entry, row));
        } else {
            log(entry, row);
        }
    }

    @Override
    void log(RepeatedHour.Held record) {
        log(record.entry(), record.row());
    }

    private void log(PairEntry entry, long row) {
        Track.Block block = entry.writeTo(log);
        block.addTag(entry.tag());
        if (counted) {
            block.addValue(entry.value());
        }
        if (sharing || !entry.isHalfKnown()) {
            visit(entry.origin(), row);
            visit(entry.destination(), row);
            timeline.add(entry.time(), row);
            if (counted) {
                timeline.addDistinct(entry.time());
            }
        }
    }

    private void visit(int end, long row) {
        if (end >= 0) {
            placer.visit(end, row);
        }
    }

    /** Left out, a count would pass for a zero. A row of totals or units has no places, or no number. */
    @Override
    void reject(Drop drop, Layout layout, Table table, Rows rows, long row) {
        if (!counted
                || drop == Drop.OUTSIDE_PERIOD
                || (!rows.overfull() && Double.isNaN(Numbers.parse(rows.cell(layout.count()))))) {
            super.reject(drop, layout, table, rows, row);
        } else if (!rows.overfull() && isTotal(layout, rows)) {
            super.reject(Drop.TOTAL_ROW, layout, table, rows, row);
        } else {
            throw new InputException(table.where(rows.line()) + " has " + drop.words
                    + (drop == Drop.NO_TIME ? ": " + layout.time().text(rows).quoted() : "")
                    + ". Mend or remove the row, since its count would otherwise pass for a zero.");
        }
    }

    private static boolean isTotal(Layout layout, Rows rows) {
        TimeColumn time = layout.time();
        return IntStream.of(time.column(), time.date()).anyMatch(column -> saysTotal(rows, column))
                || namesTotal(layout, rows)
                || (time.text(rows).isEmpty()
                        && (layout.origin().id() == ABSENT
                                || rows.cell(layout.origin().id()).isEmpty()
                                || rows.cell(layout.destination().id()).isEmpty()));
    }

    private static boolean namesTotal(Layout layout, Rows rows) {
        return saysTotal(rows, layout.origin().id())
                || saysTotal(rows, layout.destination().id());
    }

    private static boolean saysTotal(Rows rows, int column) {
        return column != ABSENT && Labels.isTotal(rows.cell(column).toString());
    }
}
