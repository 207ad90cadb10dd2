package org.flowmend.io.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.zones.Zones;
import org.flowmend.io.gpkg.Figure;
import org.flowmend.io.gpkg.WrittenFlows;
import org.jspecify.annotations.Nullable;

/** The document that a city hands on: a page for print, a workbook, and each table as CSV. */
public final class YearlyReport {
    public static final String PAGE = "report.html";
    private static final String WORKBOOK = "report.xlsx";

    private final Accounts sums;
    private final String impact;
    private final List<Sheet> sheets;

    /**
     * Adds up the slots that lie between two times.
     *
     * @param districts null to tell it by the result's own zones
     * @param impact the text of the result's {@code impact.csv}; empty without one
     */
    public YearlyReport(WrittenFlows flows, @Nullable Zones districts, long from, long to, String impact)
            throws IOException {
        TimeAxis axis = flows.axis();
        int[] slots = IntStream.range(0, flows.axis().size())
                .filter(slot -> axis.start(slot) >= from && axis.start(slot) < to)
                .toArray();
        InputException none = new InputException(
                "The result has no trips in that period. It runs from " + Instant.ofEpochMilli(axis.start(0)) + " to "
                        + Instant.ofEpochMilli(axis.start(flows.axis().size())) + ".");
        if (slots.length == 0) {
            throw none;
        }
        sums = new Accounts(
                flows,
                districts == null ? new Districts(flows) : new Districts(flows.zones(), districts),
                slots[0],
                slots[slots.length - 1] + 1);
        if (sums.total(Accounts.ALL).trips() == 0) {
            throw none;
        }
        this.impact = impact;
        sheets = new Sheets(sums).all(impact);
    }

    public List<String> files() {
        return Stream.concat(Stream.of(PAGE, WORKBOOK), sheets.stream().map(sheet -> sheet.name() + ".csv"))
                .toList();
    }

    /** Writes the {@link #files}, each to the path given for its name. {@code notices} are what every reader must know. */
    public void write(String title, List<String> notices, Function<String, Path> paths) throws IOException {
        Files.writeString(paths.apply(PAGE), Paper.of(sums, title, notices, Sheets.changes(impact)));
        Sheet notes = new Sheet("notes", "note");
        Stream.of(
                        notices,
                        summary(),
                        List.of(
                                "observed is what was counted, and estimated what was filled in. low and high hold the true number nine times in ten.",
                                "Days, hours and months are those of "
                                        + sums.flows.axis().zone()
                                        + ". A blank month has no data. change is on the same month a year before, where both are whole.",
                                "A distance is a straight line between the middles of two zones. Durations are those of counted trips."),
                        sums.stories())
                .flatMap(List::stream)
                .forEach(notes::add);
        Workbook.write(Stream.concat(sheets.stream(), Stream.of(notes)).toList(), paths.apply(WORKBOOK));
        for (Sheet sheet : sheets) {
            sheet.write(paths.apply(sheet.name() + ".csv"));
        }
    }

    /** A few lines for the user. */
    public List<String> summary() {
        Figure total = sums.total(Accounts.ALL);
        List<String> lines = new ArrayList<>(List.of(String.format(
                Locale.ROOT,
                "From %s to %s there were %,.0f trips, of which %,.0f are estimated.",
                sums.months.local(sums.from).toLocalDate(),
                sums.lastDay(),
                total.trips(),
                total.estimated())));
        if (sums.straddling > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%.1f%% of them start in a zone that lies in more than one district, and are shared by area.",
                    100 * sums.straddling / total.trips()));
        }
        sheets.stream()
                .filter(sheet -> sheet.rows().size() > Workbook.MOST_ROWS)
                .forEach(sheet -> lines.add(
                        "The sheet " + sheet.name() + " is too long for Excel and is cut. Its CSV is whole."));
        return lines;
    }
}
