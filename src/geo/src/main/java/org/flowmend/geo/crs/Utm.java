package org.flowmend.geo.crs;

import java.io.Serializable;

/**
 * A zone of the Universal Transverse Mercator projection of WGS 84, by the series in the distance from its meridian.
 * It takes one sine a point, which matters at millions of points, and is true to a centimetre within the zone.
 *
 * @param zone from 1 to 60
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public record Utm(int zone, boolean south) implements Serializable {
    /** How many zones there are, north and south. */
    public static final int COUNT = 120;

    private static final double RADIUS = 6_378_137 * 0.9996;
    private static final double E2 = 0.0066943799901413165;
    private static final double PRIME_E2 = E2 / (1 - E2);
    private static final double ARC_0 = 1 - E2 * (1 / 4.0 + E2 * (3 / 64.0 + E2 * 5 / 256));
    private static final double ARC_2 = E2 * (3 / 8.0 + E2 * (3 / 32.0 + E2 * 45 / 1024));
    private static final double ARC_4 = E2 * E2 * (15 / 256.0 + E2 * 45 / 1024);
    private static final double ARC_6 = E2 * E2 * E2 * 35 / 3072;
    private static final double FALSE_EASTING = 500_000;
    private static final double MAX_DEGREES = 35;

    /** The number, below {@link #COUNT}, of the zone that holds a point. */
    public static int indexOf(double lon, double lat) {
        int zone = (int) ((lon + 540) * (1 / 6.0)) % 60;
        return zone + (lat < 0 ? 60 : 0);
    }

    public static Utm ofIndex(int index) {
        return new Utm(index % 60 + 1, index >= 60);
    }

    private double meridian() {
        return zone * 6 - 183;
    }

    /** Turns longitude and latitude into metres; false when the point is too far from the zone for that. */
    public boolean project(double[] point) {
        double turn = point[0] - meridian();
        turn -= 360 * Math.rint(turn / 360);
        if (!(Math.abs(turn) <= MAX_DEGREES && Math.abs(point[1]) <= 88)) {
            return false;
        }
        series(Math.toRadians(turn), Math.toRadians(point[1]), point);
        return true;
    }

    private void series(double lambda, double phi, double[] metres) {
        double sin = Math.sin(phi);
        double cos2 = 1 - sin * sin;
        double cos = Math.sqrt(cos2);
        double t = sin * sin / cos2;
        double c = PRIME_E2 * cos2;
        double a = lambda * cos;
        double a2 = a * a;
        double normal = RADIUS / Math.sqrt(1 - E2 * sin * sin);
        double twice = 2 * cos2 - 1;
        double arc = ARC_0 * phi - 2 * sin * cos * (ARC_2 - 2 * ARC_4 * twice + ARC_6 * (4 * twice * twice - 1));
        double east = 1 + a2 * ((1 - t + c) / 6 + a2 * (5 - 18 * t + t * t + 72 * c - 58 * PRIME_E2) / 120);
        double north = 0.5
                + a2 * ((5 - t + 9 * c + 4 * c * c) / 24 + a2 * (61 - 58 * t + t * t + 600 * c - 330 * PRIME_E2) / 720);
        metres[0] = FALSE_EASTING + normal * a * east;
        metres[1] = falseNorthing() + RADIUS * arc + normal * sin * lambda * a * north;
    }

    /** The longitude and latitude that {@link #project} turns into these metres, by Newton's method. */
    public double[] toDegrees(double east, double north) {
        double phi = Math.max(-1.55, Math.min(1.55, (north - falseNorthing()) / RADIUS));
        double lambda = 0;
        double[] at = new double[2];
        double[] nudged = new double[2];
        for (int round = 0; round < 30; round++) {
            series(lambda, phi, at);
            double dx = east - at[0];
            double dy = north - at[1];
            if (Math.abs(dx) + Math.abs(dy) < 1e-6) {
                break;
            }
            // The map is conformal, so one derivative gives its scale and its turn.
            series(lambda, phi + 1e-7, nudged);
            double ex = (nudged[0] - at[0]) / 1e-7;
            double ny = (nudged[1] - at[1]) / 1e-7;
            lambda += (dx * ny - dy * ex) / (ex * ex + ny * ny) / Math.cos(phi);
            phi += (dx * ex + dy * ny) / (ex * ex + ny * ny);
        }
        return new double[] {meridian() + Math.toDegrees(lambda), Math.toDegrees(phi)};
    }

    /** How much longer a distance is on the map than on the ground at this easting: 0.01 is 1%. */
    public static double stretch(double east) {
        return 0.9996 * Math.cosh((east - FALSE_EASTING) / RADIUS) - 1;
    }

    private double falseNorthing() {
        return south ? 10_000_000 : 0;
    }

    /** As in 30N. */
    @Override
    public String toString() {
        return zone + (south ? "S" : "N");
    }
}
