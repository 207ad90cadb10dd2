package org.flowmend.core.flows;

import java.util.Arrays;

/** Sums by key: values are appended, and sorted and merged whenever the buffer fills. */
final class CellSums {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    private static final int SMALL = 1 << 16;

    private long[] keys = new long[256];
    private double[] sums = new double[256];
    private int size;

    void add(long key, double value) {
        if (size == keys.length) {
            if (size >= SMALL) {
                compact();
            }
            if (size > keys.length / 2) {
                keys = Arrays.copyOf(keys, keys.length * 2);
                sums = Arrays.copyOf(sums, keys.length);
            }
        }
        keys[size] = key;
        sums[size++] = value;
    }

    void addAll(CellSums other) {
        for (int i = 0; i < other.size; i++) {
            add(other.keys[i], other.sums[i]);
        }
    }

    int size() {
        return size;
    }

    long key(int i) {
        return keys[i];
    }

    double sum(int i) {
        return sums[i];
    }

    /** Leaves each key once, in ascending order. */
    void compact() {
        sort();
        int kept = 0;
        for (int from = 0, to = 0; from < size; from = to) {
            while (to < size && keys[to] == keys[from]) {
                to++;
            }
            if (to - from > 2) {
                // Fractions added in another order would differ in the last digit.
                Arrays.sort(sums, from, to);
            }
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += sums[i];
            }
            keys[kept] = keys[from];
            sums[kept++] = sum;
        }
        size = kept;
    }

    private void sort() {
        long bits = 0;
        boolean sorted = true;
        for (int i = 0; i < size; i++) {
            bits |= keys[i];
            sorted &= i == 0 || keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return;
        }
        long[] otherKeys = new long[keys.length];
        double[] otherSums = new double[keys.length];
        for (int shift = 0; shift < Long.SIZE && bits >>> shift != 0; shift += DIGIT_BITS) {
            spread(shift, otherKeys, otherSums);
            long[] spareKeys = keys;
            double[] spareSums = sums;
            keys = otherKeys;
            sums = otherSums;
            otherKeys = spareKeys;
            otherSums = spareSums;
        }
    }

    /** One pass of a radix sort. */
    private void spread(int shift, long[] toKeys, double[] toSums) {
        int[] next = new int[DIGITS + 1];
        for (int i = 0; i < size; i++) {
            next[((int) (keys[i] >>> shift) & (DIGITS - 1)) + 1]++;
        }
        for (int digit = 1; digit < DIGITS; digit++) {
            next[digit] += next[digit - 1];
        }
        for (int i = 0; i < size; i++) {
            int at = next[(int) (keys[i] >>> shift) & (DIGITS - 1)]++;
            toKeys[at] = keys[i];
            toSums[at] = sums[i];
        }
    }
}
