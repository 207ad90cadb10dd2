package org.flowmend.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.flowmend.io.report.Markup.number;
import static org.flowmend.io.report.Markup.percent;
import static org.flowmend.io.report.Markup.text;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.io.gpkg.Figure;
import org.flowmend.io.gpkg.WrittenFlows;

/** The report as one page of HTML, for print. It shows the busiest of each table, and the workbook has them whole. */
final class Paper {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter SHORT_DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    private static final List<String> FIGURE = List.of("Trips", "Counted", "Estimated", "Likely range");
    private static final int ROWS = 15;
    private static final int ACROSS = 8;
    private static final int MONTHS_ACROSS = 6;
    private static final int STORIES = 6;

    private final Accounts sums;
    private final String noun;
    private final StringBuilder html = new StringBuilder();

    private Paper(Accounts sums) {
        this.sums = sums;
        this.noun = sums.districts.noun();
    }

    /** {@code notices} stand under the title. */
    static String of(Accounts sums, String title, List<String> notices, Sheet changes) throws IOException {
        Paper paper = new Paper(sums);
        paper.head(title, notices);
        paper.map();
        paper.months();
        paper.districts();
        paper.matrix();
        paper.corridors();
        paper.hours();
        paper.segments();
        paper.lengths();
        paper.changes(changes);
        paper.forecast();
        paper.completeness();
        try (InputStream style = Objects.requireNonNull(Paper.class.getResourceAsStream("report.css"))) {
            return "<!doctype html>\n<html lang='en'><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>"
                    + "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; style-src 'unsafe-inline'\"><title>"
                    + text(title) + "</title><style>"
                    + new String(style.readAllBytes(), UTF_8) + "</style>" + paper.html + "</html>\n";
        }
    }

    private void section(String heading, String lead, String body) {
        html.append("<section><h2>")
                .append(heading)
                .append("</h2><p>")
                .append(lead)
                .append("</p>")
                .append(body)
                .append("</section>\n");
    }

    private String name(int district) {
        return text(sums.districts.names.get(district));
    }

    private static List<String> row(Figure figure, String... words) {
        boolean estimated = figure.estimated() >= 0.05;
        return join(
                List.of(words),
                List.of(
                        number(figure.trips()),
                        number(figure.observed()),
                        estimated ? percent(figure.estimated() / figure.trips()) : "none",
                        estimated ? Markup.range(figure) : ""));
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /** A figure in one cell, with what is estimated of it below. */
    private static String cell(Figure figure) {
        return number(figure.trips())
                + (figure.estimated() < 0.5
                        ? ""
                        : "<small class='guess'>" + percent(figure.estimated() / figure.trips()) + " est.<br>"
                                + Markup.range(figure).replace(" to ", "–") + "</small>");
    }

    private String busiest(int shown, int all) {
        return all > shown
                ? " These are the " + shown + " busiest of " + number(all) + "; the workbook has them all."
                : "";
    }

    private void head(String title, List<String> notices) {
        Figure total = sums.total(Accounts.ALL);
        double days = IntStream.range(sums.from, sums.to)
                .filter(sums.months::hasData)
                .mapToDouble(
                        slot -> (sums.flows.axis().end(slot) - sums.flows.axis().start(slot)) / 86_400_000.0)
                .sum();
        double minutes = sums.medianMinutes(null);
        html.append("<header><h1>" + text(title) + "</h1><p>" + DAY.format(sums.months.local(sums.from)) + " to "
                + DAY.format(sums.lastDay()) + ", by the clock of "
                + text(sums.flows.axis().zone().getId()) + "</p>");
        notices.forEach(
                notice -> html.append("<p class='notice'>").append(text(notice)).append("</p>"));
        html.append("<ul class='figures'><li><b>" + number(total.trips()) + "</b>trips"
                + (total.estimated() < 0.5 ? ", all counted" : ", likely " + Markup.range(total))
                + "<li><b>" + percent(total.estimated() / total.trips()) + "</b>of them are estimated<li><b>"
                + number(total.trips() / Math.max(1, days)) + "</b>trips on an average day"
                + (Double.isNaN(minutes) ? "" : "<li><b>" + number(minutes) + " min</b>or less for half of the trips")
                + "</ul></header>\n");
    }

    private void map() {
        if (!sums.districts.shapes.isEmpty()) {
            double shown = Pictures.shareIn(sums, Pictures.frame(sums));
            section(
                    "Where people travel",
                    "More trips start in a darker or larger " + noun
                            + ". The lines are the busiest corridors, the wider the busier. They join the middles of the "
                            + noun + "s, and are no routes."
                            + (shown < 0.995
                                    ? " The map shows the area in which " + percent(shown) + " of the trips start."
                                    : ""),
                    Pictures.map(sums, ROWS));
        }
    }

    private static String chart(String name, List<Pictures.Bar> bars) {
        return Pictures.bars(
                name,
                bars,
                bars.stream()
                        .flatMap(bar -> bar.figure().stream())
                        .mapToDouble(figure -> figure.sum().high())
                        .max()
                        .orElse(1),
                false);
    }

    private void months() {
        boolean compared = sums.covered.keySet().stream()
                .anyMatch(month -> sums.change(Accounts.ALL, month).isPresent());
        List<List<String>> rows = new ArrayList<>();
        sums.covered.forEach((month, covered) -> rows.add(join(
                sums.month(Accounts.ALL, month)
                        .map(trips -> row(
                                trips,
                                MONTH.format(month)
                                        + (Months.isWhole(covered)
                                                ? ""
                                                : " <i>(" + percent(covered) + " of the month)</i>")))
                        .orElse(List.of(MONTH.format(month) + " <i>(no data)</i>", "", "", "", "")),
                compared
                        ? List.of(sums.change(Accounts.ALL, month)
                                .map(Paper::change)
                                .orElse(""))
                        : List.of())));
        boolean daily = sums.covered.size() < 4 && sums.flows.axis().slot().toHours() <= 24;
        Map<LocalDate, Optional<Figure>> days = new TreeMap<>();
        IntStream.range(sums.from, sums.to)
                .forEach(slot -> days.merge(
                        sums.months.local(slot).toLocalDate(),
                        Optional.of(sums.bySlot[slot]).filter(any -> sums.months.hasData(slot)),
                        (one, other) ->
                                Stream.concat(one.stream(), other.stream()).reduce(Figure::plus)));
        List<Pictures.Bar> bars = daily
                ? days.entrySet().stream()
                        .map(day -> new Pictures.Bar(SHORT_DAY.format(day.getKey()), day.getValue()))
                        .toList()
                : sums.covered.keySet().stream()
                        .map(month -> new Pictures.Bar(MONTH.format(month), sums.month(Accounts.ALL, month)))
                        .toList();
        section(
                daily ? "Trips by day and month" : "Trips by month",
                "<span class='key counted'></span>Counted <span class='key estimated'></span>Estimated, with its likely range."
                        + (compared ? " Only whole months are compared." : " There is no year before to compare with."),
                chart("Trips over time", bars)
                        + Markup.table(
                                1,
                                join(
                                        join(List.of("Month"), FIGURE),
                                        compared ? List.of("On a year before") : List.of()),
                                rows));
    }

    private static String change(Accounts.Change change) {
        return Markup.signed(change.share())
                + (change.high() - change.low() < 0.001
                        ? ""
                        : " <i>(" + Markup.signed(change.low()) + " to " + Markup.signed(change.high()) + ")</i>");
    }

    private void districts() {
        List<Integer> shown = sums.busiest().stream()
                .limit(sums.districts.given ? 2 * ROWS : ROWS)
                .toList();
        section(
                "Trips by " + noun,
                "A trip counts where it starts."
                        + busiest(shown.size(), sums.busiest().size())
                        + (sums.straddling == 0
                                ? ""
                                : " "
                                        + percent(sums.straddling
                                                / sums.total(Accounts.ALL).trips())
                                        + " of the trips start in a counting zone that lies in more than one district, and are shared among those by area."),
                Markup.table(
                        1,
                        join(List.of(sums.districts.given ? "District" : "Zone"), FIGURE),
                        shown.stream()
                                .map(district -> row(sums.total(district), name(district)))
                                .toList()));
        List<YearMonth> months = sums.covered.keySet().stream()
                .skip(Math.max(0, sums.covered.size() - 12))
                .toList();
        for (int first = 0; months.size() > 1 && first < months.size(); first += MONTHS_ACROSS) {
            List<YearMonth> some = months.subList(first, Math.min(months.size(), first + MONTHS_ACROSS));
            section(
                    "By " + noun + " and month",
                    MONTH.format(some.get(0)) + " to " + MONTH.format(some.get(some.size() - 1))
                            + ", with the change on a year before where both months are whole. A blank has no data.",
                    Markup.table(
                            1,
                            join(List.of(""), some.stream().map(MONTH::format).toList()),
                            shown.stream()
                                    .limit(ROWS)
                                    .map(district -> join(
                                            List.of(name(district)),
                                            some.stream()
                                                    .map(month -> sums.month(district, month)
                                                                    .map(Paper::cell)
                                                                    .orElse("")
                                                            + sums.change(district, month)
                                                                    .map(change ->
                                                                            "<small>" + change(change) + "</small>")
                                                                    .orElse(""))
                                                    .toList()))
                                    .toList()));
        }
    }

    private void matrix() {
        List<Integer> shown = sums.busiest().stream().limit(ACROSS).toList();
        section(
                "From where to where",
                "Trips from the " + noun + " at the left to the one whose number is at the top."
                        + busiest(shown.size(), sums.busiest().size()),
                "<div class='matrix'>"
                        + Markup.table(
                                1,
                                join(
                                        List.of(""),
                                        IntStream.rangeClosed(1, shown.size())
                                                .mapToObj(String::valueOf)
                                                .toList()),
                                shown.stream()
                                        .map(origin -> join(
                                                List.of("<b>" + (shown.indexOf(origin) + 1) + "</b> " + name(origin)),
                                                shown.stream()
                                                        .map(destination -> cell(sums.matrix.getOrDefault(
                                                                new Accounts.Pair(origin, destination), Figure.ZERO)))
                                                        .toList()))
                                        .toList())
                        + "</div>");
    }

    private void corridors() {
        List<List<String>> rows = sums.corridors().stream()
                .limit(10)
                .map(each -> row(
                        each.getValue(),
                        name(each.getKey().origin()),
                        name(each.getKey().destination())))
                .toList();
        if (!rows.isEmpty()) {
            section(
                    "The busiest corridors",
                    "Both directions together.",
                    Markup.table(2, join(List.of("Between", "and"), FIGURE), rows));
        }
    }

    private void hours() {
        List<NavigableMap<Integer, Figure>> days = List.of(sums.typical(false), sums.typical(true));
        double most = days.stream()
                .flatMap(hours -> hours.values().stream())
                .mapToDouble(figure -> figure.sum().high())
                .max()
                .orElse(0);
        StringBuilder charts = new StringBuilder();
        for (int kind = 0; kind < days.size(); kind++) {
            String name = kind == 0 ? "Monday to Friday" : "Saturday and Sunday";
            NavigableMap<Integer, Figure> hours = days.get(kind);
            hours.entrySet().stream()
                    .max(Comparator.comparingDouble(hour -> hour.getValue().trips()))
                    .ifPresent(peak -> charts.append("<figure><figcaption><b>" + name + "</b><br>Busiest from "
                            + peak.getKey() + ":00, with "
                            + number(peak.getValue().trips()) + " trips</figcaption>"
                            + Pictures.bars(
                                    name,
                                    hours.entrySet().stream()
                                            .map(hour -> new Pictures.Bar(
                                                    hour.getKey() + ":00", Optional.of(hour.getValue())))
                                            .toList(),
                                    most,
                                    true)
                            + "</figure>"));
        }
        if (most > 0) {
            section(
                    "A typical day",
                    "Trips by the hour in which they start, on average. Holidays count as their day of the week.",
                    "<div class='pair'>" + charts + "</div>");
        }
    }

    private void segments() {
        boolean timed = !sums.durations.isEmpty();
        double all = sums.segments.values().stream().mapToDouble(Figure::trips).sum();
        if (all > 0) {
            section(
                    "Who travels",
                    "The trips by the kind that their records give. Estimated trips are divided as the counted ones are.",
                    Markup.table(
                            1,
                            join(
                                    join(List.of("Kind", "Share"), FIGURE),
                                    timed ? List.of("Half take under") : List.of()),
                            sums.segments.entrySet().stream()
                                    .sorted(Comparator.comparingDouble(
                                            each -> -each.getValue().trips()))
                                    .map(each -> {
                                        double minutes = sums.medianMinutes(each.getKey());
                                        return join(
                                                row(
                                                        each.getValue(),
                                                        each.getKey().isEmpty()
                                                                ? "<i>Not given</i>"
                                                                : text(each.getKey()),
                                                        percent(each.getValue().trips() / all)),
                                                timed
                                                        ? List.of(Double.isNaN(minutes) ? "" : number(minutes) + " min")
                                                        : List.of());
                                    })
                                    .toList()));
        }
    }

    private static String share(double share) {
        return "<span class='bar' style='width:" + Math.round(120 * share) + "pt'></span>" + percent(share);
    }

    private void lengths() {
        Map<String, Double> durations = new Sheets(sums).durations();
        double timed =
                durations.values().stream().mapToDouble(Double::doubleValue).sum();
        if (timed > 0) {
            section(
                    "How long trips take",
                    "Of the " + number(timed) + " counted trips whose duration is known. None of these is estimated.",
                    Markup.table(
                            2,
                            List.of("Duration", "Share", "Trips"),
                            durations.entrySet().stream()
                                    .map(each -> List.of(
                                            each.getKey(), share(each.getValue() / timed), number(each.getValue())))
                                    .toList()));
        }
        double placed =
                sums.distances.values().stream().mapToDouble(Figure::trips).sum();
        if (placed > 0) {
            section(
                    "How far trips go",
                    "A distance is a straight line from the middle of one counting zone to the middle of the other. The way that was travelled is longer.",
                    Markup.table(
                            2,
                            join(List.of("Distance", "Share"), FIGURE),
                            sums.distances.entrySet().stream()
                                    .map(each -> row(
                                            each.getValue(),
                                            Sheets.distance(each.getKey()),
                                            share(each.getValue().trips() / placed)))
                                    .toList()));
        }
    }

    private void changes(Sheet changes) {
        List<List<String>> rows = new ArrayList<>();
        for (List<Object> row : changes.rows()) {
            Function<String, Object> cell = column -> row.get(changes.columns().indexOf(column));
            Function<String, String> trips =
                    column -> cell.apply(column) instanceof Double value && !value.isNaN() ? number(value) : "";
            Function<String, String> share =
                    column -> cell.apply(column) instanceof Double value && !value.isNaN() ? Markup.signed(value) : "";
            rows.add(List.of(
                    text(row.get(0).toString()),
                    text(cell.apply("verdict").toString()),
                    trips.apply("observed"),
                    trips.apply("expected")
                            + (trips.apply("expected_low").isEmpty()
                                    ? ""
                                    : "<small>" + trips.apply("expected_low") + " to " + trips.apply("expected_high")
                                            + "</small>"),
                    share.apply("change")
                            + (share.apply("change_low").isEmpty()
                                    ? ""
                                    : "<small>" + share.apply("change_low") + " to " + share.apply("change_high")
                                            + "</small>")));
        }
        if (!rows.isEmpty()) {
            section(
                    "What the changes did",
                    "The counted trips beside those that were to be expected without the change, each over its own time.",
                    Markup.table(2, List.of("Change", "Finding", "Counted", "Expected", "Difference"), rows));
        }
    }

    private void forecast() {
        Function<WrittenFlows.Expected, List<String>> row = each -> List.of(
                DAY.format(each.day()), number(each.trips()), number(each.low()) + " to " + number(each.high()));
        if (!sums.forecast.isEmpty()) {
            section(
                    "What is to come",
                    "A forecast for the days after the end. It is in no other figure of this report.",
                    Markup.table(
                            1,
                            List.of("Day", "Trips", "Likely range"),
                            sums.forecast.stream().limit(ROWS).map(row).toList()));
        }
    }

    private void completeness() {
        Figure total = sums.total(Accounts.ALL);
        double absent = IntStream.range(sums.from, sums.to)
                        .filter(slot -> !sums.months.hasData(slot))
                        .count()
                / (double) (sums.to - sums.from);
        List<String> stories = sums.stories();
        double placed = sums.matrix.values().stream().mapToDouble(Figure::trips).sum();
        section(
                "How complete the data is",
                (total.estimated() < 0.5
                                ? "All " + number(total.trips())
                                        + " trips were counted, and none is estimated. Trips of which no usable record came are not in this report."
                                : "The records hold " + number(total.observed())
                                        + " trips with a known start. Another " + number(total.estimated())
                                        + ", or " + percent(total.estimated() / total.trips())
                                        + " of all, are estimated: their records were lost, held back or incomplete. The estimates follow what the same places did at other times, and what other places did at the same time."
                                        + " The likely range is made to hold the true number nine times in ten.")
                        + (absent == 0
                                ? ""
                                : " There is no data for " + percent(absent)
                                        + " of the period. That time is left blank, and is in no average and no comparison.")
                        + (total.trips() - placed < 1
                                ? ""
                                : " The tables of pairs lack " + number(total.trips() - placed)
                                        + " estimated trips, which are spread too thinly to be placed.")
                        + (sums.flows.axis().slot().toHours() > 24
                                        && sums.flows.axis().slot().toDays() != 30
                                ? " The data is not by day, so each stretch of time counts in the month in which it starts."
                                : ""),
                stories.isEmpty()
                        ? "<p>The result lists no fault of the records in this period.</p>"
                        : stories.stream()
                                .limit(STORIES)
                                .map(story -> "<li>" + text(story))
                                .collect(Collectors.joining(
                                        "",
                                        "<ul>",
                                        stories.size() > STORIES
                                                ? "<li>The workbook lists " + (stories.size() - STORIES) + " more.</ul>"
                                                : "</ul>")));
    }
}
