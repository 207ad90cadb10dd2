package org.flowmend.core.completion.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowmend.core.completion.internal.evidence.Feed;
import org.flowmend.core.completion.internal.validation.Predictor;
import org.flowmend.core.internal.effects.ExponentialWindow;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.run.Workers;

/**
 * The level of {@link InteractionEffects}, with features that tell where it is off: how far each of its steps moved it,
 * and how the counts nearby in time depart from it for the pair, the way back, and both zones. Each of the latter is a
 * shrunk kernel estimate (Nadaraya and Watson, 1964) of the residual, from sums O and E over an {@link ExponentialWindow}.
 * {@link ResidualRegression} weighs them.
 */
final class ResidualFeatures implements Predictor {
    private static final int WINDOWS = 4;
    /** The level, the zones' trends, the three steps, and by window: the pair twice, the way back, and both sides of both zones. */
    static final int ROWS = 5 + 7 * WINDOWS;

    /** The expected count at which a residual is believed by half. A pair has a bold and a wary one, for the regression to mix. */
    private static final float BOLD_PRIOR = 8;

    private static final float PRIOR = 20;
    private static final float WARY_PRIOR = 80;

    private final Feed data;
    private final InteractionEffects levels;
    private final ExponentialWindow[] windows;
    private final float[][][] fromZone;
    private final float[][][] toZone;

    ResidualFeatures(Feed data, InteractionEffects levels, Workers workers) {
        this.data = data;
        this.levels = levels;
        double day = data.axis().slotsPerDay();
        double hour = Math.max(1, day / 24);
        // The next slots, the same part of the day, the day, and the week; where slots are long, so many slots.
        windows = new ExponentialWindow[] {
            new ExponentialWindow(0.4 * hour),
            new ExponentialWindow(2 * hour),
            new ExponentialWindow(Math.max(5, day / 2)),
            new ExponentialWindow(Math.max(14, 5 * day))
        };
        float[][] leaving = new float[data.zones()][data.slots()];
        float[][] arriving = new float[data.zones()][data.slots()];
        InteractionEffects.Levels reader = levels.new Levels();
        for (int p = 0; p < data.pairs(); p++) {
            workers.checkpoint();
            reader.read(p);
            Vectors.add(1, reader.expected, leaving[data.counts().origin(p)]);
            Vectors.add(1, reader.expected, arriving[data.counts().destination(p)]);
        }
        fromZone = contrasts(levels.shared.leaving, leaving);
        toZone = contrasts(levels.shared.arriving, arriving);
    }

    private float[][][] contrasts(float[][] observed, float[][] expected) {
        float[][][] contrasts = new float[observed.length][windows.length][data.slots()];
        float[] scratch = new float[data.slots()];
        for (int z = 0; z < observed.length; z++) {
            for (int w = 0; w < windows.length; w++) {
                windows[w].contrast(observed[z], expected[z], PRIOR, scratch, contrasts[z][w]);
            }
        }
        return contrasts;
    }

    @Override
    public Reader reader() {
        return new FeatureReader();
    }

    private final class FeatureReader implements Reader {
        private final InteractionEffects.Levels own = levels.new Levels();
        private final InteractionEffects.Levels back = levels.new Levels();
        private final float[] scratch = new float[data.slots()];
        private final float[] flat = Vectors.ones(data.slots());
        private final List<float[]> pool = new ArrayList<>();
        private final List<float[]> rows = new ArrayList<>();
        private int used;

        private float[] next() {
            if (used == pool.size()) {
                pool.add(new float[data.slots()]);
            }
            rows.add(pool.get(used));
            return pool.get(used++);
        }

        @Override
        public float[][] read(int pair) {
            int origin = data.counts().origin(pair);
            int destination = data.counts().destination(pair);
            rows.clear();
            used = 0;
            own.read(pair);
            rows.add(own.level);
            float[] trend = next();
            Arrays.fill(trend, 1);
            levels.shared.applyTrends(origin, destination, trend);
            Vectors.contrast(trend, flat, trend);
            Vectors.contrast(own.pooledLevel, own.sharedLevel, next());
            Vectors.contrast(own.eventLevel, own.pooledLevel, next());
            Vectors.contrast(own.level, own.eventLevel, next());

            for (ExponentialWindow window : windows) {
                window.contrast(own.observed, own.expected, BOLD_PRIOR, scratch, next());
                window.contrast(own.observed, own.expected, WARY_PRIOR, scratch, next());
            }
            int reverse = origin == destination
                    ? -1
                    : data.counts().find(/* origin= */ destination, /* destination= */ origin);
            if (reverse >= 0) {
                back.read(reverse);
            }
            for (ExponentialWindow window : windows) {
                if (reverse >= 0) {
                    window.contrast(back.observed, back.expected, PRIOR, scratch, next());
                } else {
                    Arrays.fill(next(), 0);
                }
            }
            for (float[][] zone :
                    List.of(fromZone[origin], toZone[destination], toZone[origin], fromZone[destination])) {
                rows.addAll(Arrays.asList(zone));
            }
            return rows.toArray(float[][]::new);
        }
    }
}
