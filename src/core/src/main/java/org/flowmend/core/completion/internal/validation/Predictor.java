package org.flowmend.core.completion.internal.validation;

/** A fitted model, which gives a pair's estimate in every slot and perhaps signs of where it is off. */
public interface Predictor {
    /** A reader for one thread. */
    Reader reader();

    /** Reads one pair after another. */
    interface Reader {
        /** The estimate by slot, then each sign by slot. The arrays are overwritten by the next call. */
        float[][] read(int pair);
    }
}
