package org.flowmend.core.completion.internal.validation;

import java.util.function.IntPredicate;
import org.flowmend.core.internal.effects.Level;

/** A fitted model, which gives a pair's estimate in every slot and perhaps features that show where it is off. */
public interface Predictor {
    /** A reader for one thread. */
    Reader reader();

    /** Reads one pair after another. */
    interface Reader {
        /** The estimate by slot, then each feature by slot. The arrays are overwritten by the next call. */
        float[][] read(int pair);
    }

    static Predictor of(Level level, int slots) {
        return () -> {
            float[][] rows = new float[1][slots];
            return pair -> {
                level.read(pair, rows[0]);
                return rows;
            };
        };
    }

    /** One model for the pairs that a test picks, and another for the rest. */
    static Predictor either(IntPredicate picked, Predictor forPicked, Predictor forRest) {
        return () -> {
            Reader first = forPicked.reader();
            Reader second = forRest.reader();
            return pair -> (picked.test(pair) ? first : second).read(pair);
        };
    }
}
