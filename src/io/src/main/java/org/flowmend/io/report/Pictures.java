package org.flowmend.io.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.io.gpkg.Figure;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The report's charts and its map, as SVG. What was counted is blue, and what is estimated orange. */
final class Pictures {
    private static final int WIDTH = 680;

    /** A bar has no figure where there is no data. */
    record Bar(String label, Optional<Figure> figure) {}

    private Pictures() {}

    private static String at(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    private static String open(double width, double height, String label) {
        return "<svg role='img' aria-label='" + label + "' viewBox='0 0 " + at(width) + " " + at(height) + "'>";
    }

    private static String label(double x, double y, String kind, String text) {
        return "<text class='" + kind + "' x='" + at(x) + "' y='" + at(y) + "'>" + Markup.text(text) + "</text>";
    }

    /** {@code most} is the largest value that the scale must hold. */
    static String bars(String name, List<Bar> bars, double most, boolean half) {
        double width = half ? WIDTH / 2.0 : WIDTH;
        double left = 56;
        double floor = 140;
        double power = Math.pow(10, Math.floor(Math.log10(Math.max(most, 1) / 4)));
        double step = power
                * DoubleStream.of(1, 2, 5, 10)
                        .filter(each -> each * power * 4 >= most)
                        .findFirst()
                        .orElse(10);
        double scale = (floor - 10) / (step * Math.max(1, Math.ceil(most / step)));
        StringBuilder svg = new StringBuilder(open(width, floor + 20, name));
        for (int line = 0; line * step * scale <= floor - 9; line++) {
            double y = floor - line * step * scale;
            svg.append("<path class='grid' d='M" + at(left) + " " + at(y) + "H" + at(width) + "'/>")
                    .append(label(left - 6, y + 3, "end", Markup.number(line * step)));
        }
        double each = (width - left) / bars.size();
        int longest = bars.stream().mapToInt(bar -> bar.label.length()).max().orElse(1);
        int every = (int) Math.ceil((6.0 * longest + 8) / each);
        for (int i = 0; i < bars.size(); i++) {
            double middle = left + (i + 0.5) * each;
            double thick = Math.min(0.8 * each, 60);
            bars.get(i).figure.ifPresent(figure -> {
                svg.append(box("estimated", middle, thick, floor, figure.trips() * scale))
                        .append(box("counted", middle, thick, floor, (figure.trips() - figure.estimated()) * scale));
                if (figure.estimated() > 0) {
                    svg.append("<path class='range' d='M" + at(middle) + " "
                            + at(floor - figure.sum().low() * scale) + "V"
                            + at(floor - figure.sum().high() * scale) + "'/>");
                }
            });
            svg.append(
                    i % every == 0 && middle + 3 * longest < width
                            ? label(middle, floor + 14, "middle", bars.get(i).label)
                            : "");
        }
        return svg.append("</svg>").toString();
    }

    private static String box(String kind, double middle, double width, double floor, double height) {
        return "<rect class='" + kind + "' x='" + at(middle - width / 2) + "' y='" + at(floor - height) + "' width='"
                + at(width) + "' height='" + at(height) + "'/>";
    }

    /** What the map shows: all districts with trips, or where they lie in clusters far apart, those around the busiest if they have most trips. */
    static Envelope frame(Accounts sums) {
        List<Integer> busiest = sums.busiest().stream()
                .filter(district -> district < sums.districts.shapes.size())
                .toList();
        IntFunction<Envelope> box =
                district -> sums.districts.shapes.get(district).getEnvelopeInternal();
        Envelope all = new Envelope();
        busiest.forEach(district -> all.expandToInclude(box.apply(district)));
        Envelope cluster = new Envelope(box.apply(busiest.get(0)));
        for (int district : busiest.stream()
                .sorted(Comparator.comparingDouble(each -> box.apply(each).distance(box.apply(busiest.get(0)))))
                .toList()) {
            if (box.apply(district).distance(cluster) < all.getDiameter() / 15) {
                cluster.expandToInclude(box.apply(district));
            }
        }
        Envelope frame = 3 * cluster.getDiameter() < all.getDiameter() && shareIn(sums, cluster) > 0.5 ? cluster : all;
        frame.expandBy(0.04 * frame.getWidth() + 1e-3, 0.04 * frame.getHeight() + 1e-3);
        return frame;
    }

    static double shareIn(Accounts sums, Envelope frame) {
        return IntStream.range(0, sums.districts.shapes.size())
                        .filter(district -> frame.intersects(
                                sums.districts.shapes.get(district).getEnvelopeInternal()))
                        .mapToDouble(district -> sums.total(district).trips())
                        .sum()
                / sums.total(Accounts.ALL).trips();
    }

    /** The districts shaded by their trips, with the busiest corridors and names. */
    static String map(Accounts sums, int corridors) {
        List<Geometry> shapes = sums.districts.shapes;
        Envelope box = frame(sums);
        double squeeze = Math.cos(Math.toRadians(box.centre().y));
        double height = Math.max(200, Math.min(330, WIDTH * box.getHeight() / box.getWidth() / squeeze));
        double scale = Math.min(WIDTH / box.getWidth() / squeeze, height / box.getHeight());
        AffineTransformation toPage = AffineTransformation.translationInstance(-box.centre().x, -box.centre().y)
                .scale(scale * squeeze, -scale)
                .translate(WIDTH / 2.0, height / 2);
        List<Geometry> drawn = shapes.stream().map(toPage::transform).toList();
        double most = sums.total(sums.busiest().get(0)).trips();
        StringBuilder svg = new StringBuilder(open(WIDTH, height, "Map"));
        for (int district = 0; district < drawn.size(); district++) {
            double share = Math.sqrt(sums.total(district).trips() / most);
            svg.append(
                    drawn.get(district).getDimension() < 2
                            ? "<circle class='area' fill-opacity='.5' cx='" + at(centre(drawn.get(district)).x)
                                    + "' cy='" + at(centre(drawn.get(district)).y) + "' r='" + at(1 + 9 * share) + "'/>"
                            : "<path class='area' fill-opacity='"
                                    + String.format(Locale.ROOT, "%.2f", 0.04 + 0.5 * share) + "' d='"
                                    + outline(DouglasPeuckerSimplifier.simplify(drawn.get(district), 0.3)) + "'/>");
        }
        List<Map.Entry<Accounts.Pair, Figure>> busiest =
                sums.corridors().stream().limit(corridors).toList();
        for (Map.Entry<Accounts.Pair, Figure> corridor : busiest) {
            Coordinate from = centre(drawn.get(corridor.getKey().origin()));
            Coordinate to = centre(drawn.get(corridor.getKey().destination()));
            svg.append("<path class='corridor' stroke-width='"
                    + at(0.5
                            + 6
                                    * corridor.getValue().trips()
                                    / busiest.get(0).getValue().trips()) + "' d='M" + at(from.x) + " " + at(from.y)
                    + "L" + at(to.x) + " " + at(to.y) + "'/>");
        }
        List<Envelope> taken = new ArrayList<>();
        for (int district : sums.busiest().stream()
                .filter(each ->
                        each < drawn.size() && box.intersects(shapes.get(each).getEnvelopeInternal()))
                .limit(25)
                .toList()) {
            String name = sums.districts.names.get(district).replaceFirst("^(.{22}).{2,}", "$1…");
            Coordinate centre = centre(drawn.get(district));
            double x = Math.max(3.0 * name.length(), Math.min(WIDTH - 3.0 * name.length(), centre.x));
            Envelope room = new Envelope(x - 3.0 * name.length(), x + 3.0 * name.length(), centre.y - 20, centre.y - 2);
            if (taken.stream().noneMatch(room::intersects)) {
                taken.add(room);
                svg.append(label(x, Math.max(10, centre.y - 7), "middle name", name));
            }
        }
        double kilometre = scale / 111.2;
        double length = Math.pow(10, Math.floor(Math.log10(150 / kilometre)));
        return svg.append("<path class='range' d='M4 " + at(height - 4) + "h" + at(length * kilometre) + "'/>")
                .append(label(4, height - 9, "", Markup.number(length) + " km"))
                .append("</svg>")
                .toString();
    }

    private static Coordinate centre(Geometry shape) {
        return shape.getInteriorPoint().getCoordinate();
    }

    private static String outline(Geometry shape) {
        Geometry rings = shape.isEmpty() ? shape : shape.getBoundary();
        return IntStream.range(0, rings.getNumGeometries())
                .mapToObj(ring -> Arrays.stream(rings.getGeometryN(ring).getCoordinates())
                        .map(vertex -> at(vertex.x) + " " + at(vertex.y))
                        .collect(Collectors.joining("L", "M", "Z")))
                .filter(path -> path.length() > 2)
                .collect(Collectors.joining());
    }
}
