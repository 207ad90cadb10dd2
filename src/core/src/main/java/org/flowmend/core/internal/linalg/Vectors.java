package org.flowmend.core.internal.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Loops over whole float arrays, in the plain form that the JIT turns into vector instructions. */
public final class Vectors {
    private Vectors() {}

    public static float[] ones(int length) {
        float[] ones = new float[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** {@code out = a b}. */
    public static void multiply(float[] a, float[] b, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] * b[i];
        }
    }

    /** {@code out = scale a b}. */
    public static void multiply(float scale, float[] a, float[] b, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = scale * a[i] * b[i];
        }
    }

    /** {@code sum += scale a}. */
    public static void add(float scale, float[] a, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * a[i];
        }
    }

    /** {@code sum += scale a b}. */
    public static void add(float scale, float[] a, float[] b, float[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * a[i] * b[i];
        }
    }

    public static void scale(double factor, float[] a) {
        float scale = (float) factor;
        for (int i = 0; i < a.length; i++) {
            a[i] *= scale;
        }
    }

    /** In four running sums, so that each addition need not wait for the last. */
    public static double sum(float[] a) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= a.length; i += 4) {
            s0 += a[i];
            s1 += a[i + 1];
            s2 += a[i + 2];
            s3 += a[i + 3];
        }
        for (; i < a.length; i++) {
            s0 += a[i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    public static double dot(float[] a, float[] b) {
        double sum = 0;
        int i = 0;
        for (; i + 4 <= a.length; i += 4) {
            sum += (a[i] * b[i] + a[i + 1] * b[i + 1]) + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
        }
        for (; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** The places of up to {@code most} of the values above zero, the largest first. */
    public static int[] largest(double[] values, int most) {
        return IntStream.range(0, values.length)
                .filter(i -> values[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** {@code out = 2 (a - b) / (a + b)}: close to the log of their ratio, bounded and cheap. */
    public static void contrast(float[] a, float[] b, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = 2 * (a[i] - b[i]) / (a[i] + b[i] + 1e-12f);
        }
    }

    /** {@code sum += } the rows {@code from} to {@code to - 1}, each times its weight. */
    public static void addRows(float[] weights, float[][] rows, int from, int to, float[] sum) {
        int r = from;
        for (; r + 4 <= to; r += 4) {
            addFour(weights, rows, r, sum);
        }
        for (; r < to; r++) {
            add(weights[r], rows[r], sum);
        }
    }

    private static void addFour(float[] weights, float[][] rows, int r, float[] sum) {
        float w0 = weights[r];
        float w1 = weights[r + 1];
        float w2 = weights[r + 2];
        float w3 = weights[r + 3];
        float[] r0 = rows[r];
        float[] r1 = rows[r + 1];
        float[] r2 = rows[r + 2];
        float[] r3 = rows[r + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += w0 * r0[i] + w1 * r1[i] + w2 * r2[i] + w3 * r3[i];
        }
    }

    /** The matrix product, in blocks of rows of {@code right} that stay in the cache. */
    public static float[][] product(float[][] left, float[][] right) {
        float[][] product = new float[left.length][right[0].length];
        for (int from = 0; from < right.length; from += 32) {
            for (int i = 0; i < left.length; i++) {
                addRows(left[i], right, from, Math.min(from + 32, right.length), product[i]);
            }
        }
        return product;
    }

    public static float[][] transposed(float[][] matrix) {
        float[][] transposed = new float[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < transposed.length; j++) {
                transposed[j][i] = matrix[i][j];
            }
        }
        return transposed;
    }
}
