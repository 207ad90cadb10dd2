package org.flowmend.core.completion.internal.estimate;

import java.util.Arrays;
import java.util.Objects;
import org.flowmend.core.completion.internal.evidence.Bounds;
import org.flowmend.core.completion.internal.interval.IntervalCalibration;
import org.flowmend.core.completion.internal.validation.MissingPattern;
import org.flowmend.core.internal.series.Shares;

/**
 * How far what {@link CellEstimates} adds to a cell may be off. With u added for lost records, the variance is that of a
 * negative binomial, {@code u + u^2 / shape}. A part of a known sum S has the multinomial's factor {@code 1 - u / S} on
 * it, and a withheld count has the variance below its bound.
 */
public final class CellErrors {
    /**
     * Withheld counts cannot be held out, so the error of their level is assumed. It moves a mean below the bound by this
     * share of the variance there.
     */
    private static final double WITHHELD_SHARED = 0.18;

    /** The part of a pair's shared error that is left in a part of a known sum, whose level is given. */
    private static final double SUM_SHARED = 0.5;

    private final CellEstimates cells;
    private final IntervalCalibration intervals;
    private final Shares guessed;
    private final float[] sure;
    private int pair = -1;

    /** {@code guessed} is 0 in the thinned spans whose share was estimated, and 1 elsewhere. */
    public CellErrors(CellEstimates cells, Shares guessed) {
        this.cells = cells;
        this.intervals = cells.situation.intervals();
        this.guessed = guessed;
        sure = new float[cells.open.length];
    }

    /** The standard deviation of the part of the error that moves with the cells around. */
    public double sharedSd(int k) {
        double lost = cells.gap[k] * intervals.shared(cells.pattern(k), k);
        double sums = (cells.control[k] + cells.halves[0][k] + cells.halves[1][k])
                * SUM_SHARED
                * intervals.shared(MissingPattern.PAIR, k);
        return lost + sums + shareSd(k) + WITHHELD_SHARED * (cells.isWithheld(k) ? withheldVariance(k) : 0);
    }

    /** A share that was estimated from the zone's expectation is as far off as that is, for the counts as well. */
    private double shareSd(int k) {
        if (cells.thinned[k] == 0) {
            return 0;
        }
        if (pair != cells.pair) {
            pair = cells.pair;
            Arrays.fill(sure, 1);
            guessed.apply(cells.origin(), cells.destination(), sure);
        }
        return (1 - sure[k]) * cells.rates[k] * cells.measured[k] * intervals.shared(MissingPattern.ZONE, k);
    }

    /** The standard deviation of the rest. */
    public double ownSd(int k) {
        double variance = variance(k);
        return Math.sqrt(Math.max(variance - Math.pow(sharedSd(k), 2), Math.min(variance, cells.added(k))));
    }

    private double variance(int k) {
        double shape = cells.exposure[k] > 0 ? cells.shapes[k] : intervals.shape(cells.pattern(k), cells.rates[k]);
        double free = cells.gap[k] + cells.thinned[k] + cells.control[k];
        double variance = free + free * free / shape + Math.pow(shareSd(k), 2);
        for (int side = 0; side < 2; side++) {
            double half = cells.halves[side][k];
            variance += half == 0 ? 0 : (half + half * half / shape) * Math.max(0, 1 - half / sum(side, k));
        }
        return variance + (cells.isWithheld(k) ? withheldVariance(k) : 0);
    }

    private double sum(int side, int k) {
        float[] trips = cells.apportionment.trips(side, side == 0 ? cells.origin() : cells.destination());
        return trips.length == 0 ? 0 : trips[k];
    }

    private double withheldVariance(int k) {
        return Objects.requireNonNull(cells.bounds).rows[k] * cells.table(k).variance(cells.rowMean(k));
    }

    /** The lower end of the 90% interval of what is to be added; never above the estimate. */
    public double low(int k) {
        return Math.max(0, Math.min(cells.added(k), point(k, false)));
    }

    /** The upper end; never below the estimate, nor above what the bounds and the known sums allow. */
    public double high(int k) {
        boolean limited = cells.gap[k] + cells.thinned[k] + cells.control[k] == 0;
        Bounds bounds = cells.bounds;
        double most =
                sum(0, k) + sum(1, k) + (bounds != null && cells.isWithheld(k) ? bounds.rows[k] * bounds.most[k] : 0);
        return Math.max(cells.added(k), Math.min(point(k, true), limited ? most : Double.POSITIVE_INFINITY));
    }

    private double point(int k, boolean upper) {
        double added = cells.added(k);
        if (added == 0) {
            return 0;
        }
        if (cells.exposure[k] == 0) {
            return intervals.of(cells.pattern(k), cells.rates[k], k).point(added, upper);
        }
        if (cells.withheld[k] == added && Objects.requireNonNull(cells.bounds).rows[k] == 1) {
            return upper
                    ? cells.table(k).high(cells.rowMean(k))
                    : cells.table(k).low(cells.rowMean(k));
        }
        double variance = variance(k);
        double point = IntervalCalibration.nearest(added * added / Math.max(1e-9, variance - added))
                .point(added, upper);
        return variance >= added ? point : Math.rint(added + (point - added) * Math.sqrt(variance / added));
    }
}
