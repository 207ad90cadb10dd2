package org.flowmend.io.in.internal.source;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/**
 * The top of a text table or a sheet: its header, if it has one, found below any title.
 *
 * @param columns all blank without a header
 * @param rows the rows of data that had to be read to tell
 */
public record Heading(List<String> columns, List<Line> rows) {
    private static final int MAX_LINES = 30;

    /** A record and the number of its line. */
    public record Line(long number, List<String> cells, int filled) {
        boolean hasValues() {
            return cells.stream().anyMatch(Heading::isValue);
        }

        long knownNames() {
            long known = 0;
            for (String cell : cells) {
                known += !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && Role.isKnown(cell) ? 1 : 0;
            }
            return known;
        }
    }

    /** {@code source} gives the rows that are not empty, and then null. {@code width} is their usual number of cells. */
    public static Heading read(Supplier<@Nullable Line> source, int width) {
        List<Line> lines = new ArrayList<>();
        // Titles and export details are narrow; the data starts with a wide row that has a number or a time.
        int wide = 0;
        while (lines.size() < MAX_LINES && wide < 2) {
            Line line = source.get();
            if (line == null) {
                break;
            }
            lines.add(line);
            wide += isWide(line, width) && line.hasValues() ? 1 : 0;
        }
        int header = header(lines, width);
        if (header >= 0) {
            return new Heading(lines.get(header).cells(), lines.subList(header + 1, lines.size()));
        }
        while (lines.size() > 1 && !lines.get(0).hasValues() && !isWide(lines.get(0), width)) {
            lines.remove(0);
        }
        return new Heading(Collections.nCopies(width, ""), lines);
    }

    private static boolean isWide(Line line, int width) {
        return line.filled() >= Math.min(width, 3);
    }

    /**
     * Whether a row with numbers or dates is the header of a wide table: it names roles that the next row does not, or has
     * dates above numbers, or hours that count up, or the id of a matrix's first row above that row's first count.
     */
    private static boolean headsCounts(Line line, Line next) {
        List<String> cells = line.cells();
        int words = 0;
        while (words < cells.size() && !isValue(cells.get(words))) {
            words++;
        }
        if (words == 0
                || next.cells().size() <= words
                || line.filled() - words < 2
                || Set.copyOf(cells.subList(words, line.filled())).size() < line.filled() - words) {
            return false;
        }
        Cell below = Cell.of(next.cells().get(words));
        boolean counts =
                !TimeReader.isTime(below.toString()) && (Numbers.isMissing(below) || Numbers.parse(below) >= 0);
        double first = Numbers.parse(Cell.of(cells.get(words)));
        boolean hours = line.filled() - words > 5
                && Numbers.parse(Cell.of(cells.get(words + 5))) == first + 5
                && Numbers.parse(Cell.of(cells.get(words + 1))) == first + 1;
        return counts
                && (line.knownNames() > next.knownNames() + (words > 1 ? 1 : 0)
                        || TimeReader.isTime(cells.get(words))
                        || hours
                        || next.cells().subList(0, words).contains(cells.get(words)))
                && !cells.subList(words, line.filled()).stream().allMatch(cell -> cell.matches("-?\\d+[.,]\\d{3,}"));
    }

    private static boolean isValue(String cell) {
        return !Double.isNaN(Numbers.parse(Cell.of(cell))) || TimeReader.isTime(cell);
    }

    /** The row with most known names; else the first wide one, if it is all words; else -1. */
    private static int header(List<Line> lines, int width) {
        int best = -1;
        long most = 0;
        int firstWide = -1;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (most < 2
                    && line.hasValues()
                    && i + 1 < lines.size()
                    && isWide(line, width)
                    && headsCounts(line, lines.get(i + 1))) {
                return i;
            }
            long known = line.knownNames();
            if (known > most && (line.hasValues() ? known > 2 && i == 0 : known > 1 || isWide(line, width))) {
                best = i;
                most = known;
            }
            firstWide = firstWide < 0 && isWide(line, width) ? i : firstWide;
        }
        return most > 1 || firstWide < 0 || lines.get(firstWide).hasValues() ? best : firstWide;
    }
}
