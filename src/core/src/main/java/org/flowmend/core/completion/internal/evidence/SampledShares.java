package org.flowmend.core.completion.internal.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.gaps.Mask;
import org.flowmend.core.internal.effects.Level;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.Shares;

/**
 * The share of the trips that a feed sees, judged from control totals: a share by origin times a share by destination,
 * each constant within a total. They are fitted by Furness's method (iterative proportional fitting) and shrunk towards
 * the zone's share over all its totals.
 */
public final class SampledShares {
    /** The shares only weigh the fit, and the totals are met exactly afterwards, so a few turns are enough. */
    private static final int TURNS = 4;

    /** The number of trips at which a total's own share is believed by half against its zone's. */
    private static final double PRIOR = 30;

    /** Where gaps hold an estimate, a total that needs no more than this share on top of it is put down to the gaps. */
    private static final double DOUBT = 0.6;

    /** A share stays above this, so that a total without any count keeps an exposure. */
    private static final double LEAST = 1e-4;

    private SampledShares() {}

    /**
     * Estimates the shares.
     *
     * @param level what the feed would count with nothing lost
     * @param open the time that was not closed
     */
    public static Shares shares(Feed feed, Level level, Mask open, List<Margin> margins) {
        double[] shares = new double[margins.size()];
        Arrays.fill(shares, 1);
        double[][][] counted =
                sums(feed, (pair, none) -> Arrays.fill(none, 0), open, painted(feed, margins, shares), true);
        double[][][] visible = sums(feed, level, open, painted(feed, margins, shares), false);
        boolean[] sampled = new boolean[margins.size()];
        for (int m = 0; m < shares.length; m++) {
            Margin margin = margins.get(m);
            double seen = margin.sum(visible);
            sampled[m] = margin.trips() > seen + DOUBT * (seen - margin.sum(counted));
            shares[m] = sampled[m] ? Math.sqrt(Math.max(LEAST, seen / margin.trips())) : 1;
        }
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            double[][][] scaled = sums(feed, level, open, painted(feed, margins, shares), false);
            double[][] byZone = new double[2][feed.zones()];
            List<Integer> own = new ArrayList<>();
            for (int m = 0; m < shares.length; m++) {
                Margin margin = margins.get(m);
                if (margin.side() == turn % 2) {
                    byZone[0][margin.zone()] += margin.sum(scaled);
                    byZone[1][margin.zone()] += margin.trips();
                    own.add(m);
                }
            }
            for (int m : own) {
                Margin margin = margins.get(m);
                double usual = byZone[0][margin.zone()] / (byZone[1][margin.zone()] + 1e-9);
                double share = (margin.sum(scaled) + PRIOR * usual) / (margin.trips() + PRIOR);
                shares[m] = sampled[m] ? Math.max(LEAST, Math.min(1, share)) : 1;
            }
        }
        return painted(feed, margins, shares);
    }

    /** Where totals overlap, the shorter one counts. */
    private static Shares painted(Feed feed, List<Margin> margins, double[] shares) {
        float[][][] sides = new float[2][feed.zones()][0];
        IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingInt(
                        m -> margins.get(m).from() - margins.get(m).to()))
                .forEach(m -> {
                    Margin margin = margins.get(m);
                    float[][] side = sides[margin.side()];
                    side[margin.zone()] =
                            side[margin.zone()].length == 0 ? Vectors.ones(feed.slots()) : side[margin.zone()];
                    Arrays.fill(side[margin.zone()], margin.from(), margin.to(), (float) shares[m]);
                });
        return Shares.ofEnds(sides[0], sides[1]);
    }

    /** By side, zone and slot: the counts and the level of what was lost, each over the share of its other end. */
    private static double[][][] sums(Feed feed, Level level, Mask open, Shares shares, boolean published) {
        double[][][] sums = new double[2][feed.zones()][feed.slots()];
        float[] values = new float[feed.slots()];
        float[] exposure = new float[feed.slots()];
        float[] means = new float[feed.slots()];
        float[] time = new float[feed.slots()];
        float[] from = new float[feed.slots()];
        float[] to = new float[feed.slots()];
        for (int p = 0; p < feed.pairs(); p++) {
            int i = feed.counts().origin(p);
            int j = feed.counts().destination(p);
            if (published) {
                feed.readPublished(p, values, exposure);
            } else {
                feed.read(p, values, exposure);
            }
            level.read(p, means);
            open.fill(i, j, time);
            Arrays.fill(from, 1);
            Arrays.fill(to, 1);
            shares.applyOrigin(i, from);
            shares.applyDestination(j, to);
            for (int k = 0; k < values.length; k++) {
                float visible = values[k] + Math.max(0, time[k] - exposure[k]) * means[k];
                sums[0][i][k] += visible / to[k];
                sums[1][j][k] += visible / from[k];
            }
        }
        return sums;
    }
}
