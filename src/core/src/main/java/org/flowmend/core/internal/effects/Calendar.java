package org.flowmend.core.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;

/** The cycles of a time axis: time of day, kind of day, day of the week, and a period that is none of these. */
public final class Calendar {
    private static final int SUNDAY = 6;

    private final TimeAxis axis;
    private final int period;
    private final int[] weekdays;
    private final int firstFreeDay;

    /** The calendar as printed, with Saturday and Sunday free. {@code period} is in slots; 1 or less for none. */
    public Calendar(TimeAxis axis, int period) {
        this(axis, period, IntStream.range(0, axis.size()).map(axis::weekday).toArray(), SUNDAY - 1);
    }

    private Calendar(TimeAxis axis, int period, int[] weekdays, int firstFreeDay) {
        this.axis = axis;
        this.period = period;
        this.weekdays = weekdays;
        this.firstFreeDay = firstFreeDay;
    }

    /**
     * The calendar that the network's traffic shows: the weekend is the two days that differ most from the others,
     * and a working day shaped like a free one is a holiday and counts as the weekend's last day.
     */
    public Calendar learnt(float[] observed, float[] exposure) {
        if (axis.slotsPerDay() < 4 || axis.day(axis.size() - 1) < 7) {
            return this;
        }
        Calendar best = this;
        double least = 0.8 * Arrays.stream(misfits(observed, exposure, false)).sum();
        for (int first = 0; first <= SUNDAY; first++) {
            Calendar other = new Calendar(axis, period, weekdays, first);
            double misfit =
                    Arrays.stream(other.misfits(observed, exposure, false)).sum();
            if (misfit < least) {
                least = misfit;
                best = other;
            }
        }
        double[] asIs = best.misfits(observed, exposure, false);
        double[] swapped = best.misfits(observed, exposure, true);
        double usual = Arrays.stream(asIs).sorted().toArray()[asIs.length / 2];
        int[] kinds = weekdays.clone();
        for (int k = 0; k < kinds.length; k++) {
            int day = axis.day(k);
            if (best.free(k) == 0 && asIs[day] > 2 * swapped[day] + 2 * usual + 10) {
                kinds[k] = (best.firstFreeDay + 1) % 7;
            }
        }
        return new Calendar(axis, period, kinds, best.firstFreeDay);
    }

    /** Each day's Poisson deviance from the shape of its kind of day, or of the other kind, whatever its volume. */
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
        Arrays.setAll(misfit, d -> total[d] > 0 ? misfit[d] - total[d] * Math.log(total[d] / shape[d]) : 0);
        return misfit;
    }

    private int free(int slot) {
        return Math.floorMod(weekdays[slot] - firstFreeDay, 7) < 2 ? 1 : 0;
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

    /** From the coarsest to the finest. */
    public List<Cycle> cycles() {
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
        cycles.add(byTimeOfWeek());
        return cycles;
    }
}
