package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.columns.internal.Withheld;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.zones.ZoneIds;

/** Judges the columns of trips or counts that have no role yet, by their values: is one a count, a trip's id or a breakdown? */
final class SpareColumns {
    /** A date, an hour, a whole five minutes, or an epoch that may be one. */
    private static final Pattern ROUND =
            Pattern.compile("[^:]{1,8}|[^:]*[-/. ][^:]*|\\d+00|[^:]*:\\d[05](?!:(?!00)).*");

    private static final Pattern COUNT = Pattern.compile("\\d{1,9}([.,]\\d+)?|\\d{1,3}([., ]\\d{3})+");

    /** A time that ends in .000, .500 or .999 may be rounded all the same. */
    private static final Pattern MILLIS = Pattern.compile("(:\\d\\d[.,]|^1\\d{9}\\.?)(?!000|500|999)\\d{3}");

    private static final Pattern OWN_VEHICLE =
            Pattern.compile("(bike|bicycle|scooter|taxi|cab)(id|no|nr|number)?|medallion");

    private final Header header;
    private final TimeColumn time;
    private final List<Integer> key;
    private final List<Integer> spare;

    /** The header has its time and its ends in use, and its count if it has one by name. */
    SpareColumns(Header header, TimeColumn time, int count) {
        this.header = header;
        this.time = time;
        this.key = IntStream.range(0, header.plainNames().size())
                .filter(column -> header.isUsed(column) && column != count)
                .boxed()
                .toList();
        this.spare = IntStream.range(0, header.plainNames().size())
                .filter(column -> !header.isUsed(column))
                .boxed()
                .toList();
    }

    private boolean matches(Pattern name, int column) {
        return name.matcher(header.plainNames().get(column)).matches();
    }

    /**
     * The column of counts in a table that has none by name, or {@link Header#ABSENT}. A count table has round times, and
     * one row for each pair and time. Where another reading is as likely, the table is refused.
     */
    int count(boolean byId, Predicate<String> vague) {
        Sample sample = header.sample();
        boolean round = sample.values(time.column()).stream().allMatch(ROUND.asMatchPredicate());
        List<Integer> numbers = spare.stream()
                .filter(c -> !matches(ColumnNames.ATTRIBUTE, c)
                        && !matches(ColumnNames.HOUR, c)
                        && header.find(Role.OBJECT) != c
                        && header.find(Role.TRIP) != c)
                .filter(c -> round
                        || header.plainNames().size() == 4
                        || vague.test(header.plainNames().get(c)))
                .filter(c -> sample.mostly(c, value -> COUNT.matcher(value).matches() || Withheld.parse(value) < 0)
                        && !sample.mostly(c, TimeReader::isTime))
                // A column that is mostly 0 beside pairs and times that repeat counts something on the trip.
                .filter(c -> matches(ColumnNames.PEOPLE, c)
                        || !sample.mostly(c, "0"::equals)
                        || Set.copyOf(keys(sample, key)).size() == sample.all(c).size())
                .toList();
        if (numbers.isEmpty()) {
            return ABSENT;
        }
        List<Integer> people =
                numbers.stream().filter(c -> matches(ColumnNames.PEOPLE, c)).toList();
        List<Integer> likely = people.isEmpty() ? numbers : people;
        String names = likely.stream()
                .limit(3)
                .map(c -> "'" + sample.columns().get(c) + "'")
                .collect(Collectors.joining(" or "));
        boolean table = round
                && (!people.isEmpty()
                        || ((byId || spare.size() == 1) && sample.all(0).size() > 2))
                && keysAreUnique(numbers);
        if (table && likely.size() == 1) {
            header.recognition()
                    .note(sample.table().name() + " has one row for each pair and time, so " + names
                            + " is taken as its count. If each row is one trip, give "
                            + header.recognition().spelling(InputOptions.COLUMNS) + " count=none.");
            return likely.get(0);
        } else if (table || (round && !people.isEmpty())) {
            throw new InputException(sample.table().name() + " may be a count table, with its counts in " + names
                    + ". Name their column with " + header.recognition().naming(Role.COUNT)
                    + ", or give count=none if each row is one trip.");
        }
        header.recognition()
                .warn("Each row is counted as one trip. If the column " + names + " holds counts, name it with "
                        + header.recognition().naming(Role.COUNT) + ".");
        return ABSENT;
    }

    /** Whether there is just one row for each pair and day, over several days, so that a fare beside it is a mean. */
    boolean areDaily() {
        Sample sample = header.sample();
        List<String> keys = keys(sample, key);
        List<String> pairs =
                keys(sample, key.stream().filter(c -> c != time.column()).toList());
        return keys.size() >= 20
                && Set.copyOf(keys).size() == keys.size()
                && 2 * Set.copyOf(pairs).size() <= keys.size()
                && Arrays.stream(time.clocks(sample)).allMatch(clock -> clock % 86_400_000 == 0);
    }

    /** Whether the rows end at times of their own. A slot's end is always as far from its start, and a trip's is not. */
    boolean haveOwnEnds() {
        Sample sample = header.sample();
        return spare.stream()
                .filter(c -> sample.mostly(c, TimeColumn::isWrittenTime) && TimeColumn.isSpan(sample, time.column(), c))
                .anyMatch(c -> {
                    long[] leads = time.leads(sample, TimeColumn.of(header, c));
                    // The clock's change makes one slot longer.
                    return Arrays.stream(leads).distinct().count() > 1
                            && (Arrays.stream(leads).anyMatch(lead -> lead == 0)
                                    || Arrays.stream(leads).distinct().count() > 3)
                            && spare.stream().noneMatch(other -> matches(ColumnNames.PEOPLE, other));
                });
    }

    /** Whether no two rows agree in their ends, their time and their classes. Rows that agree in all come from a copy. */
    private boolean keysAreUnique(List<Integer> numbers) {
        Sample sample = header.sample().longer();
        List<Integer> classes = spare.stream()
                .filter(c -> !numbers.contains(c) && Set.copyOf(sample.all(c)).size() <= 12)
                .toList();
        List<String> keys =
                keys(sample, Stream.concat(key.stream(), classes.stream()).toList());
        return Set.copyOf(keys).size()
                        >= 0.99
                                * Set.copyOf(keys(
                                                sample,
                                                Stream.concat(key.stream(), spare.stream())
                                                        .toList()))
                                        .size()
                && Set.copyOf(keys).size() >= 0.5 * keys.size();
    }

    private static List<String> keys(Sample sample, List<Integer> columns) {
        List<List<String>> values = columns.stream().map(sample::all).toList();
        return IntStream.range(0, sample.all(0).size())
                .mapToObj(row -> values.stream().map(column -> column.get(row)).collect(Collectors.joining("\n")))
                .toList();
    }

    /**
     * The column that names each trip, or {@link Header#ABSENT}. The id of a vehicle's run, which its passengers share,
     * is none: rows with one id must be the same row, and few.
     */
    int tripId() {
        if (header.isDenied(Role.TRIP) || header.named(Role.TRIP) != ABSENT) {
            return header.named(Role.TRIP);
        }
        Sample sample = header.sample();
        List<String> rows =
                keys(sample, Stream.concat(key.stream(), spare.stream()).toList());
        int distinct = (int) rows.stream().map(ZoneIds::tidy).distinct().count();
        IntPredicate names = c -> spare.contains(c)
                && sample.values(c).stream().noneMatch(ZoneIds::isRounded)
                && Set.copyOf(sample.values(c)).size() >= distinct
                && 3 * distinct >= rows.size()
                && !header.plainNames().get(c).equals("fid");
        int named = header.find(Role.TRIP, names);
        return named != ABSENT
                ? named
                : spare.stream()
                        .filter(c -> matches(ColumnNames.RECORD_ID, c)
                                && (header.find(Role.OBJECT) != c
                                        || header.plainNames().get(c).equals("id"))
                                && names.test(c))
                        .findFirst()
                        .orElse(ABSENT);
    }

    /** Whether the times have milliseconds, or seconds beside a vehicle that takes one party. */
    boolean areDistinct() {
        Sample sample = header.sample();
        return sample.mostly(time.column(), MILLIS.asPredicate())
                || (sample.mostly(time.column(), LayoutFinder.SECONDS.asPredicate())
                        && spare.stream()
                                .anyMatch(c -> matches(OWN_VEHICLE, c)
                                        && sample.isMostlyFilled(c)
                                        && Set.copyOf(sample.values(c)).size() > 1));
    }

    /** The columns in which a pair and time has a row for a total beside the rows for its parts. */
    List<Integer> breakdowns(int count) {
        List<Integer> words = spare.stream()
                .filter(c ->
                        c != count && header.sample().mostly(c, value -> Double.isNaN(Numbers.parse(Cell.of(value)))))
                .toList();
        if (words.isEmpty() || header.recognition().keeps(InputOptions.Fault.TOTALS)) {
            return List.of();
        }
        Sample sample = header.sample().longer();
        return words.stream().filter(c -> hasTotals(sample, c, count)).toList();
    }

    private boolean hasTotals(Sample sample, int column, int count) {
        List<String> values = sample.all(column);
        Set<String> totals = values.stream().distinct().filter(Labels::isTotal).collect(Collectors.toSet());
        if (totals.isEmpty()) {
            return false;
        }
        List<String> keys = keys(sample, key);
        List<String> counts = sample.all(count);
        Map<String, double[]> sums = new HashMap<>();
        for (int row = 0; row < keys.size(); row++) {
            double number = Numbers.parse(Cell.of(counts.get(row)));
            sums.computeIfAbsent(keys.get(row), any -> new double[2])[totals.contains(values.get(row)) ? 1 : 0] +=
                    number > 0 ? number : 0;
        }
        List<double[]> withTotal =
                sums.values().stream().filter(sum -> sum[1] > 0).toList();
        double parts = withTotal.stream().mapToDouble(sum -> sum[0]).sum();
        double whole = withTotal.stream().mapToDouble(sum -> sum[1]).sum();
        if (parts > 0 && Math.abs(whole - parts) > 0.02 * whole) {
            header.recognition()
                    .warn(String.format(
                            Locale.ROOT,
                            "%s: the rows whose %s is a total are left out, but the other rows hold %.0f%% of them. To count the totals, remove the others.",
                            sample.table().name(),
                            sample.columns().get(column),
                            100 * parts / whole));
        }
        return parts > 0;
    }
}
