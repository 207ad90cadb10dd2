package org.flowmend.core.evaluation;

import org.flowmend.core.completion.Completion;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.run.Workers;

/**
 * How far estimates are from hidden counts. Zeros are scored like any count; a figure with nothing to score is NaN.
 *
 * @param hidden the number of cells that were hidden, in whole or in part
 * @param error the sum of squared misses over the sum of squared counts, on the hidden cells
 * @param wholeError the same for the model's value in every measured cell, hidden or not: the paper's RE
 * @param coverage the share of hidden counts inside their 90% interval
 * @param busyCoverage the same where the estimate is 5 or more; elsewhere whole numbers make intervals hold more
 * @param sparsity the paper's S_log, {@code -sum ln(1 + x^2)}, of the counts that were left
 */
public record Score(
        long hidden,
        double error,
        double wholeError,
        double rmse,
        double mae,
        double coverage,
        double busyCoverage,
        double sparsity) {
    private static final int PAIRS_A_PIECE = 256;
    private static final int BUSY = 5;

    /** Scores a completion of {@code kept} against {@code truth}, over the pairs that the completion lists. */
    public static Score of(Observations truth, Observations kept, Completion completion, Workers workers) {
        FlowCounts pairs = completion.pairs();
        Observations all = truth.listing(pairs.keys());
        Observations given = kept.listing(pairs.keys());
        Sums sums = new Sums();
        workers.map((pairs.pairs() + PAIRS_A_PIECE - 1) / PAIRS_A_PIECE, piece -> {
                    Sums own = new Sums();
                    Completion.Reader reader = completion.reader();
                    float[] values = new float[all.slots()];
                    float[] measured = new float[all.slots()];
                    float[] counted = new float[all.slots()];
                    float[] left = new float[all.slots()];
                    for (int p = piece * PAIRS_A_PIECE; p < Math.min(pairs.pairs(), (piece + 1) * PAIRS_A_PIECE); p++) {
                        all.read(p, values, measured);
                        given.read(p, counted, left);
                        reader.read(p);
                        own.add(values, measured, counted, reader);
                    }
                    return own;
                })
                .forEach(sums::add);
        return sums.score();
    }

    private static final class Sums {
        long hidden;
        long inside;
        long busy;
        long busyInside;
        double misses;
        double absoluteMisses;
        double squares;
        double wholeMisses;
        double wholeSquares;
        double logs;

        void add(float[] values, float[] measured, float[] counted, Completion.Reader reader) {
            for (int k = 0; k < values.length; k++) {
                if (measured[k] < 1) {
                    continue;
                }
                double count = values[k];
                wholeMisses += Math.pow(count - reader.estimate(k), 2);
                wholeSquares += count * count;
                logs += counted[k] == 0 ? 0 : Math.log1p((double) counted[k] * counted[k]);
                if (reader.cause(k) == Cause.NONE) {
                    continue;
                }
                double miss = count - counted[k] - reader.added(k);
                boolean holds = reader.addedLow(k) <= count - counted[k] && count - counted[k] <= reader.addedHigh(k);
                hidden++;
                inside += holds ? 1 : 0;
                busy += reader.added(k) >= BUSY ? 1 : 0;
                busyInside += reader.added(k) >= BUSY && holds ? 1 : 0;
                misses += miss * miss;
                absoluteMisses += Math.abs(miss);
                squares += count * count;
            }
        }

        void add(Sums other) {
            hidden += other.hidden;
            inside += other.inside;
            busy += other.busy;
            busyInside += other.busyInside;
            misses += other.misses;
            absoluteMisses += other.absoluteMisses;
            squares += other.squares;
            wholeMisses += other.wholeMisses;
            wholeSquares += other.wholeSquares;
            logs += other.logs;
        }

        Score score() {
            return new Score(
                    hidden,
                    squares > 0 ? misses / squares : Double.NaN,
                    wholeMisses / wholeSquares,
                    Math.sqrt(misses / (double) hidden),
                    absoluteMisses / (double) hidden,
                    (double) inside / (double) hidden,
                    (double) busyInside / (double) busy,
                    -logs);
        }
    }
}
