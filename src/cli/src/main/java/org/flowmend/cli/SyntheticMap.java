package org.flowmend.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The base map of the made-up city, as GeoJSON. Its positions are in km east and north of the centre. */
final class SyntheticMap {
    private static final String CREDIT = "Made-up base map";
    private static final int STEPS = 120;

    private final BiFunction<Double, Double, String> position;
    private final List<String> features = new ArrayList<>();

    /** {@code position} writes a longitude and a latitude. */
    SyntheticMap(BiFunction<Double, Double, String> position) {
        this.position = position;
    }

    String geoJson() {
        features.clear();
        String ocean = path(-20, -20, 20, -20, 20, 20, -20, 20, -20, -20);
        add("water", "", "Polygon", "[" + ocean + "," + ring(0, 0, SyntheticMap::coast) + "]");
        blob("water", -0.72, -2.3, 0.3);
        blob("park", -1.9, -0.5, 0.3);
        blob("park", -1.35, -2.25, 0.38);
        blob("park", -1.75, 1.2, 0.45);
        blob("park", 2.65, 0.3, 0.42);
        blob("park", 0.55, 0.45, 0.2);
        blob("park", 1.9, 2.0, 0.4);
        blob("park", -0.3, 2.95, 0.3);
        add("river", "", "LineString", curve(t -> 0.6 + 2.7 * t + 0.16 * Math.sin(14 * t), t -> 1.7 - 4.2 * t));
        add(
                "rail",
                "",
                "LineString",
                curve(t -> -2.9 + 5.9 * t, t -> -1.2 + 2.1 * t - 0.25 * Math.sin(2 * Math.PI * t)));
        add("road", "", "LineString", ring(0, 0, angle -> 0.86 * coast(angle)));
        add("road", "", "LineString", ring(0, 0, angle -> 0.95 + 0.06 * Math.sin(3 * angle)));
        for (double km : new double[] {0.45, 1.45, 1.9, 2.35}) {
            add("street", "", "LineString", ring(0, 0, angle -> km * coast(angle + km) / 3.5));
        }
        for (int spoke = 0; spoke < 21; spoke++) {
            double angle = 0.25 + 2 * Math.PI * spoke / 21;
            double first = spoke % 3 == 0 ? 0 : 0.95;
            DoubleUnaryOperator bent = t -> angle + 0.1 * Math.sin(5 * t + angle);
            DoubleUnaryOperator km = t -> first + t * (0.86 * coast(bent.applyAsDouble(1)) - first);
            add(
                    spoke % 3 == 0 ? "road" : "street",
                    "",
                    "LineString",
                    curve(
                            t -> km.applyAsDouble(t) * Math.cos(bent.applyAsDouble(t)),
                            t -> km.applyAsDouble(t) * Math.sin(bent.applyAsDouble(t))));
        }
        add("neighbourhood", "Gull Point", "Point", point(-2.75, 1.65));
        add("neighbourhood", "North Dunes", "Point", point(2.35, 2.2));
        add("neighbourhood", "Saltmarsh", "Point", point(-2.45, -2.05));
        return features.stream()
                .collect(Collectors.joining(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n"));
    }

    /** How far the shore is from the centre. */
    private static double coast(double angle) {
        return 3.45 + 0.15 * Math.cos(2 * angle) + 0.13 * Math.sin(5 * angle + 1) + 0.06 * Math.sin(11 * angle);
    }

    private void blob(String kind, double east, double north, double km) {
        add(
                kind,
                "",
                "Polygon",
                "["
                        + ring(
                                east,
                                north,
                                angle ->
                                        km * (1 + 0.2 * Math.sin(2 * angle + east) + 0.1 * Math.sin(3 * angle + north)))
                        + "]");
    }

    private String ring(double east, double north, DoubleUnaryOperator km) {
        DoubleUnaryOperator angle = t -> 2 * Math.PI * (t % 1);
        return curve(
                angle.andThen(turn -> east + km.applyAsDouble(turn) * Math.cos(turn)),
                angle.andThen(turn -> north + km.applyAsDouble(turn) * Math.sin(turn)));
    }

    /** Both functions run from 0 to 1. */
    private String curve(DoubleUnaryOperator east, DoubleUnaryOperator north) {
        return IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> (double) step / STEPS)
                .mapToObj(t -> point(east.applyAsDouble(t), north.applyAsDouble(t)))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private String path(double... km) {
        return IntStream.range(0, km.length / 2)
                .mapToObj(i -> point(km[2 * i], km[2 * i + 1]))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private String point(double east, double north) {
        return "[" + position.apply(east, north) + "]";
    }

    private void add(String kind, String name, String type, String coordinates) {
        features.add("{\"type\":\"Feature\",\"properties\":{\"kind\":\"" + kind + "\",\"name\":\"" + name
                + "\",\"credit\":\"" + CREDIT + "\"},\"geometry\":{\"type\":\"" + type + "\",\"coordinates\":"
                + coordinates + "}}");
    }
}
