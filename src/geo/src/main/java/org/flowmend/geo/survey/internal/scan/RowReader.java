package org.flowmend.geo.survey.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;
import org.flowmend.geo.survey.internal.log.TrackLog;
import org.flowmend.geo.survey.internal.placing.Placer;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** Puts rows of movements into the log, and accounts for those that it cannot. For one thread. */
abstract class RowReader {
    final RunningTally tally = new RunningTally();
    final Timeline timeline = new Timeline();
    final Placer placer;
    final Sieve sieve;
    final TimeReader times;
    final TrackLog.Writer log;

    /** The records whose time the clock showed twice. They wait until all are read. */
    final List<RepeatedHour.Held> held = new ArrayList<>();

    private long inRepeatedHour;

    RowReader(Placer placer, Conventions conventions, TrackLog.Writer log) {
        this.placer = placer;
        this.times = new TimeReader(conventions);
        this.log = log;
        this.sieve = new Sieve(conventions.recognition().settings());
    }

    /** Is told of each table, at its first row. */
    void begin(Layout layout, Rows rows) {}

    /** Reads the row that {@code rows} is at; {@code row} is its number among all rows of the job. */
    abstract void read(Layout layout, Table table, Rows rows, long row);

    /** Is told that the keys of traces start anew. */
    void forgetKeys() {}

    /** Logs a record that was held, once its time is settled. */
    abstract void log(RepeatedHour.Held record);

    /** The time of a row that has one and is well formed; else {@link TimeReader#NONE}, and the row is dropped. */
    final long time(Layout layout, Table table, Rows rows, long row) {
        inRepeatedHour = times.inRepeatedHour();
        long time = layout.time().read(rows, times);
        if (rows.overfull() || !Timeline.holds(time)) {
            reject(
                    rows.overfull() ? Drop.OVERFULL : time == TimeReader.NONE ? Drop.NO_TIME : Drop.OUTSIDE_PERIOD,
                    layout,
                    table,
                    rows,
                    row);
            return TimeReader.NONE;
        }
        return time;
    }

    /** Whether the clock showed the last {@link #time} twice. */
    final boolean timeIsRepeated() {
        return times.inRepeatedHour() > inRepeatedHour;
    }

    void reject(Drop drop, Layout layout, Table table, Rows rows, long row) {
        drop(drop, table, rows, row, () -> layout.time().text(rows).quoted());
    }

    static String quoted(Spot spot, Rows rows) {
        Position position = spot.position();
        return position == null ? rows.cell(spot.id()).quoted() : position.quoted(rows);
    }

    final void drop(Drop drop, Table table, Rows rows, long row, Supplier<String> value) {
        tally.drop(drop, 1);
        tally.offer(drop, row, () -> table.where(rows.line()) + ": " + value.get());
    }
}
