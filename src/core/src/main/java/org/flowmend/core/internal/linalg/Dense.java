package org.flowmend.core.internal.linalg;

/** Loops over double arrays and matrices of rows, for the CP methods. Packed matrices are as in {@link Symmetric}. */
public final class Dense {
    private Dense() {}

    /** {@code sum += scale a}. */
    public static void add(double scale, double[] a, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * a[i];
        }
    }

    /** {@code sum += scale a b}. */
    public static void add(double scale, double[] a, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += scale * a[i] * b[i];
        }
    }

    /** {@code sum +=} the rows named by {@code chosen[from]} to {@code chosen[to - 1]}. */
    static void addRows(double[][] rows, int[] chosen, int from, int to, double[] sum) {
        int c = from;
        for (; c + 4 <= to; c += 4) {
            addFour(rows[chosen[c]], rows[chosen[c + 1]], rows[chosen[c + 2]], rows[chosen[c + 3]], sum);
        }
        for (; c < to; c++) {
            add(1, rows[chosen[c]], sum);
        }
    }

    /** The same, with each row times the weight in its place. */
    static void addRows(double[][] rows, int[] chosen, double[] weights, int from, int to, double[] sum) {
        int c = from;
        for (; c + 2 <= to; c += 2) {
            addTwo(weights[c], rows[chosen[c]], weights[c + 1], rows[chosen[c + 1]], sum);
        }
        if (c < to) {
            add(weights[c], rows[chosen[c]], sum);
        }
    }

    private static void addTwo(double x, double[] a, double y, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += x * a[i] + y * b[i];
        }
    }

    private static void addFour(double[] a, double[] b, double[] c, double[] d, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (a[i] + b[i]) + (c[i] + d[i]);
        }
    }

    public static double[] times(double[] a, double[] b) {
        double[] product = new double[a.length];
        add(1, a, b, product);
        return product;
    }

    public static double dot(double[][] a, double[][] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            for (int r = 0; r < a[i].length; r++) {
                sum += a[i][r] * b[i][r];
            }
        }
        return sum;
    }

    /** Each row's packed outer product with itself. */
    public static double[][] outers(double[][] rows) {
        double[][] outers = new double[rows.length][Symmetric.size(rows[0].length)];
        for (int i = 0; i < rows.length; i++) {
            addOuter(rows[i], outers[i]);
        }
        return outers;
    }

    /** The packed {@code F'F}. */
    public static double[] gram(double[][] rows) {
        double[] gram = new double[Symmetric.size(rows[0].length)];
        for (double[] row : rows) {
            addOuter(row, gram);
        }
        return gram;
    }

    private static void addOuter(double[] row, double[] packed) {
        for (int r = 0, at = 0; r < row.length; r++) {
            for (int s = 0; s <= r; s++) {
                packed[at++] += row[r] * row[s];
            }
        }
    }

    /** {@code sum += packed vector}. */
    public static void addProduct(double[] packed, double[] vector, double[] sum) {
        for (int r = 0, at = 0; r < vector.length; r++) {
            double own = 0;
            for (int s = 0; s < r; s++, at++) {
                own += packed[at] * vector[s];
                sum[s] += packed[at] * vector[r];
            }
            sum[r] += own + packed[at++] * vector[r];
        }
    }
}
