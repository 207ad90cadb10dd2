package org.flowmend.core.completion.internal.evidence;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.internal.effects.Level;

/**
 * Stands in for withheld counts with their mean below the bound. The level and the counts' dispersion are the maximum
 * of the censored likelihood, found by expectation maximisation (Dempster, Laird and Rubin, 1977). Nothing is stored by
 * cell: a pair's values are made from the level when they are read.
 */
public final class Imputation {
    /** After so many rounds the imputed total moves by under half a percent a round. */
    private static final int ROUNDS = 5;

    /** The dispersion to start from: one trip in five or so is made in company, and a mean is known to a third. */
    private static final double FIRST_GROUPS = 0.4;

    private static final double FIRST_SPREAD = 0.1;

    /** Only rows whose mean is below so many times the bound say how small counts vary. */
    private static final int NEAR = 3;

    /** How many cells, about, choose the dispersion. */
    private static final int MOST_CELLS = 40_000;

    private final Evidence.Suppressed suppressed;
    private final Feed published;
    private final Level level;
    private final CensoredCounts counts;

    private Imputation(Evidence.Suppressed suppressed, Feed published, Level level, CensoredCounts counts) {
        this.suppressed = suppressed;
        this.published = published;
        this.level = level;
        this.counts = counts;
    }

    /** Fits a model to a feed in turns, starting from what the published counts alone imply. */
    public static Imputation fitted(Feed feed, Evidence.Suppressed suppressed, Function<Feed, Level> model) {
        CensoredCounts counts =
                new CensoredCounts(FIRST_GROUPS, FIRST_SPREAD, Bounds.publishesZeros(feed, suppressed) ? 1 : 0);
        Level level = behind(model.apply(feed), feed, suppressed, counts);
        for (int round = 0; round < ROUNDS; round++) {
            level = model.apply(feed.imputing(new Imputation(suppressed, feed, level, counts)));
            counts = new Imputation(suppressed, feed, level, counts).likeliest();
        }
        return new Imputation(suppressed, feed, level, counts);
    }

    /** The level that would give the level of the published counts, once the small ones are withheld. */
    private static Level behind(Level published, Feed feed, Evidence.Suppressed suppressed, CensoredCounts counts) {
        return (pair, means) -> {
            published.read(pair, means);
            Bounds bounds = new Bounds(suppressed, feed.axis());
            if (bounds.read(feed.counts().origin(pair), feed.counts().destination(pair))) {
                for (int k = 0; k < means.length; k++) {
                    if (bounds.rows[k] > 0) {
                        means[k] = bounds.parts[k] * counts.upTo(bounds.most[k]).meanBehind(means[k] / bounds.parts[k]);
                    }
                }
            }
        };
    }

    public CensoredCounts counts() {
        return counts;
    }

    public Bounds bounds() {
        return new Bounds(suppressed, published.axis());
    }

    /** Takes a cell with withheld rows, and the mean of each. */
    private interface Withheld {
        void at(int slot, float rows, CensoredCounts.Table table, float mean);
    }

    private void forEach(int pair, float[] exposure, Withheld action) {
        Bounds bounds = bounds();
        if (bounds.read(published.counts().origin(pair), published.counts().destination(pair))) {
            float[] means = new float[exposure.length];
            level.read(pair, means);
            CensoredCounts.Table table = null;
            for (int k = 0, most = -1; k < means.length; k++) {
                if (bounds.rows[k] > 0 && exposure[k] > 0) {
                    if (table == null || bounds.most[k] != most) {
                        most = bounds.most[k];
                        table = counts.upTo(most);
                    }
                    action.at(k, bounds.rows[k], table, means[k] * exposure[k] / bounds.parts[k]);
                }
            }
        }
    }

    /** Adds the means of a pair's withheld counts. */
    void add(int pair, float[] values, float[] exposure) {
        forEach(pair, exposure, (k, rows, table, mean) -> values[k] += rows * table.mean(mean));
    }

    /** Adds random draws of a pair's withheld counts, which vary as the true ones do, and gives their slots. */
    public BitSet draw(int pair, float[] values, float[] exposure, IntPredicate wanted, SplittableRandom random) {
        BitSet drawn = new BitSet();
        forEach(pair, exposure, (k, rows, table, mean) -> {
            if (wanted.test(k)) {
                values[k] += (rows - 1) * table.mean(mean) + table.draw(mean, random.nextDouble());
                drawn.set(k);
            }
        });
        return drawn;
    }

    /** A cell's rows: so many withheld below a bound, and so many published with a mean count. */
    private record Cell(float mean, float withheld, int most, float published, float count, float weight) {}

    /** The dispersion under which the level makes the counts and the bounds likeliest. */
    private CensoredCounts likeliest() {
        List<Cell> cells = sample();
        CensoredCounts best = counts;
        double most = logLikelihood(cells, best);
        for (double step : new double[] {2, 1.3}) {
            for (double[] move : new double[][] {{step, 1}, {1 / step, 1}, {1, step}, {1, 1 / step}}) {
                CensoredCounts other = new CensoredCounts(best.groups * move[0], best.spread * move[1], best.least);
                double likelihood = logLikelihood(cells, other);
                if (likelihood > most) {
                    most = likelihood;
                    best = other;
                }
            }
        }
        return best;
    }

    /** The cells of the pairs with a bound; those with a count are rarer and say more, so more of them are taken. */
    private List<Cell> sample() {
        FlowCounts listed = published.counts();
        double ofAll = Math.min(1, MOST_CELLS / ((double) listed.pairs() * listed.slots()));
        double ofCounted = Math.min(1, MOST_CELLS / (listed.first(listed.pairs()) + 1.0));
        double bound = Math.max(
                suppressed.absentBelow(),
                1 + suppressed.most().total() / Math.max(1, suppressed.rows().total()));
        SplittableRandom random = new SplittableRandom(1);
        Bounds bounds = bounds();
        float[] values = new float[listed.slots()];
        float[] exposure = new float[listed.slots()];
        float[] means = new float[listed.slots()];
        List<Cell> cells = new ArrayList<>();
        for (int p = 0; p < listed.pairs(); p++) {
            if (bounds.read(listed.origin(p), listed.destination(p))) {
                published.readPublished(p, values, exposure);
                level.read(p, means);
                for (int k = 0; k < values.length; k++) {
                    double chance = values[k] > 0 ? ofCounted : ofAll;
                    if (exposure[k] > 0
                            && means[k] * exposure[k] / bounds.parts[k] < NEAR * bound
                            && random.nextDouble() < chance) {
                        float rows = bounds.published(k);
                        cells.add(new Cell(
                                Math.max(1e-9f, means[k] * exposure[k] / bounds.parts[k]),
                                bounds.rows[k],
                                bounds.most[k],
                                rows,
                                rows > 0 ? values[k] / rows : 0,
                                (float) (1 / chance)));
                    }
                }
            }
        }
        return cells;
    }

    private static double logLikelihood(List<Cell> cells, CensoredCounts counts) {
        double sum = 0;
        for (Cell cell : cells) {
            sum += cell.withheld() > 0
                    ? cell.weight() * cell.withheld() * counts.upTo(cell.most()).logChance(cell.mean())
                    : 0;
            sum += cell.published() > 0
                    ? cell.weight() * cell.published() * counts.logChance(cell.mean(), cell.count())
                    : 0;
        }
        return sum;
    }
}
