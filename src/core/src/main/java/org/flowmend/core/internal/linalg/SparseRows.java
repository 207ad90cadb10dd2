package org.flowmend.core.internal.linalg;

import java.util.Arrays;
import org.flowmend.core.run.Workers;
import org.jspecify.annotations.Nullable;

/** A sparse matrix by rows: each row's columns in ascending order, and their values unless all are 1. */
public record SparseRows(int[][] columns, double @Nullable [][] values) {
    private static final int ROWS_A_PIECE = 64;
    private static final int CACHED_NUMBERS = 48_000;

    public SparseRows transposed(int width) {
        int[] sizes = new int[width];
        Arrays.stream(columns).flatMapToInt(Arrays::stream).forEach(column -> sizes[column]++);
        int[][] rows = new int[width][];
        double[][] moved = new double[width][];
        Arrays.setAll(rows, c -> new int[sizes[c]]);
        Arrays.setAll(moved, c -> new double[values == null ? 0 : sizes[c]]);
        Arrays.fill(sizes, 0);
        for (int r = 0; r < columns.length; r++) {
            for (int e = 0; e < columns[r].length; e++) {
                int column = columns[r][e];
                if (values != null) {
                    moved[column][sizes[column]] = values[r][e];
                }
                rows[column][sizes[column]++] = r;
            }
        }
        return new SparseRows(rows, values == null ? null : moved);
    }

    /** This matrix times a dense one, taken in bands of rows that stay in the cache. */
    public double[][] times(double[][] dense, int width, Workers workers) {
        double[][] product = new double[columns.length][];
        int band = Math.max(64, CACHED_NUMBERS / width);
        workers.forEach((columns.length + ROWS_A_PIECE - 1) / ROWS_A_PIECE, piece -> {
            int first = piece * ROWS_A_PIECE;
            int[] done = new int[Math.min(ROWS_A_PIECE, columns.length - first)];
            for (int i = 0; i < done.length; i++) {
                product[first + i] = new double[width];
            }
            for (int end = band; end - band < dense.length; end += band) {
                for (int i = 0; i < done.length; i++) {
                    done[i] = addBand(first + i, done[i], end, dense, product[first + i]);
                }
            }
        });
        return product;
    }

    private int addBand(int row, int from, int endColumn, double[][] dense, double[] sum) {
        int[] own = columns[row];
        int to = from;
        while (to < own.length && own[to] < endColumn) {
            to++;
        }
        if (values == null) {
            Dense.addRows(dense, own, from, to, sum);
        } else {
            Dense.addRows(dense, own, values[row], from, to, sum);
        }
        return to;
    }
}
