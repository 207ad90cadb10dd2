package org.flowmend.core.internal.effects;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** The weather and the holidays on an axis, as the terms of a regression on the network's traffic. Never changed once made. */
public final class Drivers {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;

    /** No clock is further from another. */
    private static final int MOST_HOURS = 14;

    /** Chi-squared by which a moved file must fit better: beyond chance for one of the 28 shifts that are tried. */
    private static final double CLEARLY_BETTER = 15;

    /** Where a file has no value, the mean of about so many days around stands in. */
    private static final int STAND_IN_DAYS = 14;

    /**
     * Some columns of the regression that are kept or dropped together.
     *
     * @param weather null for holidays
     * @param lag how many days later the file's values are taken from
     */
    record Term(
            Circumstances.@Nullable Weather weather, int lag, List<DoubleUnaryOperator> shapes, float[][] columns) {}

    final TimeAxis axis;
    final List<Term> byDay = new ArrayList<>();

    /** What hourly weather adds within its day. */
    final List<Term> bySlot = new ArrayList<>();

    /** By file, the hours by which its times seem to be ahead. They are taken as moved back. */
    public final Map<String, Integer> shifts = new TreeMap<>();

    private final Cycle days;
    private final Map<LocalDate, List<Circumstances.Holiday>> holidays;
    private final float[] profile;

    /** No weather and no holidays. */
    public Drivers(TimeAxis axis) {
        this(Circumstances.NONE, axis, new float[0], new float[0]);
    }

    /** The network's counts show which hours of a day matter, and whether a file's clock is right. Without weather they are not read. */
    public Drivers(Circumstances given, TimeAxis axis, float[] observed, float[] reach) {
        this.axis = axis;
        days = Calendar.days(axis);
        holidays = given.holidays().stream().collect(Collectors.groupingBy(Circumstances.Holiday::day));
        profile = given.weather().isEmpty()
                ? Vectors.ones(axis.size())
                : NetworkLevel.usual(axis, Calendar.learnt(axis, 1, observed, reach), observed, reach);
        Map<String, List<Circumstances.Weather>> files = given.weather().stream()
                .collect(Collectors.groupingBy(Circumstances.Weather::source, TreeMap::new, Collectors.toList()));
        files.forEach((file, columns) -> {
            boolean hourly = columns.get(0).step() < DAY / 2 && axis.slotsPerDay() > 1;
            int hours = hourly ? likeliestShift(columns, observed, reach) : 0;
            if (hours != 0) {
                shifts.put(file, hours);
            }
            columns.forEach(column -> add(column, hours, hourly));
        });
        addHolidays(given.holidays());
    }

    private LocalDate date(int slot) {
        return LocalDate.ofEpochDay(Math.floorDiv(TimeAxis.toClock(axis.start(slot), axis.zone()), DAY));
    }

    /** Whether a slot of up to a day lies on a day of any list. */
    public boolean isSpecial(int slot) {
        return !holidays.isEmpty() && axis.slot().toMillis() <= DAY && holidays.containsKey(date(slot));
    }

    boolean isPublicHoliday(int slot) {
        return isSpecial(slot)
                && Objects.requireNonNull(holidays.get(date(slot))).stream().anyMatch(Circumstances.Holiday::isPublic);
    }

    /**
     * What is mostly nothing, like rain, counts by its log, so that the first millimetre matters most. What is always
     * there, like the temperature, may have a best value.
     */
    private static List<DoubleUnaryOperator> shapes(float[] values) {
        double[] sorted = IntStream.range(0, values.length)
                .mapToDouble(i -> values[i])
                .sorted()
                .toArray();
        double mean = Arrays.stream(sorted).average().orElse(0);
        double spread = Math.sqrt(Arrays.stream(sorted)
                .map(x -> (x - mean) * (x - mean))
                .average()
                .orElse(0));
        if (spread == 0) {
            return List.of();
        } else if (sorted[0] >= 0 && sorted[sorted.length / 2] < mean / 2) {
            double[] some = Arrays.stream(sorted).filter(x -> x > 0).toArray();
            double usual = some[some.length / 2];
            return List.of(x -> Math.log1p(x / usual), x -> x / (x + usual / 4));
        }
        DoubleUnaryOperator standard = x -> Math.max(-3, Math.min(3, (x - mean) / spread));
        return List.of(standard, x -> Math.pow(standard.applyAsDouble(x), 2) / 2);
    }

    private void add(Circumstances.Weather column, int hours, boolean hourly) {
        List<DoubleUnaryOperator> shapes = shapes(column.values());
        for (int lag : shapes.isEmpty() ? new int[0] : column.step() < DAY / 2 ? new int[] {0} : new int[] {0, 1, -1}) {
            float[][] slots = shapes.stream()
                    .map(shape -> laid(column, shape, hours * HOUR + lag * DAY))
                    .toArray(float[][]::new);
            float[][] daily = Arrays.stream(slots).map(this::dayMeans).toArray(float[][]::new);
            byDay.add(new Term(column, lag, shapes, daily));
            if (hourly) {
                for (int s = 0; s < slots.length; s++) {
                    for (int k = 0; k < axis.size(); k++) {
                        slots[s][k] -= daily[s][days.classOf()[k]];
                    }
                }
                bySlot.add(new Term(column, 0, shapes, slots));
            }
        }
    }

    /** By slot, the mean of the values that hold so much later. */
    private float[] laid(Circumstances.Weather column, DoubleUnaryOperator shape, long later) {
        float[] sums = new float[axis.size()];
        float[] seen = new float[axis.size()];
        long end = axis.start(axis.size());
        for (int row = 0; row < column.times().length; row++) {
            long from = Math.max(axis.start(0), column.times()[row] - later);
            long to = Math.min(end, column.times()[row] - later + column.step());
            for (int k = from < to ? axis.slotOf(from) : axis.size(); k < axis.size() && axis.start(k) < to; k++) {
                float share = (float) (Math.min(to, axis.end(k)) - Math.max(from, axis.start(k)))
                        / (float) (axis.end(k) - axis.start(k));
                sums[k] += share * (float) shape.applyAsDouble(column.values()[row]);
                seen[k] += share;
            }
        }
        float mean = (float) (Vectors.sum(sums) / (Vectors.sum(seen) + 1e-9));
        Vectors.add(-mean, seen, sums);
        float[] around = new ExponentialWindow(STAND_IN_DAYS * axis.slotsPerDay()).ratio(sums, seen, 1);
        float[] none = new ExponentialWindow(STAND_IN_DAYS * axis.slotsPerDay()).ratio(new float[sums.length], seen, 1);
        for (int k = 0; k < sums.length; k++) {
            sums[k] = mean + (seen[k] >= 0.5 ? sums[k] / seen[k] : around[k] - none[k]);
        }
        return sums;
    }

    /** Each slot weighs as much as its usual traffic. */
    private float[] dayMeans(float[] slots) {
        float[] weighted = new float[slots.length];
        Vectors.multiply(slots, profile, weighted);
        float[] means = days.sums(weighted);
        float[] weights = days.sums(profile);
        IntStream.range(0, means.length).forEach(d -> means[d] /= weights[d] + 1e-20f);
        return means;
    }

    /** The shift at which the changes from hour to hour of some column best go with those of the traffic. */
    private int likeliestShift(List<Circumstances.Weather> columns, float[] observed, float[] reach) {
        float[] residual = new float[observed.length];
        float[] expected = new float[observed.length];
        Vectors.multiply(profile, reach, expected);
        float[] around = new ExponentialWindow(axis.slotsPerDay() / 2.0).ratio(observed, expected, 1);
        for (int k = 0; k < residual.length; k++) {
            residual[k] = (observed[k] - around[k] * expected[k]) / (float) Math.sqrt(expected[k] + 1);
        }
        Cycle clock = Cycle.of(axis.size(), axis.slotsPerDay(), 0, axis::slotOfDay);
        IntToDoubleFunction fit = hours -> columns.stream()
                .flatMap(column ->
                        shapes(column.values()).stream().limit(1).map(shape -> laid(column, shape, hours * HOUR)))
                .mapToDouble(values -> {
                    float[] usual = clock.sums(values);
                    float[] often = clock.sums(Vectors.ones(values.length));
                    IntStream.range(0, values.length)
                            .forEach(k -> values[k] -= usual[clock.classOf()[k]] / often[clock.classOf()[k]]);
                    float[] slow = new ExponentialWindow(axis.slotsPerDay() / 2.0)
                            .ratio(values, Vectors.ones(values.length), 0);
                    IntStream.range(0, values.length)
                            .forEach(k -> values[k] = (values[k] - slow[k]) * (float) Math.sqrt(expected[k]));
                    // Weather lasts for some hours, so a day holds only about eight independent values.
                    return Math.pow(Vectors.dot(values, residual), 2)
                            / (Vectors.dot(values, values) * Vectors.dot(residual, residual) + 1e-20)
                            * days.classes()
                            * Math.min(8, axis.slotsPerDay());
                })
                .max()
                .orElse(0);
        double[] fits =
                IntStream.rangeClosed(-MOST_HOURS, MOST_HOURS).mapToDouble(fit).toArray();
        int[] best = Vectors.largest(fits, 1);
        return best.length == 1 && fits[best[0]] >= fits[MOST_HOURS] + CLEARLY_BETTER ? best[0] - MOST_HOURS : 0;
    }

    /** Each list has a term, and each name one for how it differs; a public holiday also colours the days next to it. */
    private void addHolidays(List<Circumstances.Holiday> all) {
        List<Map<String, Set<LocalDate>>> terms = List.of(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
        for (Circumstances.Holiday holiday : all) {
            terms.get(0)
                    .computeIfAbsent(holiday.list(), list -> new HashSet<>())
                    .add(holiday.day());
            terms.get(1)
                    .computeIfAbsent(holiday.name(), name -> new HashSet<>())
                    .add(holiday.day());
            for (int step : holiday.isPublic() ? new int[] {-1, 1} : new int[0]) {
                LocalDate day = holiday.day();
                Set<LocalDate> free = terms.get(2).computeIfAbsent("long weekend", key -> new HashSet<>());
                do {
                    free.add(day);
                    day = day.plusDays(step);
                } while (day.getDayOfWeek().getValue() >= DayOfWeek.SATURDAY.getValue());
                terms.get(2)
                        .computeIfAbsent(step < 0 ? "eve" : "day after", key -> new HashSet<>())
                        .add(day);
            }
        }
        for (Map<String, Set<LocalDate>> term : terms) {
            float[][] columns = term.values().stream()
                    .map(this::shareOfDays)
                    .filter(column -> Vectors.sum(column) > 0)
                    .toArray(float[][]::new);
            if (columns.length > 0) {
                byDay.add(new Term(null, 0, List.of(), columns));
            }
        }
    }

    private float[] shareOfDays(Set<LocalDate> dates) {
        float[] shares = new float[days.classes()];
        long length = Math.max(1, axis.slot().toDays());
        for (int k = 0; k < axis.size(); k++) {
            if (k == 0 || days.classOf()[k] != days.classOf()[k - 1]) {
                shares[days.classOf()[k]] = (float) date(k).datesUntil(date(k).plusDays(length))
                                .filter(dates::contains)
                                .count()
                        / (float) length;
            }
        }
        return shares;
    }
}
