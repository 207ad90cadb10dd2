package org.flowmend.core.completion.internal.cp;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.core.internal.linalg.Dense;
import org.flowmend.core.urban.UrbanSimilarity;

/** A matrix P whose {@code |P F|} is penalised for a factor F: the paper's U and To, or their corrections. */
interface Penalty {
    double[][] apply(double[][] factor);

    double[][] applyTransposed(double[][] factor);

    /** About the diagonal of {@code P'P}, for the preconditioner. */
    double diagonal();

    /** U itself. */
    static Penalty urbanPrinted(UrbanSimilarity similarity) {
        return of(similarity::times, similarity::times, 1);
    }

    /** The identity less U with its rows normalised: how far each zone is from the mean of its likes. */
    static Penalty urbanDifference(UrbanSimilarity similarity, int zones) {
        double[][] ones = new double[zones][];
        Arrays.fill(ones, new double[] {1});
        double[][] sums = similarity.times(ones);
        UnaryOperator<double[][]> normalised = factor -> IntStream.range(0, zones)
                .mapToObj(z -> Arrays.stream(factor[z]).map(x -> x / sums[z][0]).toArray())
                .toArray(double[][]::new);
        return of(
                factor -> less(factor, normalised.apply(similarity.times(factor))),
                factor -> less(factor, similarity.times(normalised.apply(factor))),
                1);
    }

    /** To: each slot less the one {@code lag} later. As printed, the last {@code lag} slots are compared with zero. */
    static Penalty period(int lag, boolean printed) {
        return of(factor -> shifted(factor, lag, printed, false), factor -> shifted(factor, lag, printed, true), 2);
    }

    private static double[][] shifted(double[][] factor, int lag, boolean printed, boolean transposed) {
        double[][] result = new double[factor.length][factor[0].length];
        for (int k = 0; k < factor.length - (printed ? 0 : lag); k++) {
            Dense.add(1, factor[k], result[k]);
            if (k + lag < factor.length) {
                Dense.add(-1, factor[transposed ? k : k + lag], result[transposed ? k + lag : k]);
            }
        }
        return result;
    }

    private static double[][] less(double[][] factor, double[][] taken) {
        double[][] result = new double[factor.length][];
        for (int z = 0; z < factor.length; z++) {
            result[z] = factor[z].clone();
            Dense.add(-1, taken[z], result[z]);
        }
        return result;
    }

    private static Penalty of(UnaryOperator<double[][]> forward, UnaryOperator<double[][]> back, double diagonal) {
        return new Penalty() {
            @Override
            public double[][] apply(double[][] factor) {
                return forward.apply(factor);
            }

            @Override
            public double[][] applyTransposed(double[][] factor) {
                return back.apply(factor);
            }

            @Override
            public double diagonal() {
                return diagonal;
            }
        };
    }
}
