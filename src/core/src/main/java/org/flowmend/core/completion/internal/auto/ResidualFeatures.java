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
 * The level of {@link InteractionEffects}, with signs of where it is off: how far each of its steps moved it, and how the counts
 * nearby in time depart from it for the pair, the way back, and both zones. {@link ResidualRegression} weighs them.
 */
final class ResidualFeatures implements Predictor {
    private static final int WINDOWS = 4;
    /** The level, its three steps, and by window: the pair twice, the way back, and both sides of both zones. */
    static final int ROWS = 4 + 7 * WINDOWS;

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
                windows[w].contrast(observed[z], expected[z], 20, scratch, contrasts[z][w]);
            }
        }
        return contrasts;
    }

    @Override
    public Reader reader() {
        return new SignReader();
    }

    private final class SignReader implements Reader {
        private final InteractionEffects.Levels own = levels.new Levels();
        private final InteractionEffects.Levels back = levels.new Levels();
        private final float[] scratch = new float[data.slots()];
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
            Vectors.contrast(own.pooledLevel, own.sharedLevel, next());
            Vectors.contrast(own.eventLevel, own.pooledLevel, next());
            Vectors.contrast(own.level, own.eventLevel, next());

            for (ExponentialWindow window : windows) {
                window.contrast(own.observed, own.expected, 8, scratch, next());
                window.contrast(own.observed, own.expected, 80, scratch, next());
            }
            int reverse = origin == destination
                    ? -1
                    : data.counts().find(/* origin= */ destination, /* destination= */ origin);
            if (reverse >= 0) {
                back.read(reverse);
            }
            for (ExponentialWindow window : windows) {
                if (reverse >= 0) {
                    window.contrast(back.observed, back.expected, 20, scratch, next());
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
