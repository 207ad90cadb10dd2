package org.flowmend.io.in.internal.csv;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.table.Cell;

/**
 * The top of a text table: its header, if it has one, found below any title.
 *
 * @param columns all blank without a header
 * @param rows the rows of data that had to be read to tell
 */
record Heading(List<String> columns, List<Line> rows) {
    private static final int MAX_LINES = 30;

    /** A record and the number of its line. */
    record Line(long number, List<String> cells, int filled) {
        boolean hasValues() {
            for (String cell : cells) {
                if (!Double.isNaN(Numbers.parse(Cell.of(cell))) || TimeReader.isTime(cell)) {
                    return true;
                }
            }
            return false;
        }

        long knownNames() {
            long known = 0;
            for (String cell : cells) {
                known += !cell.isEmpty() && !Character.isDigit(cell.charAt(0)) && Role.isKnown(cell) ? 1 : 0;
            }
            return known;
        }
    }

    static Heading read(TextRecords records, int width) {
        List<Line> lines = new ArrayList<>();
        // Titles and export details are narrow; the data starts with a wide row that has a number or a time.
        int wide = 0;
        while (lines.size() < MAX_LINES && wide < 2 && records.next()) {
            Line line = new Line(records.line(), records.texts(), records.filled());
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

    /** The row with most known names; else the first wide one, if it is all words; else -1. */
    private static int header(List<Line> lines, int width) {
        int best = -1;
        long most = 0;
        int firstWide = -1;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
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
