package org.flowmend.io.in.internal.excel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a sheet's cells as text. A number is a date or a time where its format says so. For one thread. */
final class CellTexts {
    private enum Kind {
        NUMBER,
        PADDED,
        DATE,
        DATE_TIME,
        CLOCK
    }

    /** Quoted or escaped text, colours and locales. Elapsed hours, as in [h], stay. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|am/pm");

    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final int DAY = 86_400;

    /** The serial number of the year 10000. */
    private static final double LAST = 2_958_466;

    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Map<String, String> spoken;
    private final LocalDateTime origin;
    private final Map<Integer, Kind> kinds = new HashMap<>();

    /** {@code spoken} gives a text without the phonetic hints that the library reads into it. */
    CellTexts(boolean from1904, Map<String, String> spoken) {
        this.spoken = spoken;
        origin = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal value)) {
            String text = spoken.getOrDefault(cell.getText().strip(), cell.getText());
            return (text.contains("_x")
                            ? ESCAPE.matcher(text)
                                    .replaceAll(code -> Matcher.quoteReplacement(
                                            Character.toString(Integer.parseInt(code.group(1), 16))))
                            : text)
                    .strip();
        }
        double number = value.doubleValue();
        Integer id = cell.getDataFormatId();
        String format = Objects.toString(cell.getDataFormatString(), "");
        Kind kind = id == null || !(number >= 0 && number < LAST)
                ? Kind.NUMBER
                : kinds.computeIfAbsent(id, any -> kind(id, format));
        long seconds = Math.round(number * DAY);
        if (kind == Kind.NUMBER || kind == Kind.PADDED) {
            String digits = plain(number);
            return kind == Kind.PADDED && number % 1 == 0
                    ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
                    : digits;
        } else if (number < (kind == Kind.CLOCK ? 366 : 1)) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        LocalDateTime time = origin.plusSeconds(seconds);
        return kind == Kind.DATE && seconds % DAY == 0 ? time.toLocalDate().toString() : DATE_TIME.format(time);
    }

    /** With the fifteen digits that Excel shows. */
    private static String plain(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 1e18) {
            return Long.toString((long) number);
        }
        return Double.isFinite(number)
                ? new BigDecimal(number, new MathContext(15))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(number);
    }

    /** The formats from 27 to 36 and from 50 to 58 are East Asian dates and times, which a file does not spell out. */
    private static Kind kind(int id, String format) {
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean clock = codes.contains("h") || codes.contains("s");
        if (codes.contains("y") || codes.contains("d") || (codes.contains("m") && !clock)) {
            return clock ? Kind.DATE_TIME : Kind.DATE;
        } else if (clock) {
            return Kind.CLOCK;
        } else if (format.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58))) {
            return Kind.DATE;
        }
        return format.matches("0{2,30}") ? Kind.PADDED : Kind.NUMBER;
    }
}
