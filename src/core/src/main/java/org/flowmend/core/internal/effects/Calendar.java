package org.flowmend.core.internal.effects;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.NetworkCounts;
import org.jspecify.annotations.Nullable;

/**
 * The cycles of a time axis: time of day, kind of day, day of the week, and a period that is none of these. This is the
 * one notion of working days and weekends, and it is learnt from the network's traffic.
 */
public final class Calendar {
    private static final int SUNDAY = 6;

    /** Another weekend must leave less than this share of the misfit that Saturday and Sunday leave. */
    private static final double CLEARLY_BETTER = 0.8;

    /** With fewer slots a day has no shape, and only its volume tells its kind. */
    private static final int FEWEST_SLOTS = 4;

    /** The deviance by which a holiday must fit a free day better, beyond twice that and twice the usual misfit. */
    private static final double HOLIDAY_MARGIN = 10;

    private final TimeAxis axis;
    private final int period;
    private final int[] weekdays;
    private final int firstFreeDay;
    private @Nullable DriverEffects effects;

    private Calendar(TimeAxis axis, int period, int[] weekdays, int firstFreeDay) {
        this.axis = axis;
        this.period = period;
        this.weekdays = weekdays;
        this.firstFreeDay = firstFreeDay;
    }

    /**
     * The calendar that the network's traffic shows: the weekend is the two days that differ most from the others,
     * and a working day shaped like a free one is a holiday and counts as the weekend's last day.
     *
     * A public holiday counts so unless its own counts say otherwise.
     *
     * @param period in slots; 1 or less for none
     */
    public static Calendar learnt(Drivers drivers, int period, float[] observed, float[] exposure) {
        TimeAxis axis = drivers.axis;
        Calendar calendar = weekend(axis, period, observed, exposure).withHolidays(drivers, observed, exposure);
        if (!drivers.byDay.isEmpty()) {
            // The days of the week are left to the regression, where they compete with a rain that fell on Mondays.
            float[] usual = NetworkLevel.usual(axis, calendar, Integer.MAX_VALUE / 7, observed, exposure);
            float[] expected = new float[usual.length];
            Vectors.multiply(usual, exposure, expected);
            Vectors.scale(
                    IntStream.range(0, usual.length)
                            .mapToDouble(k -> exposure[k])
                            .filter(reach -> reach > 0)
                            .average()
                            .orElse(1),
                    usual);
            calendar.effects = new DriverEffects(drivers, observed, expected, usual, k -> calendar.weekdays[k]);
        }
        return calendar;
    }

    /** The same without weather or listed holidays. */
    public static Calendar learnt(TimeAxis axis, int period, float[] observed, float[] exposure) {
        return learnt(new Drivers(axis), period, observed, exposure);
    }

    private static Calendar weekend(TimeAxis axis, int period, float[] observed, float[] exposure) {
        int[] weekdays = IntStream.range(0, axis.size()).map(axis::weekday).toArray();
        Calendar best = new Calendar(axis, period, weekdays, SUNDAY - 1);
        if (axis.day(axis.size() - 1) < 7 || axis.slot().compareTo(Duration.ofDays(1)) > 0) {
            return best;
        }
        double least = CLEARLY_BETTER
                * Arrays.stream(best.misfits(observed, exposure, false)).sum();
        for (int first = 0; first <= SUNDAY; first++) {
            Calendar other = new Calendar(axis, period, weekdays, first);
            double misfit =
                    Arrays.stream(other.misfits(observed, exposure, false)).sum();
            if (misfit < least) {
                least = misfit;
                best = other;
            }
        }
        return best;
    }

    private Calendar withHolidays(Drivers drivers, float[] observed, float[] exposure) {
        if (axis.slot().compareTo(Duration.ofDays(1)) > 0) {
            return this;
        }
        double[] asIs = misfits(observed, exposure, false);
        double[] swapped = misfits(observed, exposure, true);
        double usual = Arrays.stream(asIs).sorted().toArray()[asIs.length / 2];
        boolean shaped = axis.slotsPerDay() >= FEWEST_SLOTS;
        int[] kinds = weekdays.clone();
        for (int k = 0; k < kinds.length; k++) {
            int day = axis.day(k);
            boolean listed =
                    drivers.isPublicHoliday(k) && !(shaped && swapped[day] > asIs[day] + usual + HOLIDAY_MARGIN);
            if (free(k) == 0
                    && (listed
                            || (shaped
                                    && asIs.length > 7
                                    && asIs[day] > 2 * swapped[day] + 2 * usual + HOLIDAY_MARGIN))) {
                kinds[k] = (firstFreeDay + 1) % 7;
            }
        }
        return new Calendar(axis, period, kinds, firstFreeDay);
    }

    /** What the weather and the listed days do; nothing without any. */
    public Optional<DriverEffects> effects() {
        return Optional.ofNullable(effects);
    }

    /** Whether a slot is on a working day that counts as a free one. */
    public boolean isHoliday(int slot) {
        return weekdays[slot] != axis.weekday(slot);
    }

    /** The same, learnt from the sums of all pairs. */
    public static Calendar learnt(CountSeries data, Drivers drivers, int period) {
        NetworkCounts network = NetworkCounts.of(data);
        return learnt(drivers, period, network.observed(), network.reach());
    }

    /** Each day's Poisson deviance from the shape of its kind of day, or of the other kind; for a day without a shape, from its volume. */
    private double[] misfits(float[] observed, float[] exposure, boolean swap) {
        Cycle kinds = byKindOfDay();
        float[] counts = new float[kinds.classes()];
        float[] seen = new float[kinds.classes()];
        kinds.fold(observed, counts);
        kinds.fold(exposure, seen);
        int days = axis.day(axis.size() - 1) + 1;
        double[] total = new double[days];
        double[] shape = new double[days];
        double[] misfit = new double[days];
        for (int k = 0; k < observed.length; k++) {
            int c = (kinds.classOf()[k] + (swap ? axis.slotsPerDay() : 0)) % kinds.classes();
            int day = Math.max(0, Math.min(axis.day(k), days - 1));
            double expected = exposure[k] * (counts[c] + 0.5) / (seen[c] + 1e-6);
            total[day] += observed[k];
            shape[day] += expected;
            misfit[day] += observed[k] > 0 && expected > 0 ? observed[k] * Math.log(observed[k] / expected) : 0;
        }
        for (int d = 0; d < days; d++) {
            double byVolume = total[d] > 0 ? total[d] * Math.log(total[d] / shape[d]) : 0;
            misfit[d] = axis.slotsPerDay() < FEWEST_SLOTS ? byVolume - total[d] + shape[d] : misfit[d] - byVolume;
        }
        return misfit;
    }

    private int free(int slot) {
        return isFree(weekdays[slot]) ? 1 : 0;
    }

    /** Whether a day of the week, 0 for Monday, is in the weekend. */
    public boolean isFree(int weekday) {
        return Math.floorMod(weekday - firstFreeDay, 7) < 2;
    }

    /** About an hour, in slots. */
    private int lag() {
        return axis.slotsPerDay() == 1 ? 0 : Math.max(1, axis.slotsPerDay() / 24);
    }

    /** Time of day, on working and on free days. */
    public Cycle byKindOfDay() {
        int day = axis.slotsPerDay();
        return Cycle.of(axis.size(), 2 * day, lag(), k -> free(k) * day + axis.slotOfDay(k));
    }

    private Cycle byTimeOfWeek() {
        int day = axis.slotsPerDay();
        return Cycle.of(axis.size(), 7 * day, lag(), k -> weekdays[k] * day + axis.slotOfDay(k));
    }

    /** Each day as a class of its own, or each slot where slots are longer. */
    public static Cycle days(TimeAxis axis) {
        return axis.slotsPerDay() == 1
                ? Cycle.of(axis.size(), axis.size(), 0, k -> k)
                : Cycle.of(axis.size(), axis.day(axis.size() - 1) + 1, 0, k -> Math.max(0, axis.day(k)));
    }

    /** From the coarsest to the finest; the day of the week only where there are at least so many weeks. */
    public List<Cycle> cycles(int fewestWeeks) {
        int day = axis.slotsPerDay();
        List<Cycle> cycles = new ArrayList<>();
        boolean known = period <= 1 || day % period == 0 || period == 7 * day;
        if (!known) {
            cycles.add(Cycle.of(axis.size(), period, 1, k -> k % period));
        }
        if (day > 1) {
            cycles.add(Cycle.of(axis.size(), day, lag(), axis::slotOfDay));
        }
        cycles.add(byKindOfDay());
        if (axis.day(axis.size() - 1) + 1 >= 7 * fewestWeeks) {
            cycles.add(byTimeOfWeek());
        }
        return cycles;
    }
}
