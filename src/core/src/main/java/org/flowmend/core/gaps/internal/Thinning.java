package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.Span;

/**
 * Tells a thinned feed from a real dip. Records are lost without regard to who travelled, so a thinned zone keeps the
 * same share in every hour and with every partner, while the other zones carry on, and afterwards it is as it was. A
 * holiday, an event or a closed street changes the mix.
 */
final class Thinning {
    /** In robust standard deviations of the zone's own log ratio: from these a dip is suspect, reported, and sure. */
    private static final double SUSPECT = 3;

    private static final double REPORTED = 4.5;
    private static final double SURE = 5;

    /** Real dips are mostly shallow, so one that keeps more than this share must be three times as unusual. */
    private static final double SHALLOW = 0.55;

    /** The depth must be so many times the unevenness of the share, and the days beside it within this part of it. */
    private static final double EVEN = 3;

    private static final double FLANK = 0.35;

    /** Fewer trips can be one group that stayed at home. */
    private static final double LEAST_LOST = 50;

    /** A zone with so many silences, and other dips at least half as unusual, is prone to them: its bikes run out, or its street is often shut. */
    private static final int PRONE = 2;

    /** The variance of small counts over their mean that is put down to chance, and the count at which a ratio is sure. */
    private static final double DISPERSION = 1.5;

    private static final double SURE_COUNT = 10;

    /** The fewest other zones from which unrest can be told. */
    private static final int FEWEST_WITNESSES = 5;

    /** How many of the busiest zones show whether a time was unusual everywhere. */
    private static final int WITNESSES = 60;

    private final CountSeries data;
    private final Level level;
    private final ZoneSeries all;
    private final Map<Integer, Series> witnesses = new LinkedHashMap<>();

    Thinning(CountSeries data, Level level, ZoneSeries all) {
        this.data = data;
        this.level = level;
        this.all = all;
        double[] sizes = IntStream.range(0, data.zones())
                .mapToDouble(z -> Vectors.sum(all.of(z, Side.BOTH).observed))
                .toArray();
        for (int zone : Vectors.largest(sizes, WITNESSES)) {
            witnesses.put(zone, all.of(zone, Side.BOTH));
        }
    }

    private record Dip(Side side, Series series, Run run, double deviations) {
        /** Minus the log of the share that was kept. */
        double depth() {
            return -series.logRatio(run);
        }
    }

    /** The dips that the model should be fitted without. */
    List<Span> suspects(int zone) {
        return dips(zone).stream()
                .map(dip -> dip.side().span(zone, dip.run(), data.axis(), 0))
                .toList();
    }

    /** A dip of both directions is one of a single direction when the other kept most of its trips. */
    private List<Dip> dips(int zone) {
        List<Dip> dips = new ArrayList<>();
        Series leaving = all.of(zone, Side.LEAVING);
        Series arriving = all.of(zone, Side.ARRIVING);
        for (Side side : Side.values()) {
            Series series = side == Side.BOTH ? all.of(zone, side) : side == Side.LEAVING ? leaving : arriving;
            for (Run run : Dips.find(series)) {
                double out = leaving.logRatio(run);
                double in = arriving.logRatio(run);
                double noise = Math.sqrt(1 / (leaving.observed(run) + 1) + 1 / (arriving.observed(run) + 1));
                boolean lopsided = Math.abs(out - in) > Math.max(3 * noise, -0.5 * Math.min(out, in));
                boolean fits = side == Side.BOTH ? !lopsided : lopsided && (side == Side.LEAVING) == (out < in);
                if (fits
                        && series.days(run) <= ZoneDetector.LONGEST_OUTAGE_DAYS
                        && dips.stream().noneMatch(dip -> dip.run().overlaps(run))) {
                    double deviations = -series.logRatio(run) / Dips.spread(series, run);
                    if (deviations >= SUSPECT) {
                        dips.add(new Dip(side, series, run, deviations));
                    }
                }
            }
        }
        return dips;
    }

    /**
     * Judges a zone's dips.
     *
     * @param silences how many silences the zone had besides
     * @param diverted whether others gained so many trips in a run
     */
    List<Finding> judge(int zone, long silences, BiPredicate<Run, Double> diverted) {
        List<Dip> dips =
                dips(zone).stream().filter(dip -> dip.deviations() >= REPORTED).toList();
        List<Finding> findings = new ArrayList<>();
        for (Dip dip : dips) {
            Run run = dip.run();
            double lost = dip.series().expected(run) - dip.series().observed(run);
            long others = silences
                    + dips.stream()
                            .filter(other -> other.deviations() >= dip.deviations() / 2)
                            .count()
                    - 1;
            Verdict verdict = lost < LEAST_LOST || others >= PRONE || !looksThinned(zone, dip)
                    ? Verdict.UNCERTAIN
                    : diverted.test(run, lost) ? Verdict.DIVERTED : Verdict.THINNED;
            findings.add(new Finding(
                    dip.side().span(zone, run, data.axis(), Dips.share(dip.series(), run)), verdict, lost));
        }
        return findings;
    }

    /** A flank that was not measured is NaN, and fails: the zone may never have come back. */
    private boolean looksThinned(int zone, Dip dip) {
        double flank = Math.min(Dips.flank(dip.series(), dip.run(), false), Dips.flank(dip.series(), dip.run(), true));
        double needed = dip.depth() < Math.log(1 / SHALLOW) ? 3 * SURE : SURE;
        return flank > -FLANK * dip.depth()
                && dip.deviations() / unrest(zone, dip.run()) >= needed
                && dip.depth() >= EVEN * unevenness(zone, dip);
    }

    /** How many times further than usual the other zones strayed from their expectation in a run; at least 1. */
    private double unrest(int zone, Run run) {
        double[] deviations = witnesses.entrySet().stream()
                .filter(other -> other.getKey() != zone && other.getValue().expected(run) >= Silences.ENOUGH)
                .mapToDouble(other -> Math.abs(other.getValue().logRatio(run)) / Dips.spread(other.getValue(), run))
                .sorted()
                .toArray();
        return deviations.length < FEWEST_WITNESSES
                ? 1
                : Math.max(1, deviations[deviations.length / 2] / Dips.NORMAL_MAD);
    }

    /** The standard deviation, beyond chance, of the share that was kept, over the slots and over the partners. */
    private double unevenness(int zone, Dip dip) {
        Run run = dip.run();
        Span span = dip.side().span(zone, run, data.axis(), 0);
        float[] values = new float[data.slots()];
        float[] measured = new float[data.slots()];
        float[] means = new float[data.slots()];
        float[] observed = new float[data.zones()];
        float[] expected = new float[data.zones()];
        for (int p = 0; p < data.pairs(); p++) {
            int i = data.counts().origin(p);
            int j = data.counts().destination(p);
            if (span.holds(i, j)) {
                data.read(p, values, measured);
                level.read(p, means);
                for (int k = run.from(); k < run.to(); k++) {
                    observed[i + j - zone] += values[k];
                    expected[i + j - zone] += means[k] * measured[k];
                }
            }
        }
        return Math.hypot(
                excess(
                        Arrays.copyOfRange(dip.series().observed, run.from(), run.to()),
                        Arrays.copyOfRange(dip.series().expected, run.from(), run.to())),
                excess(observed, expected));
    }

    private static double excess(float[] observed, float[] expected) {
        double share = Vectors.sum(observed) / Vectors.sum(expected);
        double squares = 0;
        double sum = 1e-9;
        for (int i = 0; i < observed.length; i++) {
            double mean = share * expected[i];
            squares += (Math.pow(observed[i] - mean, 2) - DISPERSION * mean) / (mean + SURE_COUNT);
            sum += mean * mean / (mean + SURE_COUNT);
        }
        return Math.sqrt(Math.max(0, squares / sum));
    }
}
