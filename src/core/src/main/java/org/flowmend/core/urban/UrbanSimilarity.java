package org.flowmend.core.urban;

import java.util.Arrays;
import java.util.List;

/** The cosine matrix U, held as one unit vector a zone. A zone without POIs is similar only to itself. */
public final class UrbanSimilarity {
    private static final int FEATURES = 4;

    private final double[][] units;

    public UrbanSimilarity(List<UrbanFeatures> zones) {
        units = zones.stream().map(UrbanSimilarity::unit).toArray(double[][]::new);
    }

    private static double[] unit(UrbanFeatures zone) {
        double[] v = {zone.richness(), zone.diversity(), zone.concentration(), zone.convenience()};
        double length = Math.sqrt(Arrays.stream(v).map(x -> x * x).sum());
        return length == 0 ? v : Arrays.stream(v).map(x -> x / length).toArray();
    }

    public double between(int a, int b) {
        double cosine = 0;
        for (int f = 0; f < FEATURES; f++) {
            cosine += units[a][f] * units[b][f];
        }
        return a == b ? 1 : Math.min(1, cosine);
    }

    /** U times a matrix with one row a zone, in time linear in the zones. */
    public double[][] times(double[][] matrix) {
        int width = matrix[0].length;
        double[][] projected = new double[FEATURES][width];
        for (int z = 0; z < units.length; z++) {
            for (int f = 0; f < FEATURES; f++) {
                for (int c = 0; c < width; c++) {
                    projected[f][c] += units[z][f] * matrix[z][c];
                }
            }
        }
        double[][] product = new double[units.length][];
        for (int z = 0; z < units.length; z++) {
            product[z] = units[z][0] == 0 ? matrix[z].clone() : new double[width];
            for (int f = 0; f < FEATURES; f++) {
                for (int c = 0; c < width; c++) {
                    product[z][c] += units[z][f] * projected[f][c];
                }
            }
        }
        return product;
    }
}
