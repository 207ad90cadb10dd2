package org.flowmend.core.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.flowmend.core.urban.UrbanFeatures;

/**
 * Predicts a positive value for zones that were never measured: a Gaussian process on its log, over standardised log
 * urban features and over distance. The kernels' weights and reach are those of the best marginal likelihood.
 */
final class ZoneRegression {
    private static final int MOST_KNOWN = 800;
    private static final int MOST_FOR_TUNING = 300;

    private record Kernel(double alike, double near, double reach, double noise) {}

    private final Geography geography;
    private final IntPredicate measured;
    private double[][] traits = new double[0][];

    ZoneRegression(Geography geography, IntPredicate measured) {
        this.geography = geography;
        this.measured = measured;
    }

    /** Replaces the values of the zones that were not measured. */
    void complete(double[] values) {
        int[] known = IntStream.range(0, values.length).filter(measured).toArray();
        if (known.length == values.length || known.length == 0) {
            return;
        }
        traits = standardised(geography.features());
        double mean = Arrays.stream(known)
                .mapToDouble(z -> Math.log(values[z]))
                .average()
                .orElseThrow();
        IntToDoubleFunction centred = z -> Math.log(values[z]) - mean;
        int[] few = spread(known, MOST_FOR_TUNING);
        Kernel kernel = kernels().stream()
                .map(k -> Map.entry(k, solve(k, few, centred, new DMatrixRMaj(few.length, 1))))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        int[] used = spread(known, MOST_KNOWN);
        DMatrixRMaj weights = new DMatrixRMaj(used.length, 1);
        solve(kernel, used, centred, weights);
        for (int z = 0; z < values.length; z++) {
            if (!measured.test(z)) {
                double log = mean;
                for (int i = 0; i < used.length; i++) {
                    log += weights.get(i) * covariance(kernel, z, used[i]);
                }
                values[z] = Math.exp(log);
            }
        }
    }

    private List<Kernel> kernels() {
        List<Kernel> kernels = new ArrayList<>();
        for (double alike : traits.length == 0 ? new double[] {0} : new double[] {0.3, 1.5}) {
            for (double reach : new double[] {2, 5, 15}) {
                for (double noise : new double[] {0.1, 0.3, 1}) {
                    kernels.add(new Kernel(alike, geography.located() ? 1 : 0, reach * geography.spacing(), noise));
                }
            }
        }
        return kernels;
    }

    private static int[] spread(int[] zones, int most) {
        int size = Math.min(most, zones.length);
        return IntStream.range(0, size)
                .map(i -> zones[(int) ((long) i * zones.length / size)])
                .toArray();
    }

    /** Writes the weights of the known zones, and gives minus twice the log likelihood at the best overall scale. */
    private double solve(Kernel kernel, int[] zones, IntToDoubleFunction value, DMatrixRMaj weights) {
        int n = zones.length;
        DMatrixRMaj system = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            weights.set(i, value.applyAsDouble(zones[i]));
            for (int j = 0; j <= i; j++) {
                system.set(i, j, covariance(kernel, zones[i], zones[j]) + (i == j ? kernel.noise() : 0));
                system.set(j, i, system.get(i, j));
            }
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(system)) {
            throw new IllegalStateException("The zones' covariance is not positive definite.");
        }
        TriangularSolver_DDRM.solveL(system.data, weights.data, n);
        double misfit = n * Math.log(CommonOps_DDRM.dot(weights, weights) + 1e-12);
        TriangularSolver_DDRM.solveTranL(system.data, weights.data, n);
        return misfit
                + IntStream.range(0, n)
                        .mapToDouble(i -> 2 * Math.log(system.get(i, i)))
                        .sum();
    }

    private double covariance(Kernel kernel, int a, int b) {
        double covariance = kernel.near() == 0 ? 0 : Math.exp(-geography.distance(a, b) / kernel.reach());
        if (traits.length > 0) {
            double apart = 0;
            for (int f = 0; f < traits[a].length; f++) {
                apart += (traits[a][f] - traits[b][f]) * (traits[a][f] - traits[b][f]);
            }
            covariance += kernel.alike() * Math.exp(-apart / 10);
        }
        return covariance;
    }

    private static double[][] standardised(List<UrbanFeatures> features) {
        double[][] traits = features.stream()
                .map(z -> DoubleStream.of(
                                z.richness(), z.diversity(), z.concentration(), z.convenience(), (double) z.pois())
                        .map(Math::log1p)
                        .toArray())
                .toArray(double[][]::new);
        for (int f = 0; traits.length > 0 && f < traits[0].length; f++) {
            double sum = 0;
            double squares = 0;
            for (double[] zone : traits) {
                sum += zone[f];
                squares += zone[f] * zone[f];
            }
            double spread = Math.sqrt(Math.max(1e-12, squares / traits.length - Math.pow(sum / traits.length, 2)));
            for (double[] zone : traits) {
                zone[f] /= spread;
            }
        }
        return traits;
    }
}
