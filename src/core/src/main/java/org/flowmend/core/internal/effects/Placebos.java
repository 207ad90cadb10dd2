package org.flowmend.core.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Each of these fits the smoother anew. */
    private static final int MOST_NETWORK_TRIALS = 30;

    /** What a hidden span counted, and what was estimated of it. */
    public record Trial(double counted, double estimated) {
        boolean isMade() {
            return estimated > 0;
        }

        /** The log of their ratio, which half a trip on both keeps finite. */
        public double miss() {
            return Math.log((counted + 0.5) / (estimated + 0.5));
        }
    }

    private final MainEffects model;
    private final Cycle days;

    public Placebos(MainEffects model) {
        this.model = model;
        days = Calendar.days(model.axis());
    }

    /** The whole network by day, estimated without the days that a test picks. */
    private float[] without(IntPredicate hidden) {
        float[] left = model.networkReach().clone();
        float[] seen = model.networkCounts().clone();
        for (int k = 0; k < left.length; k++) {
            left[k] *= hidden.test(days.classOf()[k]) ? 0 : 1;
            seen[k] *= hidden.test(days.classOf()[k]) ? 0 : 1;
        }
        if (Vectors.sum(seen) == 0) {
            return new float[days.classes()];
        }
        float[] level = NetworkLevel.of(model.axis(), Calendar.learnt(model.drivers, 1, seen, left), seen, left);
        Vectors.scale(Vectors.sum(seen) / Vectors.dot(level, left), level);
        Vectors.multiply(level, model.networkReach(), level);
        return days.sums(level);
    }

    private Trial network(float[] estimated, int from, int to) {
        return new Trial(
                Vectors.sum(Arrays.copyOfRange(days.sums(model.networkCounts()), from, to)),
                Vectors.sum(Arrays.copyOfRange(estimated, from, to)));
    }

    /** Each day of the whole network, lost. */
    public List<Trial> lostDays() {
        return IntStream.range(0, days.classes() < GROUPS ? 0 : GROUPS)
                .boxed()
                .flatMap(group -> {
                    float[] estimated = without(day -> day % GROUPS == group);
                    return IntStream.iterate(group, d -> d < days.classes(), d -> d + GROUPS)
                            .mapToObj(d -> network(estimated, d, d + 1));
                })
                .filter(Trial::isMade)
                .toList();
    }

    /** The whole network, lost for some days after which so many more were measured. */
    public Trial lostNetwork(int from, int length, int after) {
        return network(
                without(day -> day >= from && (day < from + length || day >= from + length + after)),
                from,
                from + length);
    }

    /** The same at other times, all before a day. */
    public List<Trial> lostNetworks(int length, int after, int before) {
        return starts(length, before)
                .mapToObj(from -> lostNetwork(from, length, after))
                .filter(Trial::isMade)
                .toList();
    }

    /** Forecasts of the network's days that all end before a day: for each day ahead, the trials. */
    public List<List<Trial>> forecasts(int length, int before) {
        List<List<Trial>> byLead =
                Stream.<List<Trial>>generate(ArrayList::new).limit(length).toList();
        starts(length, before).forEach(from -> {
            float[] estimated = without(day -> day >= from);
            IntStream.range(0, length)
                    .forEach(lead -> Stream.of(network(estimated, from + lead, from + lead + 1))
                            .filter(Trial::isMade)
                            .forEach(byLead.get(lead)::add));
        });
        return byLead;
    }

    /** Each has a week before it, or half of the days where there are fewer than two weeks. */
    private static IntStream starts(int length, int before) {
        int first = Math.max(1, Math.min(7, before / 2));
        int step = Math.max(1, (before - length - first) / MOST_NETWORK_TRIALS);
        return IntStream.iterate(before - length, from -> from >= first, from -> from - step - (step % 7 == 0 ? 1 : 0));
    }

    /** Some zones' departures, lost for some days while the others were measured; so many days after that were too. */
    public Trial lostZones(int[] zones, int from, int length, int after) {
        MainEffects.ByDay all = model.departuresByDay();
        double counted = 0;
        double estimated = 0;
        for (int zone : zones) {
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
        return new Trial(counted, estimated);
    }

    /**
     * The same for zones and times drawn at random.
     *
     * @param trips about what each zone should have in a day; 0 for the busier half
     * @param before the fewest days before the span
     */
    public List<Trial> lostZones(int zones, double trips, int length, int before, int after, long seed) {
        double[] likeness = Arrays.stream(model.departuresByDay().counted())
                .mapToDouble(own -> Vectors.sum(own) / own.length)
                .map(size -> trips > 0 ? Math.min(size / trips, trips / size) : size)
                .toArray();
        int[] pool = Vectors.largest(likeness, Math.max(4 * zones, likeness.length / (trips > 0 ? 3 : 2)));
        int room = days.classes() - length - before + 1;
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, room > 0 && pool.length >= zones ? MOST_TRIALS : 0)
                .mapToObj(n -> lostZones(
                        random.ints(0, pool.length)
                                .distinct()
                                .limit(zones)
                                .map(z -> pool[z])
                                .toArray(),
                        before + random.nextInt(room),
                        length,
                        after))
                .filter(Trial::isMade)
                .toList();
    }

    /** The {@link Trial#miss} that so large a share of the trials stayed within; NaN without trials. */
    public static double within(List<Trial> trials, double share) {
        double[] misses = trials.stream()
                .mapToDouble(trial -> Math.abs(trial.miss()))
                .sorted()
                .toArray();
        return misses.length == 0 ? Double.NaN : misses[Math.min(misses.length - 1, (int) (share * misses.length))];
    }
}
