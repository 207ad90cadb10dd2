package org.flowmend.io.out;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import org.flowmend.geo.pipeline.Evaluation;

/**
 * An SVG plot of error against the rate hidden: a panel for each scenario, and a line for each method.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class ErrorPlot {
    /** Okabe and Ito's colours, which colour-blind readers tell apart; the dashes differ too. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private static final List<String> DASHES = List.of("none", "7 3", "2 3", "9 3 2 3");
    private static final int PANEL = 340;
    private static final int WIDTH = 270;
    private static final int HEIGHT = 240;
    private static final int TICKS = 5;

    private final StringBuilder svg = new StringBuilder();

    private ErrorPlot() {}

    public static void write(Evaluation evaluation, Path file) throws IOException {
        Map<String, Map<String, Map<Double, Double>>> panels = evaluation.curves();
        List<String> methods = panels.values().stream()
                .flatMap(panel -> panel.keySet().stream())
                .distinct()
                .toList();
        ErrorPlot plot = new ErrorPlot();
        plot.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %1$d %2$d' width='%1$d' height='%2$d' font-family='sans-serif' font-size='12'>"
                        + "<title>Relative error on hidden cells</title><rect width='100%%' height='100%%' fill='white'/>"
                        + "<text transform='translate(16 160) rotate(-90)' text-anchor='middle'>Relative error on hidden cells</text>",
                panels.size() * PANEL + 220, Math.max(HEIGHT + 90, 60 + 20 * methods.size()));
        int left = 70;
        for (Map.Entry<String, Map<String, Map<Double, Double>>> panel : panels.entrySet()) {
            plot.panel(left, panel.getKey(), panel.getValue(), methods);
            left += PANEL;
        }
        for (int m = 0; m < methods.size(); m++) {
            plot.add(
                    "<path d='M%d %d h30' %s/><text x='%d' y='%d'>%s</text>",
                    left - 45, 50 + 20 * m, stroke(m), left - 8, 54 + 20 * m, methods.get(m));
        }
        Files.writeString(file, plot.svg.append("</svg>\n"));
    }

    private void panel(int left, String title, Map<String, Map<Double, Double>> curves, List<String> methods) {
        double most = curves.values().stream()
                .flatMap(curve -> curve.values().stream())
                .filter(Double::isFinite)
                .reduce(1e-3, Math::max);
        double decade = Math.pow(10, Math.floor(Math.log10(most / TICKS)));
        double tick = DoubleStream.of(1, 2, 5, 10)
                .map(step -> step * decade)
                .filter(step -> step * TICKS >= most)
                .findFirst()
                .orElseThrow();
        int ticks = (int) Math.ceil(most / tick);
        add(
                "<g transform='translate(%d 40)'><text x='%d' y='-14' text-anchor='middle' font-weight='bold'>%s</text>",
                left, WIDTH / 2, title);
        for (int t = 0; t <= ticks; t++) {
            add(
                    "<path d='M0 %1$d h%2$d' stroke='#ddd'/><text x='-6' y='%1$d' dy='4' text-anchor='end'>%3$s</text>",
                    HEIGHT - HEIGHT * t / ticks, WIDTH, CsvText.number(Math.rint(t * tick * 1e6) / 1e6));
        }
        for (int percent = 0; percent <= 80; percent += 20) {
            add("<text x='%d' y='%d' text-anchor='middle'>%d%%</text>", WIDTH * percent / 80, HEIGHT + 18, percent);
        }
        add("<text x='%d' y='%d' text-anchor='middle'>Share hidden</text>", WIDTH / 2, HEIGHT + 38);
        curves.forEach((method, curve) -> {
            int m = methods.indexOf(method);
            StringJoiner points = new StringJoiner(" ");
            curve.forEach((rate, error) -> {
                if (Double.isFinite(error)) {
                    long x = Math.round(WIDTH * rate / 0.8);
                    long y = Math.round(HEIGHT * (1 - error / (ticks * tick)));
                    points.add(x + "," + y);
                    add("<circle cx='%d' cy='%d' r='3' fill='%s'/>", x, y, COLOURS.get(m % COLOURS.size()));
                }
            });
            add("<polyline points='%s' %s/>", points, stroke(m));
        });
        add("</g>");
    }

    private static String stroke(int method) {
        return "fill='none' stroke-width='2' stroke='" + COLOURS.get(method % COLOURS.size()) + "' stroke-dasharray='"
                + DASHES.get(method % DASHES.size()) + "'";
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
