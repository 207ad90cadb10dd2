package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds zones that fail together, though none may show it alone: an operator's, or a region's. In each window the zones
 * are taken for a mixture of sound ones and of some that share one other ratio, and the mixture's likelihood ratio says
 * how unlikely that is (Xie and Siegmund, 2013, "Sequential multi-sensor change-point detection").
 */
final class Groups {
    /** A window is looked at when so many zones are so far off in one direction. */
    static final int FEWEST = 3;

    private static final double OFF = 2.5;

    /** The log likelihood ratios from which a group is told of, and is sure: chances of one in 3 million and in 500 million. */
    private static final double TOLD = 15;

    private static final double SURE = 20;

    /** Kinds of zones differ by less than this between any two days. */
    private static final double LEAST_RATIO = 1.25;

    /** The odds at which a zone is counted in. */
    private static final double MEMBER = 4;

    private final Ledger ledger;
    private final Expectation expectation;
    private final Noise noise;
    private final int[] zones;

    Groups(Ledger ledger, Expectation expectation, Noise noise) {
        this.ledger = ledger;
        this.expectation = expectation;
        this.noise = noise;
        zones = ledger.ofKind(Place.Kind.ZONE);
    }

    static boolean isSure(Scan.Suspect group) {
        return group.deviation() * group.deviation() / 2 >= SURE;
    }

    List<Scan.Suspect> find(Workers workers) {
        List<Scan.Suspect> found = new ArrayList<>();
        Map<Integer, List<Series>> byWidth = new HashMap<>();
        for (int length : noise.lengths) {
            if (zones.length > FEWEST && 4 * length >= ledger.axis.slotsPerDay()) {
                byWidth.keySet().removeIf(width -> width != expectation.width(length));
                List<Series> all = byWidth.computeIfAbsent(expectation.width(length), width -> series(zones, length));
                List<Run> runs = new ArrayList<>();
                Scan.grid(length, ledger.axis.size()).forEach(runs::add);
                workers.map(
                                runs.size(),
                                r -> Stream.of(false, true)
                                        .map(above -> weigh(zones, all, runs.get(r), above))
                                        .filter(Objects::nonNull)
                                        .toList())
                        .forEach(found::addAll);
            }
        }
        return found;
    }

    private List<Series> series(int[] places, int length) {
        return Arrays.stream(places)
                .mapToObj(place -> expectation.series(ledger, place, length))
                .toList();
    }

    /** What is left of a group. */
    Scan.@Nullable Suspect weigh(int[] places, Run run, boolean above) {
        return weigh(places, series(places, run.length()), run, above);
    }

    private Scan.@Nullable Suspect weigh(int[] places, List<Series> all, Run run, boolean above) {
        double[] own = new double[places.length];
        Arrays.setAll(own, z -> noise.deviation(places[z], all.get(z), run));
        int[] off = IntStream.range(0, own.length)
                .filter(z -> above ? own[z] >= OFF : own[z] <= -OFF)
                .toArray();
        if (off.length < FEWEST) {
            return null;
        }
        double ratio = Math.max(
                SilentRuns.STRAGGLERS / 3,
                Noise.median(Arrays.stream(off).mapToDouble(z -> all.get(z).ratio(run)), 1));
        if (Math.abs(Math.log(ratio)) < Math.log(LEAST_RATIO)) {
            return null;
        }
        double[] logOdds = new double[own.length];
        for (int z = 0; z < own.length; z++) {
            double with = noise.deviation(
                    all.get(z).observed(run), ratio * all.get(z).expected(run), noise.spread(places[z], run.length()));
            boolean fits = Math.abs(with) <= 3 || (all.get(z).observed(run) == 0 && ratio < SilentRuns.STRAGGLERS);
            logOdds[z] = fits ? (own[z] * own[z] - with * with) / 2 : Double.NEGATIVE_INFINITY;
        }
        double share = (double) off.length / (zones.length + 1);
        double prior = Math.log(share / (1 - share));
        int[] members = IntStream.range(0, own.length)
                .filter(z -> logOdds[z] + prior >= Math.log(MEMBER))
                .toArray();
        double[] gains = Arrays.stream(members)
                .mapToDouble(z -> logOdds[z] + Math.log(share))
                .sorted()
                .toArray();
        double score = Arrays.stream(gains).sum() + (zones.length - members.length) * Math.log(1 - share);
        // The worst zone chose the window and the ratio, so the others must bear it out.
        return members.length < FEWEST || score - gains[gains.length - 1] < TOLD
                ? null
                : new Scan.Suspect(
                        Arrays.stream(members).map(z -> places[z]).toArray(),
                        run,
                        false,
                        (above ? 1 : -1) * Math.sqrt(2 * score));
    }
}
