package org.flowmend.core.completion.internal.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.flowmend.core.gaps.Hidden;
import org.flowmend.core.gaps.Observations;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * Observations with some measured cells hidden, and a sample of those cells. Busy cells are all taken; quiet ones stand
 * for several, so sums over the sample are unbiased for the sums over all hidden cells, zeros included.
 */
public final class Fold {
    private static final int MOST_SAMPLES = 60_000;

    public final Observations training;

    private final List<HeldOutCell> cells = new ArrayList<>();

    /** Samples from the pairs in {@code chosen}. With {@code wholeZones}, from the zones hidden for all time. */
    Fold(int number, Observations data, Hidden hidden, PairSample chosen, boolean wholeZones, long seed) {
        training = data.without(hidden);
        float[] values = new float[data.slots()];
        float[] real = new float[data.slots()];
        float[] left = new float[data.slots()];
        Consumer<CellVisitor> visit = visitor -> {
            for (int i = 0; i < chosen.pairs().length; i++) {
                data.read(chosen.pairs()[i], values, real);
                training.measured(chosen.pairs()[i], left);
                double usual = (Vectors.sum(values) + 1) / values.length;
                for (int k = 0; k < values.length; k++) {
                    if (real[k] == 1 && left[k] == 0) {
                        visitor.at(i, k, (values[k] + usual) * chosen.weights()[i]);
                    }
                }
            }
        };
        DoubleStream.Builder sizes = DoubleStream.builder();
        visit.accept((i, k, size) -> sizes.add(size));
        double busy = PairSample.threshold(sizes.build().toArray(), MOST_SAMPLES);
        SplittableRandom random = new SplittableRandom(seed + number);
        float[] none = new float[0];
        visit.accept((i, k, size) -> {
            double chance = Math.min(1, size / busy);
            if (random.nextDouble() < chance) {
                int p = chosen.pairs()[i];
                MissingPattern pattern = wholeZones ? MissingPattern.ALL_TIME : MissingPattern.of(training, p, k);
                cells.add(new HeldOutCell(
                        number, p, k, values[k], (float) (chosen.weights()[i] / chance), pattern, none));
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

    /** What a model fitted to {@link #training} says of the sampled cells. */
    public List<HeldOutCell> ask(Predictor model, Workers workers) {
        Predictor.Reader reader = model.reader();
        List<HeldOutCell> samples = new ArrayList<>(cells.size());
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
            samples.add(cell.with(cell.weight(), values));
        }
        return samples;
    }
}
