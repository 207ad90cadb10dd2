package org.flowmend.geo.survey.internal.declared;

import static org.flowmend.geo.columns.Header.ABSENT;

import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.internal.reshape.SerialDates;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/** The start and the end in the rows of a declaration. A blank one is open. */
final class SpanColumns {
    private final TimeColumn start;
    private final TimeColumn end;
    private final TimeReader times;
    private final String noun;

    /** {@code noun} is what a row is called. Refuses a table without the two columns. */
    SpanColumns(Header header, String noun, Conventions conventions) {
        this.noun = noun;
        this.times = new TimeReader(conventions);
        this.start = column(header, Role.START, noun);
        this.end = column(header, Role.END, noun);
    }

    /**
     * A column whose name fits is taken although it holds no time, if no other does, so that its first row is named.
     */
    private static TimeColumn column(Header header, Role role, String noun) {
        int column = header.find(
                role,
                c -> header.sample().values(c).isEmpty()
                        || header.sample().values(c).stream()
                                .map(SerialDates::spelled)
                                .anyMatch(TimeReader::isTime));
        column = column != ABSENT ? column : header.plainNames().indexOf(Option.word(role));
        if (column == ABSENT) {
            throw header.lacks("readable start and end of its " + noun + "s", role);
        }
        return TimeColumn.of(header, header.use(role, column));
    }

    long start(Rows rows, String where) {
        return time(rows, start, Long.MIN_VALUE, where);
    }

    /** Refuses an end that is not after its start. */
    long end(Rows rows, String where) {
        long time = time(rows, end, Long.MAX_VALUE, where);
        if (time <= start(rows, where)) {
            throw new InputException(where + ": the " + noun + "'s end is not after its start. The end is exclusive.");
        }
        return time;
    }

    private long time(Rows rows, TimeColumn column, long open, String where) {
        if (TimeReader.isOpen(column.text(rows))) {
            return open;
        }
        long time = times.read(Cell.of(SerialDates.spelled(column.text(rows).toString())), column.utc());
        if (time == TimeReader.NONE) {
            throw new InputException(where + ": the time " + column.text(rows).quoted() + " cannot be read.");
        }
        return time;
    }
}
