package org.flowmend.geo.survey.internal.declared;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** Reads weather as the services export it. No column is known by its name: each one of numbers may matter. */
public final class WeatherTables {
    private static final long DAY = 86_400_000;

    /** A number with its unit, as in {@code 12,5 °C} or {@code <0.1mm}. */
    private static final Pattern MEASURE =
            Pattern.compile("[<>~]?\\h*([-+−]?(?:\\d+(?:[.,]\\d*)?|[.,]\\d+)(?:[eE][-+]?\\d+)?)\\h*([^\\d:]{0,12})");

    private static final Pattern TRACE = Pattern.compile("(?i)t|tr|trace");
    private static final Pattern UNIT_IN_NAME =
            Pattern.compile("(.*?)\\h*[(\\[]([°%].?|[a-z]{1,2}(?:/[a-z]+²?)?|inch|mph|hPa)[)\\]]");

    /** How services write that there is no value. */
    private static final Pattern NO_VALUE =
            Pattern.compile("-999+([.,]\\d*)?|-99[.,]9+|9999+([.,]\\d*)?|999[.,]9+|99[.,]99");

    /** A date, perhaps with an hour and minutes, in digits alone. */
    private static final Pattern PACKED =
            Pattern.compile("((?:19|20)\\d\\d)(0\\d|1[0-2])([0-3]\\d)([01]\\d|2[0-3])?([0-5]\\d)?");

    /** A table with one value a row names so many kinds of value, or stations, at most. */
    private static final int MOST_KINDS = 30;

    private final Table table;
    private final Recognition recognition;
    private final TimeAxis axis;
    private final Header header;
    private final TimeReader times;

    private WeatherTables(Table table, TimeAxis axis, Recognition recognition, Recognition own) {
        this.table = table;
        this.axis = axis;
        this.recognition = recognition;
        header = new Header(new Sample(table).longer(), own);
        times = new TimeReader(new Conventions(List.of(table), own));
    }

    /** Times without an offset are by the clock of the axis. Refuses a table that covers none of it. */
    public static List<Circumstances.Weather> read(List<Table> tables, TimeAxis axis, Recognition recognition) {
        return tables.stream()
                .flatMap(table -> OwnConventions.read(
                        recognition.settings(),
                        axis.zone(),
                        own -> new WeatherTables(table, axis, recognition, own).columns())
                        .stream())
                .toList();
    }

    private List<Circumstances.Weather> columns() {
        Sample sample = header.sample();
        ToLongFunction<Rows> clock = clock();
        int[] spare = IntStream.range(0, sample.columns().size())
                .filter(c -> !header.isUsed(c))
                .toArray();
        int[] numbers = Arrays.stream(spare)
                .filter(c -> sample.mostly(
                        c,
                        text -> MEASURE.matcher(text).matches()
                                || TRACE.matcher(text).matches()))
                .filter(c -> sample.values(c).stream().distinct().count() > 1)
                .toArray();
        int kind = Arrays.stream(spare)
                .filter(c -> numbers.length == 1 && c != numbers[0] && sample.isMostlyFilled(c))
                .filter(c -> sample.values(c).stream()
                                        .distinct()
                                        .limit(MOST_KINDS + 1)
                                        .count()
                                <= MOST_KINDS
                        && new HashSet<>(sample.values(c)).size() > 1
                        && timesRepeat())
                .reduce((first, last) -> last)
                .orElse(Header.ABSENT);
        Map<String, Column> columns = new LinkedHashMap<>();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                // A row without a time is a line of units, or a remark at the foot.
                long time = clock.applyAsLong(rows);
                for (int c : time == TimeReader.NONE ? new int[0] : numbers) {
                    String name = kind != Header.ABSENT
                            ? rows.cell(kind).toString()
                            : sample.columns().get(c).isEmpty()
                                    ? "column " + (c + 1)
                                    : sample.columns().get(c);
                    columns.computeIfAbsent(name, Column::new)
                            .add(time, rows.cell(c).toString());
                }
            }
        }
        List<Circumstances.Weather> read = columns.values().stream()
                .filter(column -> column.byTime.size() > 1)
                .map(Column::weather)
                .toList();
        if (read.isEmpty()) {
            throw new InputException(table.name()
                    + " has no column of numbers that change with its times, so it tells nothing of the weather.");
        }
        requireCover(read);
        return read;
    }

    private boolean timesRepeat() {
        Sample sample = header.sample();
        List<List<String>> parts = IntStream.range(0, sample.columns().size())
                .filter(header::isUsed)
                .mapToObj(sample::all)
                .toList();
        int rows = parts.get(0).size();
        return 3
                        * IntStream.range(0, rows)
                                .mapToObj(row -> parts.stream()
                                        .map(part -> part.get(row))
                                        .toList())
                                .distinct()
                                .count()
                < 2L * rows;
    }

    /** Finds the time, and marks its columns as used. */
    private ToLongFunction<Rows> clock() {
        Sample sample = header.sample();
        int size = sample.columns().size();
        for (int c = 0; c < size; c++) {
            int first = c;
            if (sample.mostly(c, text -> PACKED.matcher(text).matches())
                    && sample.values(c).stream().distinct().count() > 1) {
                header.use(Role.TIME, c);
                return rows -> {
                    Matcher parts = PACKED.matcher(rows.cell(first).toString());
                    return parts.matches()
                            ? time(IntStream.rangeClosed(1, 5)
                                    .mapToObj(parts::group)
                                    .toList())
                            : TimeReader.NONE;
                };
            }
        }
        Optional<TimeColumn> written = IntStream.range(0, size).anyMatch(c -> sample.mostly(c, TimeReader::isTime))
                ? TimeColumn.find(header)
                : Optional.empty();
        if (written.isPresent()) {
            return rows -> written.get().read(rows, times);
        }
        for (int c = 0; c + 2 < size; c++) {
            int first = c;
            if (sample.mostly(c, text -> text.matches("(19|20)\\d\\d")) && isCount(c + 1, 12) && isCount(c + 2, 31)) {
                boolean hourly = c + 3 < size
                        && isCount(c + 3, 24)
                        && sample.all(c + 2).stream().limit(3).distinct().count() == 1;
                int[] parts = IntStream.range(c, c + (hourly ? 4 : 3))
                        .map(part -> header.use(Role.TIME, part))
                        .toArray();
                return rows -> rows.cell(first).length() == 4
                        ? time(Arrays.stream(parts)
                                .mapToObj(part -> rows.cell(part).toString())
                                .toList())
                        : TimeReader.NONE;
            }
        }
        throw new InputException(table.name() + " has no column of dates or times, so its weather cannot be placed.");
    }

    private boolean isCount(int column, int most) {
        return header.sample().mostly(column, text -> text.matches("\\d\\d?") && Integer.parseInt(text) <= most);
    }

    /** From a year, a month, a day, and perhaps an hour and minutes. */
    private long time(List<String> parts) {
        try {
            int[] numbers = Arrays.copyOf(
                    parts.stream()
                            .filter(Objects::nonNull)
                            .mapToInt(Integer::parseInt)
                            .toArray(),
                    5);
            return LocalDate.of(numbers[0], numbers[1], numbers[2])
                    .atStartOfDay()
                    .plusHours(numbers[3])
                    .plusMinutes(numbers[4])
                    .atZone(axis.zone())
                    .toInstant()
                    .toEpochMilli();
        } catch (DateTimeException | NumberFormatException e) {
            return TimeReader.NONE;
        }
    }

    private void requireCover(List<Circumstances.Weather> columns) {
        long start = axis.start(0);
        long end = axis.start(axis.size());
        Circumstances.Weather fullest = columns.stream()
                .max(Comparator.comparingDouble(column -> covered(column, start, end)))
                .orElseThrow();
        double share = covered(fullest, start, end);
        Wording words = new Wording(Map.of(), axis.zone());
        if (share == 0) {
            throw new InputException(table.name() + " has the weather of "
                    + words.span(fullest.times()[0], fullest.times()[fullest.times().length - 1] + fullest.step())
                    + ", and none of the period, " + words.span(start, end) + ".");
        }
        recognition.note(table.name() + ": weather by " + InputOptions.words(Duration.ofMillis(fullest.step())) + " in "
                + columns.stream().map(Circumstances.Weather::name).collect(Collectors.joining(", ")) + "."
                + (share < 0.95
                        ? " It covers " + Math.max(1, Math.round(100 * share))
                                + "% of the period, and the rest goes without."
                        : ""));
    }

    private static double covered(Circumstances.Weather column, long start, long end) {
        return Arrays.stream(column.times())
                        .mapToDouble(time ->
                                (double) Math.max(0, Math.min(end, time + column.step()) - Math.max(start, time)))
                        .sum()
                / (double) (end - start);
    }

    /** One column's values by time, of which there are several where there are several stations. */
    private final class Column {
        final String name;
        final NavigableMap<Long, DoubleSummaryStatistics> byTime = new TreeMap<>();
        final List<Long> traces = new ArrayList<>();
        String unit = "";
        double least = Double.POSITIVE_INFINITY;

        Column(String name) {
            this.name = name;
        }

        void add(long time, String text) {
            Matcher measure = MEASURE.matcher(text);
            if (TRACE.matcher(text).matches()) {
                traces.add(time);
                byTime.computeIfAbsent(time, key -> new DoubleSummaryStatistics());
            } else if (measure.matches() && !NO_VALUE.matcher(measure.group(1)).matches()) {
                double value =
                        Double.parseDouble(measure.group(1).replace(',', '.').replace('−', '-'));
                if (Float.isFinite((float) value)) {
                    byTime.computeIfAbsent(time, key -> new DoubleSummaryStatistics())
                            .accept(value);
                    unit = unit.isEmpty() ? measure.group(2).strip() : unit;
                    least = value > 0 ? Math.min(least, value) : least;
                }
            }
        }

        Circumstances.Weather weather() {
            // A trace is too little to measure: half of the least that was.
            traces.forEach(
                    time -> Objects.requireNonNull(byTime.get(time)).accept(Double.isFinite(least) ? least / 2 : 0));
            long[] all = byTime.keySet().stream().mapToLong(Long::longValue).toArray();
            long step = IntStream.range(1, all.length)
                    .mapToLong(row -> all[row] - all[row - 1])
                    .sorted()
                    .toArray()[(all.length - 1) / 2];
            float[] values = new float[all.length];
            for (int row = 0; row < all.length; row++) {
                values[row] =
                        (float) Objects.requireNonNull(byTime.get(all[row])).getAverage();
                // A day that is dated by its midnight in UTC, or by the hour of its reading, is that local day.
                all[row] = step != DAY
                        ? all[row]
                        : TimeAxis.floor(
                                all[row] + (all[row] % DAY == 0 ? DAY / 2 : 0), Duration.ofDays(1), axis.zone());
            }
            Matcher named = UNIT_IN_NAME.matcher(name);
            return new Circumstances.Weather(
                    table.name(),
                    named.matches() ? named.group(1) : name,
                    named.matches() ? named.group(2) : unit,
                    all,
                    step,
                    values);
        }
    }
}
