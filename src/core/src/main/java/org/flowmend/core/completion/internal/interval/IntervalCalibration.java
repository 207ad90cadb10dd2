package org.flowmend.core.completion.internal.interval;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.completion.internal.validation.HeldOutCell;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.completion.internal.validation.Stratum;

/**
 * The 90% intervals. For each stratum it takes the narrowest negative binomial that holds 90% of the held-out counts;
 * a stratum with few of them borrows from the neighbouring sizes.
 */
public final class IntervalCalibration {
    private static final double COVERAGE = 0.905;
    private static final int ENOUGH = 300;
    private static final int TOO_FEW = 30;
    /** From the narrowest to the widest. */
    private static final List<NegativeBinomial> CHOICES = IntStream.range(0, 38)
            .mapToObj(i -> new NegativeBinomial(i < 10 ? 1e5 / Math.pow(1.8, i) : 300 / Math.pow(1.3, i - 10)))
            .toList();

    private static final NegativeBinomial UNCHECKED = new NegativeBinomial(2);
    private static final NegativeBinomial UNCHECKED_ZONE = new NegativeBinomial(0.5);

    private final Map<MissingPattern, NegativeBinomial[]> chosen = new EnumMap<>(MissingPattern.class);

    public IntervalCalibration(List<HeldOutCell> heldOut) {
        Map<Stratum, List<HeldOutCell>> strata = heldOut.stream().collect(Collectors.groupingBy(Stratum::of));
        for (MissingPattern pattern : MissingPattern.values()) {
            NegativeBinomial[] byBand = new NegativeBinomial[Stratum.BANDS];
            for (int band = 0; band < byBand.length; band++) {
                List<HeldOutCell> near = near(strata, List.of(pattern), band);
                if (near.size() < TOO_FEW && pattern != MissingPattern.ALL_TIME) {
                    near = near(
                            strata, List.of(MissingPattern.PAIR, MissingPattern.ZONE, MissingPattern.NETWORK), band);
                }
                byBand[band] = near.size() >= TOO_FEW
                        ? narrowest(near)
                        : pattern == MissingPattern.ALL_TIME ? UNCHECKED_ZONE : UNCHECKED;
            }
            chosen.put(pattern, byBand);
        }
    }

    private static List<HeldOutCell> near(
            Map<Stratum, List<HeldOutCell>> strata, List<MissingPattern> patterns, int band) {
        List<HeldOutCell> near = new ArrayList<>();
        for (int reach = 0; reach < Stratum.BANDS && near.size() < ENOUGH; reach++) {
            for (MissingPattern pattern : patterns) {
                near.addAll(strata.getOrDefault(new Stratum(pattern, band + reach), List.of()));
                near.addAll(strata.getOrDefault(new Stratum(pattern, reach == 0 ? -1 : band - reach), List.of()));
            }
        }
        return near;
    }

    private static NegativeBinomial narrowest(List<HeldOutCell> samples) {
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

    private static double coverage(List<HeldOutCell> samples, NegativeBinomial own) {
        double inside = 0;
        double all = 0;
        for (HeldOutCell sample : samples) {

            boolean holds = own.low(sample.estimate()) <= sample.truth()
                    && sample.truth() <= Math.max(sample.estimate(), own.high(sample.estimate()));
            inside += holds ? sample.weight() : 0;
            all += sample.weight();
        }
        return inside / all;
    }

    public NegativeBinomial of(MissingPattern pattern, double estimate) {
        return Objects.requireNonNull(chosen.get(pattern))[Stratum.band(estimate)];
    }
}
