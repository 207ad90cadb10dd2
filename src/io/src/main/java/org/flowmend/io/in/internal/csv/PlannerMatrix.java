package org.flowmend.io.in.internal.csv;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;

/**
 * A planning model's text matrix, as PTV Visum writes it: a list ({@code $O}) or a square ({@code $V}). After the first line
 * come a mode if the form has an M, the hours and a factor unless it has an N, and then the numbers. A line with * is a comment.
 */
public final class PlannerMatrix extends FileTable {
    private static final Pattern FORM = Pattern.compile("(?s)\\W{0,3}?\\$([OV])([MNR]*)\\s*(;.*|\\R.*)?");
    private static final int MAX_ZONES = 20_000;

    private final Settings settings;

    public PlannerMatrix(Source source, Settings settings) {
        super(source, "line");
        this.settings = settings;
    }

    public static boolean is(Source source) throws IOException {
        try (InputStream in = source.open()) {
            return FORM.matcher(new String(in.readNBytes(32), StandardCharsets.ISO_8859_1))
                    .matches();
        }
    }

    @Override
    public Rows read() throws IOException {
        BufferedReader text = new BufferedReader(new TextDecoder(source.open(), StandardCharsets.ISO_8859_1));
        try {
            Words words = new Words(text);
            Matcher form = FORM.matcher(words.nextLine());
            if (!form.matches()) {
                throw new IOException("it does not start with $O or $V");
            }
            return new Cells(words, form.group(1).equals("V"), form.group(2));
        } catch (IOException | RuntimeException e) {
            release(text);
            throw e;
        }
    }

    /** The numbers of the file, up to the block of names that may end it. */
    private final class Words {
        private final BufferedReader text;
        private StringTokenizer tokens = new StringTokenizer("");
        private long line;
        private boolean ended;

        Words(BufferedReader text) {
            this.text = text;
        }

        String nextLine() {
            StringBuilder read = new StringBuilder();
            try {
                int c = text.read();
                for (; c >= 0 && c != '\n'; c = text.read()) {
                    if (read.append((char) c).length() > MAX_CHARS) {
                        throw new IOException("it has a line longer than the limit");
                    }
                }
                ended = c < 0;
            } catch (IOException e) {
                throw Source.failure(name(), e);
            }
            line++;
            return read.toString().strip();
        }

        boolean hasNext() {
            while (!tokens.hasMoreTokens() && !ended) {
                String next = nextLine();
                ended |= next.startsWith("$");
                tokens = new StringTokenizer(next.matches("(?s)[*$].*|-") ? "" : next);
            }
            return tokens.hasMoreTokens();
        }

        String next() {
            if (!hasNext()) {
                throw Source.failure(name(), new EOFException());
            }
            return tokens.nextToken();
        }

        double number() {
            Cell word = Cell.of(next());
            if (Double.isNaN(Numbers.parse(word))) {
                throw new InputException(where(line) + ": " + word.quoted() + " is no number.");
            }
            return Numbers.parse(word);
        }

        /** Hours are written as 7.30 for half past seven. */
        String clock() {
            double hours = number();
            long minutes = Math.round(hours % 1 * 100);
            if (hours < 0 || minutes >= 60) {
                throw new InputException(where(line) + " should give hours and minutes, as in 7.30.");
            }
            return String.format(Locale.ROOT, "%02d:%02d", (int) hours, minutes);
        }
    }

    private final class Cells extends ValueRows {
        private final Words words;
        private final List<String> ids = new ArrayList<>();
        private final Object[] row = {"", "", "", ""};
        private final boolean square;
        private final boolean zeros = settings.get(InputOptions.ABSENT) == InputOptions.Absent.MISSING
                || settings.given(InputOptions.SUPPRESSED_BELOW);
        private String until = "";
        private BigDecimal factor = BigDecimal.ONE;
        private long cell;

        Cells(Words words, boolean square, String form) {
            super(List.of("origin", "destination", "count", "time").subList(0, form.contains("N") ? 3 : 4));
            this.words = words;
            this.square = square;
            if (form.contains("M")) {
                words.next();
            }
            if (!form.contains("N")) {
                row[3] = words.clock();
                until = words.clock();
                factor = BigDecimal.valueOf(words.number());
            }
            double zones = square ? words.number() : 0;
            if (zones > MAX_ZONES) {
                throw new InputException(name() + " has more zones than the limit of 20,000.");
            }
            while (ids.size() < zones) {
                ids.add(words.next());
            }
        }

        @Override
        protected boolean advance() {
            while (square ? cell < (long) ids.size() * ids.size() : words.hasNext()) {
                row[0] = square ? ids.get((int) (cell / ids.size())) : words.next();
                row[1] = square ? ids.get((int) (cell % ids.size())) : words.next();
                BigDecimal count = factor.multiply(BigDecimal.valueOf(words.number()));
                row[2] = count;
                if (cell++ == 0 || !square || zeros || count.signum() != 0) {
                    return true;
                }
            }
            if (words.hasNext()) {
                throw new InputException(
                        where(words.line) + " has more numbers than a matrix of " + ids.size() + " zones.");
            }
            return false;
        }

        @Override
        protected Object value(int column) {
            return row[column];
        }

        @Override
        public long line() {
            return words.line;
        }

        @Override
        public List<String> guesses() {
            return until.isEmpty()
                    ? List.of()
                    : List.of(name() + " holds the trips from " + row[3] + " to " + until
                            + ". They count in the slot of their start, whose length "
                            + settings.spelling(InputOptions.SLOT) + " gives.");
        }

        @Override
        public void close() {
            release(words.text);
        }
    }
}
