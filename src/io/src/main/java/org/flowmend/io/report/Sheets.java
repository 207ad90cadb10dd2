package org.flowmend.io.report;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.io.gpkg.Figure;

/** Lays the sums out as tables. Every figure comes with what was counted of it, what is estimated, and its 90% interval. */
final class Sheets {
    static final String FIGURE = "trips,observed,estimated,low,high";
    private static final int CORRIDORS = 100;
    /** In minutes, where each class of duration ends. */
    private static final double[] MINUTES = {2, 5, 10, 15, 20, 30, 45, 60, 120, Double.POSITIVE_INFINITY};

    private static final Pattern CELL = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^,\\r\\n]*))(,|\\R|\\z)");

    private final Accounts sums;

    Sheets(Accounts sums) {
        this.sums = sums;
    }

    private static List<Double> cells(Figure figure) {
        return List.of(
                figure.trips(),
                figure.observed(),
                figure.estimated(),
                figure.sum().low(),
                figure.sum().high());
    }

    private String name(int district) {
        return sums.districts.names.get(district);
    }

    /** Those that have rows. {@code impact} is the text of the result's table of changes. */
    List<Sheet> all(String impact) {
        Sheet months = new Sheet(
                "months",
                "district,month,departures,observed_departures,estimated,low,high,share_of_month,change,change_low,change_high");
        IntStream.range(0, sums.districts.names.size())
                .forEach(district -> sums.covered
                        .keySet()
                        .forEach(month -> months.add(name(district), month, month(district, month))));
        Sheet totals = new Sheet(
                "totals",
                "month,departures,observed_departures,estimated,low,high,share_of_month,change,change_low,change_high");
        sums.covered.keySet().forEach(month -> totals.add(month, month(Accounts.ALL, month)));
        Sheet districts = new Sheet("districts", "district," + FIGURE);
        sums.busiest().forEach(district -> districts.add(name(district), cells(sums.total(district))));
        Sheet matrix = new Sheet("matrix", "origin,destination," + FIGURE);
        sums.matrix.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparingInt(Accounts.Pair::origin).thenComparingInt(Accounts.Pair::destination)))
                .forEach(each -> matrix.add(
                        name(each.getKey().origin()), name(each.getKey().destination()), cells(each.getValue())));
        Sheet corridors = new Sheet("corridors", "between,and," + FIGURE);
        sums.corridors().stream()
                .limit(CORRIDORS)
                .forEach(each -> corridors.add(
                        name(each.getKey().origin()), name(each.getKey().destination()), cells(each.getValue())));
        Sheet hours = new Sheet("hours", "days,hour," + FIGURE);
        List.of(false, true)
                .forEach(weekend -> sums.typical(weekend)
                        .forEach((hour, trips) -> hours.add(weekend ? "weekend" : "weekday", hour, cells(trips))));
        Sheet segments = new Sheet("segments", "segment," + FIGURE + ",median_minutes");
        sums.segments.forEach((segment, trips) -> segments.add(segment, cells(trips), sums.medianMinutes(segment)));
        Sheet distances = new Sheet("distances", "straight_line," + FIGURE);
        sums.distances.forEach((kind, trips) -> distances.add(distance(kind), cells(trips)));
        Sheet durations = new Sheet("durations", "duration,observed");
        durations().forEach(durations::add);
        Sheet forecast = new Sheet("forecast", "day,trips,low,high");
        sums.forecast.forEach(each -> forecast.add(each.day(), each.trips(), each.low(), each.high()));
        return Stream.of(
                        months,
                        totals,
                        districts,
                        matrix,
                        corridors,
                        hours,
                        segments,
                        durations,
                        distances,
                        changes(impact),
                        forecast)
                .filter(sheet -> !sheet.rows().isEmpty())
                .toList();
    }

    private List<Object> month(int district, YearMonth month) {
        List<Object> row = new ArrayList<>(
                sums.month(district, month).map(Sheets::cells).orElse(Collections.nCopies(5, Double.NaN)));
        double covered = sums.covered.getOrDefault(month, 0.0);
        row.add(Months.isWhole(covered) ? 1 : covered);
        row.addAll(sums.change(district, month)
                .map(change -> List.of(change.share(), change.low(), change.high()))
                .orElse(Collections.nCopies(3, Double.NaN)));
        return row;
    }

    static String distance(int kind) {
        return kind < 0 ? "Within one zone" : range(Accounts.KILOMETRES, kind, "km");
    }

    private static String range(double[] ends, int kind, String unit) {
        return kind == 0
                ? "Under " + (int) ends[0] + " " + unit
                : Double.isInfinite(ends[kind])
                        ? (int) ends[kind - 1] + " " + unit + " or more"
                        : (int) ends[kind - 1] + " to " + (int) ends[kind] + " " + unit;
    }

    /** The counted trips by class of duration, in order. */
    Map<String, Double> durations() {
        Map<Integer, Double> classes = new TreeMap<>();
        sums.durations.forEach(each -> classes.merge(
                (int) Arrays.stream(MINUTES)
                        .filter(end -> end <= each.minutes())
                        .count(),
                each.trips(),
                Double::sum));
        Map<String, Double> named = new LinkedHashMap<>();
        classes.forEach((kind, trips) -> named.put(range(MINUTES, kind, "min"), trips));
        return named;
    }

    /** A table that flowmend wrote as CSV, whose first and last columns are words. */
    static Sheet changes(String csv) {
        List<List<Object>> rows = new ArrayList<>();
        List<Object> row = new ArrayList<>();
        for (Matcher cell = CELL.matcher(csv); cell.find() && cell.start() < csv.length(); ) {
            String text = cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group(2);
            row.add(
                    row.isEmpty()
                            ? text.replaceFirst("^'(?=[=+@-])", "")
                            : text.matches("-?\\d+(\\.\\d+)?")
                                    ? Double.valueOf(text)
                                    : text.isEmpty() ? (Object) Double.NaN : text);
            if (!cell.group(3).equals(",")) {
                rows.add(List.copyOf(row));
                row.clear();
            }
        }
        return new Sheet(
                "changes",
                rows.stream()
                        .limit(1)
                        .flatMap(List::stream)
                        .map(String::valueOf)
                        .toList(),
                rows.stream().skip(1).toList());
    }
}
