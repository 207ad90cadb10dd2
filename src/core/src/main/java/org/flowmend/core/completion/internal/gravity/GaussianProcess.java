package org.flowmend.core.completion.internal.gravity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.flowmend.core.internal.linalg.Dense;
import org.flowmend.core.urban.UrbanFeatures;

/**
 * Predicts a positive value for zones that were never measured, by a Gaussian process on its log:
 *
 * <pre>
 * covariance(a, b) = near exp(-distance / reach) + alike exp(-mean squared difference of urban features / 2)
 * </pre>
 *
 * The features are standardised logs. The kernel is the one of a small grid with the best marginal likelihood; see
 * Rasmussen and Williams, <i>Gaussian Processes for Machine Learning</i> (2006), algorithm 2.1.
 */
final class GaussianProcess {
    /** The work grows with the cube of the zones, so it is done on at most so many, and the grid is tried on fewer. */
    private static final int MOST_KNOWN = 800;

    private static final int MOST_FOR_TUNING = 300;

    /** A zone's noise falls with its count, and is six times the busiest zones' where it has none. */
    private static final double QUIETEST = 0.2;

    /**
     * The share of a log's variance that is added to it. With none, a zone gets its median, and sums over zones fall a
     * quarter short; with a half it gets its mean, which is too much for most zones.
     */
    private static final double TOWARDS_MEAN = 0.25;

    /** A kernel fitted to some zones: the Cholesky factor, the values whitened by it, and minus twice the log likelihood. */
    private record Fit(double[] factor, double[] whitened, double scale, double misfit) {}

    /** The weights of the two kernels, the reach in km, and the variance of the noise. */
    record Kernel(double alike, double near, double reach, double noise) {}

    private final ZoneSpace space;
    private final IntPredicate measured;
    private final double[] totals;
    private double[][] traits = new double[0][];
    private double usualTotal;

    /** {@code totals} are the zones' counts: a quiet zone says less of its likes. */
    GaussianProcess(ZoneSpace space, IntPredicate measured, double[] totals) {
        this.totals = totals;
        this.space = space;
        this.measured = measured;
    }

    /** Replaces the values of the zones that were not measured. */
    void complete(double[] values) {
        complete(values, kernels());
    }

    /** The same, with the best of some kernels. */
    void complete(double[] values, List<Kernel> kernels) {
        int[] known = IntStream.range(0, values.length).filter(measured).toArray();
        if (known.length == values.length || known.length == 0) {
            return;
        }
        traits = standardised(space.features());
        usualTotal =
                1 + Arrays.stream(known).mapToDouble(z -> totals[z]).sorted().toArray()[known.length / 2];
        double mean = Arrays.stream(known)
                .mapToDouble(z -> Math.log(values[z]))
                .average()
                .orElseThrow();
        IntToDoubleFunction centred = z -> Math.log(values[z]) - mean;
        int[] few = spread(known, MOST_FOR_TUNING);
        Kernel kernel = kernels.stream()
                .map(k -> Map.entry(k, fit(k, few, centred).misfit()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        int[] used = spread(known, MOST_KNOWN);
        Fit fit = fit(kernel, used, centred);
        double[] likeness = new double[used.length];
        for (int z = 0; z < values.length; z++) {
            if (!measured.test(z)) {
                int zone = z;
                Arrays.setAll(likeness, i -> covariance(kernel, zone, used[i]));
                TriangularSolver_DDRM.solveL(fit.factor(), likeness, used.length);
                double variance = fit.scale() * (covariance(kernel, z, z) + kernel.noise() - dot(likeness, likeness));
                values[z] = Math.exp(mean + dot(likeness, fit.whitened()) + TOWARDS_MEAN * variance);
            }
        }
    }

    private List<Kernel> kernels() {
        List<Kernel> kernels = new ArrayList<>();
        for (double alike : space.features().isEmpty() ? new double[] {0} : new double[] {0.3, 1.5}) {
            for (double reach : new double[] {2, 5, 15}) {
                for (double noise : new double[] {0.1, 0.3, 1}) {
                    kernels.add(new Kernel(alike, space.located() ? 1 : 0, reach * space.spacing(), noise));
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

    private Fit fit(Kernel kernel, int[] zones, IntToDoubleFunction value) {
        int n = zones.length;
        DMatrixRMaj system = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                system.set(i, j, covariance(kernel, zones[i], zones[j]));
                system.set(j, i, system.get(i, j));
            }
            system.add(i, i, kernel.noise() * (1 + usualTotal / (totals[zones[i]] + QUIETEST * usualTotal)) / 2);
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(system)) {
            throw new IllegalStateException("The zones' covariance is not positive definite.");
        }
        double[] whitened = Arrays.stream(zones).mapToDouble(value).toArray();
        TriangularSolver_DDRM.solveL(system.data, whitened, n);
        double scale = (dot(whitened, whitened) + 1e-12) / n;
        double volume = IntStream.range(0, n)
                .mapToDouble(i -> 2 * Math.log(system.get(i, i)))
                .sum();
        return new Fit(system.data, whitened, scale, n * Math.log(scale) + volume);
    }

    private static double dot(double[] a, double[] b) {
        return Dense.dot(new double[][] {a}, new double[][] {b});
    }

    private double covariance(Kernel kernel, int a, int b) {
        double covariance = kernel.near() == 0 ? 0 : Math.exp(-space.distance(a, b) / kernel.reach());
        if (traits.length > 0) {
            double apart = 0;
            for (int f = 0; f < traits[a].length; f++) {
                apart += (traits[a][f] - traits[b][f]) * (traits[a][f] - traits[b][f]);
            }
            covariance += kernel.alike() * Math.exp(-apart / (2 * traits[a].length));
        }
        return covariance;
    }

    private static double[][] standardised(List<UrbanFeatures> features) {
        double[][] traits = features.stream()
                .map(z -> DoubleStream.of(
                                z.richness(),
                                z.diversity(),
                                z.concentration(),
                                z.convenience(),
                                (double) z.pois(),
                                z.convenience() * (double) z.pois())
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
