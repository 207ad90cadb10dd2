package org.flowmend.geo.survey.internal.reshape;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.survey.internal.layout.Proposals;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** Reshapes the tables of a job's movements. Thousands of files with the same columns are looked at once. */
public final class Reshaper {
    private final Recognition recognition;
    private final List<Function<Header, Optional<Step>>> finders;
    private final Map<List<String>, List<Step>> known = new ConcurrentHashMap<>();

    /** {@code tables} is how many the job has. */
    public Reshaper(Recognition recognition, int tables) {
        this.recognition = recognition;
        this.finders = List.of(
                WideTables::find,
                SerialDates::findDate,
                SerialDates::findClock,
                TimeParts::findDate,
                NumberedClocks::find,
                header -> OutsideDates.find(header, tables == 1),
                TimeParts::findClock,
                HourColumn::find,
                // The hours may have been found only now.

                TimeParts::findClock,
                NumberedClocks::findHourEnding,
                VertexTimes::find);
    }

    /** The table in the layout that is recognised. Nothing is read until it is opened. */
    public Table reshape(Table table) {
        return new TableView(table, (rows, part) -> apply(steps(table, rows.columns()), rows, table));
    }

    private static Rows apply(List<Step> steps, Rows rows, Table table) {
        Rows shaped = rows;
        for (Step step : steps) {
            shaped = step.apply(shaped, table);
        }
        return shaped;
    }

    private List<Step> steps(Table table, List<String> columns) {
        List<Step> steps = known.get(columns);
        return steps != null ? steps : find(table, columns);
    }

    private synchronized List<Step> find(Table table, List<String> columns) {
        if (known.containsKey(columns)) {
            return known.get(columns);
        }
        List<Step> steps = new ArrayList<>();
        recognition.number(columns);
        Sample sample = new Sample(table);
        if (sample.isEmpty()) {
            return steps;
        }
        Header header = header(sample);
        for (Function<Header, Optional<Step>> finder : finders) {
            Optional<Step> step = finder.apply(header);
            if (step.isPresent()) {
                steps.add(step.get());
                List<Step> soFar = List.copyOf(steps);
                header = header(new Sample(new TableView(table, (rows, whole) -> apply(soFar, rows, whole))));
            }
        }
        known.put(columns, steps);
        return steps;
    }

    /** With the ends that fit best, so that a column of departures is not taken for the origins. */
    private Header header(Sample sample) {
        Header header = new Header(sample, recognition);
        Proposals.assign(header);
        return header;
    }
}
