package org.flowmend.io.report;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.io.gpkg.Figure;

/** Text and numbers as the report writes them. */
final class Markup {
    private Markup() {}

    /** Safe in HTML and XML, also within quotes. */
    static String text(String text) {
        return text.replaceAll("[\\p{Cntrl}\\x{FFFE}\\x{FFFF}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    static String number(double value) {
        return String.format(
                Locale.ROOT,
                Math.abs(value) < 10 && Math.abs(value - Math.rint(value)) >= 0.05 ? "%.1f" : "%,.0f",
                value);
    }

    static String percent(double share) {
        return share > 0 && share < 0.0005
                ? "&lt;0.1%"
                : String.format(
                        Locale.ROOT,
                        share > 0 && (share < 0.1 || (share > 0.99 && share < 1)) ? "%.1f%%" : "%.0f%%",
                        100 * share);
    }

    static String signed(double share) {
        return String.format(Locale.ROOT, "%+.1f%%", 100 * share).replace('-', '−');
    }

    static String range(Figure figure) {
        return number(figure.sum().low()) + " to " + number(figure.sum().high());
    }

    /** A table, whose first so many columns are words and the others numbers. All is markup already. */
    static String table(int words, List<String> headings, List<List<String>> rows) {
        BiFunction<String, List<String>, String> row = (tag, cells) -> IntStream.range(0, cells.size())
                .mapToObj(at -> "<" + tag + (at < words ? " class='word'>" : ">") + cells.get(at) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
        return "<table><thead>" + row.apply("th", headings) + "</thead><tbody>"
                + rows.stream().map(cells -> row.apply("td", cells)).collect(Collectors.joining()) + "</tbody></table>";
    }
}
