package org.flowmend.geo.features.internal.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/** The outlines of arrows and circles, in pixels. The legends in sld/ show the same sizes. */
public final class Symbols {
    public static final double WIDEST = 14;

    private static final double THINNEST = 1.2;
    private static final double BEND = 0.15;
    private static final int STEPS = 24;

    private Symbols() {}

    /** From faint for the smallest to solid at half the full size, so that the busiest stand out of a crowd. */
    public static double opacity(double share) {
        return Math.min(1, 0.35 + 1.3 * share);
    }

    /** The width of the busiest arrow: less where arrows are so short that they would be blots. */
    public static double widest(double usualLength) {
        return Math.min(WIDEST, usualLength / 4);
    }

    /** The area is in proportion to {@code share}, which is 1 at the {@code fullRadius}. */
    public static List<Coordinate> circle(Coordinate centre, double share, double fullRadius) {
        double radius = Math.max(2, fullRadius * Math.sqrt(share));
        List<Coordinate> outline = new ArrayList<>();
        for (int i = 0; i < STEPS; i++) {
            outline.add(new Vector2D(radius, 0).rotate(2 * Math.PI * i / STEPS).translate(centre));
        }
        return outline;
    }

    /**
     * An arrow of that width. It keeps right and bows right, so the opposite flow lies
     * clear of it. Empty when the ends are too close for one.
     */
    public static List<Coordinate> arrow(Coordinate from, Coordinate to, double width) {
        double length = from.distance(to);
        if (length < 5) {
            return List.of();
        }
        double half = Math.min(Math.max(THINNEST, width), length / 2) / 2;
        double barb = half + Math.max(2.2, 0.7 * half);
        double clear = Math.min(0.1, 14 / length);
        double tip = 1 - clear;
        double neck = tip - Math.min(0.4, (2 * barb + 1) / length);
        Curve curve = new Curve(from, Vector2D.create(from, to), half + 0.5);

        List<Coordinate> right = new ArrayList<>();
        List<Coordinate> left = new ArrayList<>();
        for (int i = 0; i <= STEPS; i++) {
            double t = clear + (neck - clear) * i / STEPS;
            right.add(curve.beside(t, half));
            left.add(curve.beside(t, -half));
        }
        right.addAll(List.of(curve.beside(neck, barb), curve.beside(tip, 0), curve.beside(neck, -barb)));
        Collections.reverse(left);
        right.addAll(left);
        return right;
    }

    /** A parabola over the chord, moved {@code shift} to its right. */
    private record Curve(Coordinate from, Vector2D chord, double shift) {
        /** The point {@code distance} to the right of the curve, {@code t} (0 to 1) of the way along. */
        Coordinate beside(double t, double distance) {
            Vector2D across = chord.rotateByQuarterCircle(-1);
            Vector2D along = chord.multiply(t).add(across.multiply(2 * BEND * t * (1 - t)));
            Vector2D tangent = chord.add(across.multiply(2 * BEND * (1 - 2 * t)));
            return along.add(tangent.normalize().rotateByQuarterCircle(-1).multiply(shift + distance))
                    .translate(from);
        }
    }
}
