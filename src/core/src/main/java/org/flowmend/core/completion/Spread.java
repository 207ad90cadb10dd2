package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The 90% intervals. For each stratum it takes the narrowest negative binomial that holds 90% of the held-out counts;
 * a stratum with few of them borrows from the neighbouring sizes.
 */
final class Spread {
    private static final double COVERAGE = 0.905;
    private static final int ENOUGH = 300;
    private static final int TOO_FEW = 30;
    /** From the narrowest to the widest. */
    private static final List<NegativeBinomial> CHOICES = IntStream.range(0, 38)
            .mapToObj(i -> new NegativeBinomial(i < 10 ? 1e5 / Math.pow(1.8, i) : 300 / Math.pow(1.3, i - 10)))
            .toList();

    private static final NegativeBinomial UNCHECKED = new NegativeBinomial(2);
    private static final NegativeBinomial UNCHECKED_ZONE = new NegativeBinomial(0.5);

    private final Map<Loss, NegativeBinomial[]> chosen = new EnumMap<>(Loss.class);

    Spread(List<Sample> heldOut) {
        Map<Stratum, List<Sample>> strata = heldOut.stream().collect(Collectors.groupingBy(Stratum::of));
        for (Loss loss : Loss.values()) {
            NegativeBinomial[] byBand = new NegativeBinomial[Stratum.BANDS];
            for (int band = 0; band < byBand.length; band++) {
                List<Sample> near = near(strata, List.of(loss), band);
                if (near.size() < TOO_FEW && loss != Loss.ALL_TIME) {
                    near = near(strata, List.of(Loss.PAIR, Loss.ZONE, Loss.NETWORK), band);
                }
                byBand[band] =
                        near.size() >= TOO_FEW ? narrowest(near) : loss == Loss.ALL_TIME ? UNCHECKED_ZONE : UNCHECKED;
            }
            chosen.put(loss, byBand);
        }
    }

    private static List<Sample> near(Map<Stratum, List<Sample>> strata, List<Loss> losses, int band) {
        List<Sample> near = new ArrayList<>();
        for (int reach = 0; reach < Stratum.BANDS && near.size() < ENOUGH; reach++) {
            for (Loss loss : losses) {
                near.addAll(strata.getOrDefault(new Stratum(loss, band + reach), List.of()));
                near.addAll(strata.getOrDefault(new Stratum(loss, reach == 0 ? -1 : band - reach), List.of()));
            }
        }
        return near;
    }

    private static NegativeBinomial narrowest(List<Sample> samples) {
        int from = 0;
        int to = CHOICES.size() - 1;
        while (from < to) {
            int middle = (from + to) / 2;
            if (coverage(samples, CHOICES.get(middle)) >= COVERAGE) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return CHOICES.get(from);
    }

    private static double coverage(List<Sample> samples, NegativeBinomial own) {
        double inside = 0;
        double all = 0;
        for (Sample sample : samples) {

            boolean holds = own.low(sample.estimate()) <= sample.truth()
                    && sample.truth() <= Math.max(sample.estimate(), own.high(sample.estimate()));
            inside += holds ? sample.weight() : 0;
            all += sample.weight();
        }
        return inside / all;
    }

    NegativeBinomial of(Loss loss, double estimate) {
        return Objects.requireNonNull(chosen.get(loss))[Stratum.band(estimate)];
    }
}
