package org.flowmend.geo.crs;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.function.Consumer;

/**
 * GCJ-02 and BD-09, the shifted coordinates of Chinese maps. Only the way into them has a known formula; the way back
 * is found by iteration, to well under a metre.
 */
final class ChineseDatum {
    private static final double KRASOVSKY_RADIUS = 6_378_245;
    private static final double KRASOVSKY_E2 = 0.006693421622965943;
    private static final double BAIDU_WAVE = PI * 3000 / 180;

    private ChineseDatum() {}

    static boolean fromGcj02(double[] point) {
        boolean inChina = point[0] > 72.004 && point[0] < 137.8347 && point[1] > 0.8293 && point[1] < 55.8271;
        if (inChina) {
            invert(ChineseDatum::toGcj02, point);
        }
        return true;
    }

    static boolean fromBd09(double[] point) {
        invert(ChineseDatum::gcj02ToBd09, point);
        return fromGcj02(point);
    }

    private static void invert(Consumer<double[]> shift, double[] point) {
        double lon = point[0];
        double lat = point[1];
        for (int round = 0; round < 4; round++) {
            double guessLon = point[0];
            double guessLat = point[1];
            shift.accept(point);
            point[0] = guessLon + lon - point[0];
            point[1] = guessLat + lat - point[1];
        }
    }

    private static void toGcj02(double[] point) {
        double x = point[0] - 105;
        double y = point[1] - 35;
        double ripple = wave(x, 20, 6) + wave(x, 20, 2);
        double east = 300 + x + 2 * y + 0.1 * x * (x + y) + 0.1 * sqrt(Math.abs(x));
        east += ripple + wave(x, 20, 1) + wave(x, 40, 1 / 3.0) + wave(x, 150, 1 / 12.0) + wave(x, 300, 1 / 30.0);
        double north = -100 + 2 * x + 3 * y + 0.1 * y * (x + 2 * y) + 0.2 * sqrt(Math.abs(x));
        north += ripple + wave(y, 20, 1) + wave(y, 40, 1 / 3.0) + wave(y, 160, 1 / 12.0) + wave(y, 320, 1 / 30.0);
        double phi = Math.toRadians(point[1]);
        double w2 = 1 - KRASOVSKY_E2 * sin(phi) * sin(phi);
        double normalRadius = KRASOVSKY_RADIUS / sqrt(w2);
        point[0] += Math.toDegrees(east / (normalRadius * cos(phi)));
        point[1] += Math.toDegrees(north / (normalRadius * (1 - KRASOVSKY_E2) / w2));
    }

    private static double wave(double degrees, double metres, double frequency) {
        return metres * 2 / 3 * sin(PI * frequency * degrees);
    }

    private static void gcj02ToBd09(double[] point) {
        double radius = Math.hypot(point[0], point[1]) + 2e-5 * sin(point[1] * BAIDU_WAVE);
        double angle = Math.atan2(point[1], point[0]) + 3e-6 * cos(point[0] * BAIDU_WAVE);
        point[0] = radius * cos(angle) + 0.0065;
        point[1] = radius * sin(angle) + 0.006;
    }
}
