package org.flowmend.geo.survey.internal.declared;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** The public holidays of a country or region, and the user's own special days. */
public final class Holidays {
    /** A span of the user's own that is longer than this is taken for a mistake. */
    private static final int LONGEST_DAYS = 366;

    private Holidays() {}

    /** Those from a month before the axis to a year after it. */
    public static List<Circumstances.Holiday> read(List<Table> tables, TimeAxis axis, Recognition recognition) {
        LocalDate first = day(axis.start(0), axis.zone());
        LocalDate last = day(axis.start(axis.size()), axis.zone());
        return Stream.concat(
                        recognition.settings().find(ModelOptions.HOLIDAY_REGION).orElse(List.of()).stream()
                                .flatMap(code -> ofRegion(code, first, last, recognition).stream()),
                        tables.stream()
                                .flatMap(table -> OwnConventions.read(
                                        recognition.settings(),
                                        axis.zone(),
                                        own -> listed(table, axis.zone(), recognition, own))
                                        .stream()))
                .filter(holiday -> holiday.day().isAfter(first.minusMonths(1))
                        && holiday.day().isBefore(last.plusYears(1)))
                .toList();
    }

    private static LocalDate day(long time, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
    }

    private static List<Circumstances.Holiday> ofRegion(
            String code, LocalDate first, LocalDate last, Recognition recognition) {
        String country = code.substring(0, 2);
        List<String[]> lines = lines(country);
        List<String> known = lines.stream()
                .filter(line -> line.length == 1)
                .map(line -> line[0])
                .toList();
        if (!known.contains(code)) {
            throw new InputException("There is no list of holidays for " + code + ". "
                    + (known.size() > 1
                            ? "There are " + String.join(", ", known)
                            : known.isEmpty() ? "A country is written as US or GB" : "There is one for " + country)
                    + ". Or give a file of dates.");
        }
        String[] years = lines.get(0);
        if (first.getYear() < Integer.parseInt(years[0]) || last.getYear() > Integer.parseInt(years[1])) {
            recognition.warn("Public holidays are known from " + years[0] + " to " + years[1]
                    + ". Give those of other years as a file of dates.");
        }
        Map<String, String> byName = new TreeMap<>();
        lines.stream()
                .filter(line -> line.length == 3 && (line[0].equals(country) || line[0].equals(code)))
                .forEach(line -> byName.put(line[1], line[2]));
        Map<LocalDate, String> days = new TreeMap<>();
        byName.forEach((name, all) -> Pattern.compile(" ")
                .splitAsStream(all)
                .forEach(day -> days.putIfAbsent(LocalDate.ofEpochDay(Long.parseLong(day)), name)));
        // Where Christmas is a holiday, little is done until the new year.
        if (days.keySet().stream().anyMatch(day -> MonthDay.from(day).equals(MonthDay.of(12, 25)))) {
            IntStream.rangeClosed(first.getYear(), last.getYear() + 1)
                    .forEach(year -> LocalDate.of(year, 12, 24)
                            .datesUntil(LocalDate.of(year + 1, 1, 1))
                            .forEach(day -> days.putIfAbsent(day, "Christmas week")));
        }
        return days.entrySet().stream()
                .map(day -> new Circumstances.Holiday(day.getKey(), day.getValue(), code, true))
                .toList();
    }

    /** The years of the table that is made at build time, and then a country's lines. */
    private static List<String[]> lines(String country) {
        try (BufferedReader in = new BufferedReader(new InputStreamReader(
                new GZIPInputStream(Objects.requireNonNull(Holidays.class.getResourceAsStream("holidays.tsv.gz"))),
                StandardCharsets.UTF_8))) {
            return in.lines()
                    .filter(line -> line.startsWith(country) || Character.isDigit(line.charAt(0)))
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A row is a date, or a first and a last date, perhaps with a name. */
    private static List<Circumstances.Holiday> listed(
            Table table, ZoneId zone, Recognition recognition, Recognition own) {
        Sample sample = new Sample(table);
        TimeReader times = new TimeReader(new Conventions(List.of(table), own));
        int[] dates = IntStream.range(0, sample.columns().size())
                .filter(c -> sample.mostly(c, TimeReader::isTime))
                .limit(2)
                .toArray();
        if (dates.length == 0) {
            throw new InputException(
                    table.name() + " has no column of dates. Give a date in each row, or a first and a last date.");
        }
        OptionalInt named = IntStream.range(0, sample.columns().size())
                .filter(c -> sample.mostly(c, text -> !TimeReader.isTime(text) && text.matches("(?s).*\\p{L}.*")))
                .findFirst();
        List<Circumstances.Holiday> days = new ArrayList<>();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                long[] ends = Arrays.stream(dates)
                        .filter(c -> c == dates[0] || !rows.cell(c).isEmpty())
                        .mapToLong(c -> times.read(rows.cell(c), false))
                        .toArray();
                long last = ends[ends.length - 1];
                if (Arrays.stream(ends).anyMatch(time -> time == TimeReader.NONE)
                        || last < ends[0]
                        || Duration.ofMillis(last - ends[0]).toDays() > LONGEST_DAYS) {
                    throw new InputException(table.where(rows.line()) + ": "
                            + rows.cell(dates[0]).quoted()
                            + " is no date, or the last date is not within a year after it.");
                }
                String name = named.isPresent() && !rows.cell(named.getAsInt()).isEmpty()
                        ? rows.cell(named.getAsInt()).toString()
                        : "Special day";
                day(ends[0], zone)
                        .datesUntil(day(last, zone).plusDays(1))
                        .forEach(day -> days.add(new Circumstances.Holiday(day, name, table.name(), false)));
            }
        }
        recognition.note(table.name() + ": " + Wording.count(days.size(), "special day") + ".");
        return days;
    }
}
