package org.flowmend.core.completion.internal.validation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.evidence.Imputation;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * A feed with some measured cells hidden, and a sample of those cells. Busy cells are all taken; quiet ones stand
 * for several, so sums over the sample are unbiased for the sums over all hidden cells, zeros included.
 */
public final class Fold {
    /** Enough to fit some dozens of weights, and to calibrate each stratum. */
    static final int MOST_CELLS = 60_000;

    public final Feed training;
    private final List<HeldOutCell> cells = new ArrayList<>();

    /** Samples from the pairs in {@code chosen}, before the slot {@code until}. With {@code wholeZones}, from the zones hidden for all time. */
    Fold(int number, Feed data, Hidden hidden, PairSample chosen, boolean wholeZones, int until, long seed) {
        training = data.without(hidden);
        float[] values = new float[data.slots()];
        float[] real = new float[data.slots()];
        float[] left = new float[data.slots()];
        BitSet drawn = new BitSet();
        Consumer<CellVisitor> visit = visitor -> {
            for (int i = 0; i < chosen.pairs().length; i++) {
                int p = chosen.pairs()[i];
                data.readPublished(p, values, real);
                training.measured(p, left);
                Imputation imputation = data.imputation();
                if (imputation != null) {
                    drawn.clear();
                    drawn.or(imputation.draw(
                            p, values, real, k -> left[k] == 0, new SplittableRandom(seed + p).split()));
                }
                double usual = (Vectors.sum(values) + 1) / values.length;
                for (int k = 0; k < until; k++) {
                    if (real[k] > 0 && left[k] == 0) {
                        visitor.at(i, k, (values[k] + usual) * chosen.weights()[i]);
                    }
                }
            }
        };
        DoubleStream.Builder sizes = DoubleStream.builder();
        visit.accept((i, k, size) -> sizes.add(size));
        double busy = PairSample.threshold(sizes.build().toArray(), MOST_CELLS);
        SplittableRandom random = new SplittableRandom(seed + number);
        visit.accept((i, k, size) -> {
            double chance = Math.min(1, size / busy);
            if (random.nextDouble() < chance) {
                int p = chosen.pairs()[i];
                MissingPattern pattern =
                        wholeZones ? MissingPattern.ALL_TIME : MissingPattern.of(training.data(), p, k);
                cells.add(new HeldOutCell(
                        number,
                        p,
                        k,
                        values[k],
                        drawn.get(k),
                        (float) (chosen.weights()[i] / chance),
                        pattern,
                        new float[] {real[k]}));
            }
        });
    }

    private interface CellVisitor {
        void at(int chosenPair, int slot, double size);
    }

    /** How many of the sampled cells have a count. */
    long cellsWithCounts() {
        return cells.stream().filter(cell -> cell.truth() > 0).count();
    }

    /** What a model fitted to {@link #training} says of the sampled cells. Its estimate is taken at their exposure. */
    public List<HeldOutCell> ask(Predictor model, Workers workers) {
        Predictor.Reader reader = model.reader();
        List<HeldOutCell> answers = new ArrayList<>(cells.size());
        float[][] rows = new float[0][];
        int pair = -1;
        for (HeldOutCell cell : cells) {
            if (cell.pair() != pair) {
                workers.checkpoint();
                pair = cell.pair();
                rows = reader.read(pair);
            }
            float[] values = new float[rows.length];
            for (int f = 0; f < values.length; f++) {
                values[f] = rows[f][cell.slot()];
            }
            values[0] *= cell.values()[0];
            answers.add(cell.with(cell.weight(), values));
        }
        return answers;
    }

    /** Fits a model to each fold, and gives what each says of its fold's cells. */
    public static List<HeldOutCell> askAll(List<Fold> folds, Function<Feed, Predictor> fit, Workers workers) {
        return workers.map(folds.size(), f -> folds.get(f).ask(fit.apply(folds.get(f).training), workers)).stream()
                .flatMap(List::stream)
                .toList();
    }
}
