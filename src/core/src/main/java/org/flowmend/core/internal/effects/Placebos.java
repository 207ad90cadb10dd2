package org.flowmend.core.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * Hides spans of some shape in the sound counts, and sees how wrong the main effects are on their sums. Only the part
 * that carries the level across a span is fitted again, the network's smoother or the zones' trend, so hundreds of
 * trials cost less than one more fit.
 */
public final class Placebos {
    /** The days are dealt into so many groups, which are hidden in turn: no multiple of a week, so each has all weekdays. */
    private static final int GROUPS = 5;

    /** So many trials give a 90% point to a few percent. */
    private static final int MOST_TRIALS = 600;

    /** What a hidden span counted, and what was estimated of it. */
    public record Trial(double counted, double estimated) {}

    private final MainEffects model;
    private final Cycle days;

    public Placebos(MainEffects model) {
        this.model = model;
        days = Calendar.days(model.axis());
    }

    /** Each day of the whole network, lost. */
    public List<Trial> lostDays() {
        float[] observed = model.networkCounts();
        float[] reach = model.networkReach();
        float[] counted = days.sums(observed);
        List<Trial> trials = new ArrayList<>();
        for (int group = 0; group < GROUPS && counted.length >= GROUPS; group++) {
            float[] left = reach.clone();
            float[] seen = observed.clone();
            for (int k = 0; k < left.length; k++) {
                left[k] *= days.classOf()[k] % GROUPS == group ? 0 : 1;
                seen[k] *= days.classOf()[k] % GROUPS == group ? 0 : 1;
            }
            float[] level = NetworkLevel.of(model.axis(), model.calendar, seen, left);
            Vectors.scale(Vectors.sum(seen) / (Vectors.dot(level, left) + 1e-30), level);
            Vectors.multiply(level, reach, level);
            float[] estimated = days.sums(level);
            IntStream.iterate(group, d -> d < counted.length, d -> d + GROUPS)
                    .filter(d -> estimated[d] > 0)
                    .forEach(d -> trials.add(new Trial(counted[d], estimated[d])));
        }
        return trials;
    }

    /**
     * Some zones' departures, lost together for some days while the others were measured.
     *
     * @param zones how many, which are drawn from those near the given size
     * @param trips what each of them has in a day; 0 for any
     * @param before the fewest days before the span
     * @param after how many days after it were measured
     */
    public List<Trial> lostZones(int zones, double trips, int length, int before, int after, long seed) {
        MainEffects.ByDay all = model.departuresByDay();
        double[] likeness = Arrays.stream(all.counted())
                .mapToDouble(own -> Vectors.sum(own) / own.length)
                .map(size -> trips > 0 ? Math.min(size / trips, trips / size) : size)
                .toArray();
        int[] pool = Vectors.largest(likeness, Math.max(4 * zones, likeness.length / 2));
        int room = days.classes() - length - before + 1;
        SplittableRandom random = new SplittableRandom(seed);
        List<Trial> trials = new ArrayList<>();
        for (int n = 0; n < MOST_TRIALS && room > 0 && pool.length >= zones; n++) {
            int from = before + random.nextInt(room);
            double counted = 0;
            double estimated = 0;
            for (int zone : random.ints(0, pool.length)
                    .distinct()
                    .limit(zones)
                    .map(z -> pool[z])
                    .toArray()) {
                float[] counts = all.counted()[zone].clone();
                float[] usual = all.usual()[zone].clone();
                for (float[] series : List.of(counts, usual)) {
                    Arrays.fill(series, from, from + length, 0);
                    Arrays.fill(series, Math.min(series.length, from + length + after), series.length, 0);
                }
                double scale = (Vectors.sum(counts) + 1) / (Vectors.sum(usual) + 1);
                Vectors.scale(scale, usual);
                float[] trend = all.trend().effects(counts, usual);
                for (int d = from; d < from + length; d++) {
                    counted += all.counted()[zone][d];
                    estimated += scale * trend[d] * all.usual()[zone][d];
                }
            }
            if (estimated > 0) {
                trials.add(new Trial(counted, estimated));
            }
        }
        return trials;
    }

    /** The share by which so large a share of the trials were off at most; NaN without trials. */
    public static double within(List<Trial> trials, double share) {
        double[] misses = trials.stream()
                .mapToDouble(trial -> Math.abs(trial.counted() / trial.estimated() - 1))
                .sorted()
                .toArray();
        return misses.length == 0 ? Double.NaN : misses[Math.min(misses.length - 1, (int) (share * misses.length))];
    }
}
