package org.flowmend.io.in.internal.csv;

import java.util.Optional;

/**
 * How a text file parts its cells, as its first lines show.
 *
 * @param width the usual number of cells in a row
 * @param padded whether spaces stand between a separator and a quote
 */
record Dialect(char separator, int width, boolean padded) {
    private static final int LINES = 30;
    /** On a tie the earlier wins, since commas may be decimal. */
    private static final String SEPARATORS = "\t;|, ";

    /** {@code whole} says that the text ends with this head. */
    static Dialect of(char[] head, int length, boolean whole, Optional<Character> given) {
        String candidates = given.map(String::valueOf).orElse(SEPARATORS);
        int[][] counts = new int[candidates.length()][LINES + 1];
        int lines = 0;
        boolean quoted = false;
        boolean padded = false;
        char before = '\n';
        for (int i = 0; i < length && lines < LINES; i++) {
            char c = head[i];
            if (c == '"' && (quoted || before == '\n' || before == '"' || candidates.indexOf(before) >= 0)) {
                padded |= !quoted && i > 0 && head[i - 1] == ' ';
                quoted = !quoted;
            } else if (!quoted && (c == '\n' || c == '\r')) {
                lines += before == '\n' ? 0 : 1;
                c = '\n';
            } else if (!quoted && (c < '-' || c > ':' || given.isPresent()) && candidates.indexOf(c) >= 0) {
                counts[candidates.indexOf(c)][lines]++;
            }
            before = c == ' ' ? before : c;
        }
        lines += lines == 0 || (whole && before != '\n' && lines < LINES) ? 1 : 0;
        Dialect best = new Dialect(given.orElse(','), 1, padded);
        int most = 0;
        for (int candidate = 0; candidate < counts.length; candidate++) {
            char separator = candidates.charAt(candidate);
            for (int line = 0; line < lines && most < lines; line++) {
                int count = counts[candidate][line];
                int alike = count == 0 ? 0 : occurrences(counts[candidate], lines, count);
                boolean allowed = separator != ' ' || given.isPresent() || (most == 0 && alike == lines && count > 1);
                boolean wider = alike == most && alike > 0 && separator == best.separator() && count >= best.width();
                if (allowed && (alike > most || wider)) {
                    most = alike;
                    best = new Dialect(separator, count + 1, padded && separator != ' ' && separator != '\t');
                }
            }
        }
        return best;
    }

    private static int occurrences(int[] counts, int lines, int count) {
        int found = 0;
        for (int line = 0; line < lines; line++) {
            found += counts[line] == count ? 1 : 0;
        }
        return found;
    }
}
