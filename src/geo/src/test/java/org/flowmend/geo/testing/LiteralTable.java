package org.flowmend.geo.testing;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;

/**
 * A table written out in a test: a row to a line, with bars, semicolons or commas between its cells. The first line is
 * the header, unless it starts with a number or a date.
 */
public record LiteralTable(String name, String text) implements Table {
    @Override
    public String where(long line) {
        return name + " line " + line;
    }

    @Override
    public Rows open() {
        String top = text.lines().findFirst().orElse("");
        String separator = Stream.of("|", ";").filter(top::contains).findFirst().orElse(",");
        List<List<String>> lines =
                text.lines().map(line -> cells(line, separator)).toList();
        boolean headed = !top.matches("\\d+([,;|.]|-\\d).*");
        return new ValueRows(
                headed
                        ? cells(top, separator)
                        : Collections.nCopies(lines.get(0).size(), "")) {
            private int line = headed ? 1 : 0;

            @Override
            protected boolean advance() {
                return ++line <= lines.size();
            }

            @Override
            protected Object value(int column) {
                return column < lines.get(line - 1).size() ? lines.get(line - 1).get(column) : null;
            }

            @Override
            public long line() {
                return line;
            }

            @Override
            public boolean overfull() {
                return lines.get(line - 1).size() > columns().size();
            }

            @Override
            public void close() {}
        };
    }

    private static List<String> cells(String line, String separator) {
        return Arrays.stream(line.split(Pattern.quote(separator) + "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1))
                .map(cell -> cell.replaceFirst("^\"(.*)\"$", "$1"))
                .toList();
    }
}
