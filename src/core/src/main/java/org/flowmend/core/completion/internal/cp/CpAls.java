package org.flowmend.core.completion.internal.cp;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.internal.linalg.Dense;
import org.flowmend.core.internal.linalg.Symmetric;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/** Regularised alternating least squares for the objective in the package's description. */
final class CpAls {
    final double[][] a;
    final double[][] b;
    final double[][] c;

    private final CpTensor tensor;
    private final Weights weights;
    private final Penalty urban;
    private final Penalty period;
    private final double accuracy;
    private final Workers workers;

    /** The size of the model and the weights of its penalties. */
    record Weights(int rank, double lambda, double beta) {}

    /** {@code accuracy} is the factor by which each step shrinks the residual of its normal equations. */
    CpAls(
            CpTensor tensor,
            Weights weights,
            Penalty urban,
            Penalty period,
            long seed,
            double accuracy,
            Workers workers) {
        this.tensor = tensor;
        this.weights = weights;
        this.urban = urban;
        this.period = period;
        this.accuracy = accuracy;
        this.workers = workers;
        SplittableRandom random = new SplittableRandom(seed);
        double norm = Math.cbrt(Math.sqrt(tensor.squaredNorm / weights.rank()));
        a = start(tensor.zones, norm, random);
        b = start(tensor.zones, norm, random);
        c = start(tensor.slots, norm, random);
    }

    private double[][] start(int rows, double norm, SplittableRandom random) {
        double[][] factor = new double[rows][];
        Arrays.setAll(
                factor,
                i -> random.doubles(weights.rank())
                        .map(x -> x * norm * Math.sqrt(3.0 / rows))
                        .toArray());
        return factor;
    }

    /** Sweeps until the objective falls by less than {@code tolerance} of itself. */
    CpAls run(int mostSweeps, double tolerance) {
        double before = sweep();
        for (int sweep = 1; sweep < mostSweeps; sweep++) {
            double after = sweep();
            if (before - after <= tolerance * after) {
                break;
            }
            before = after;
        }
        return this;
    }

    /** Solves for A, B and C in turn, and gives the objective. */
    double sweep() {
        CpTensor.TimeSums sums = tensor.sums(c, workers);
        stepA(sums);
        stepB(sums);
        return stepC();
    }

    void stepA(CpTensor.TimeSums sums) {
        solve(tensor.zoneStep(true, b, sums, workers), a, urban, b, urban, c, period);
    }

    void stepB(CpTensor.TimeSums sums) {
        solve(tensor.zoneStep(false, a, sums, workers), b, urban, a, urban, c, period);
    }

    double stepC() {
        CpTensor.Normal normal = tensor.timeStep(a, b, workers);
        BlockSystem system = solve(normal, c, period, a, urban, b, urban);
        return tensor.squaredNorm
                - 2 * Dense.dot(c, normal.right())
                + Dense.dot(c, system.times(c))
                + weights.lambda() * (Dense.dot(a, a) + Dense.dot(b, b));
    }

    /** Solves for {@code own}, given the factors {@code f} and {@code g}. Each comes with its penalty. */
    private BlockSystem solve(
            CpTensor.Normal normal,
            double[][] own,
            Penalty onOwn,
            double[][] f,
            Penalty onF,
            double[][] g,
            Penalty onG) {
        double[] shared = new double[Symmetric.size(weights.rank())];
        double[] coupling = new double[shared.length];
        if (weights.beta() > 0) {
            double[] ff = Dense.gram(f);
            double[] gg = Dense.gram(g);
            Dense.add(weights.beta(), Dense.gram(onF.apply(f)), gg, shared);
            Dense.add(weights.beta(), ff, Dense.gram(onG.apply(g)), shared);
            Dense.add(weights.beta(), ff, gg, coupling);
        }
        for (int r = 0; r < weights.rank(); r++) {
            shared[Symmetric.diagonal(r)] += weights.lambda();
        }
        for (double[] block : normal.blocks()) {
            Dense.add(1, shared, block);
        }
        BlockSystem system =
                new BlockSystem(normal.blocks(), weights.beta() > 0 ? onOwn : null, coupling, weights.rank(), workers);
        system.solve(normal.right(), own, accuracy);
        return system;
    }

    /** The model for the listed pairs; a negative value becomes zero. */
    Predictor predictor(FlowCounts counts) {
        float[][] series = new float[weights.rank()][c.length];
        for (int k = 0; k < c.length; k++) {
            for (int r = 0; r < series.length; r++) {
                series[r][k] = (float) c[k][r];
            }
        }
        return () -> pair -> {
            float[] estimate = new float[c.length];
            for (int r = 0; r < series.length; r++) {
                Vectors.add((float) (a[counts.origin(pair)][r] * b[counts.destination(pair)][r]), series[r], estimate);
            }
            for (int k = 0; k < estimate.length; k++) {
                estimate[k] = Math.max(0, estimate[k]);
            }
            return new float[][] {estimate};
        };
    }
}
