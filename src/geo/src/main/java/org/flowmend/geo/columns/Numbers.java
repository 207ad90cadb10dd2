package org.flowmend.geo.columns;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.geo.options.InputOptions.Decimal;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** Numbers as people and spreadsheets write them. What is no number is NaN. */
public final class Numbers {
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "nil", "missing", "\\n", "-", "?");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([,. '’])\\d{3}(\\1\\d{3})*([.,]\\d+)?");
    private static final Pattern TWO_WAYS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern NEGATED = Pattern.compile("\\(([\\d., ]+)\\)|([\\d., ]+)(?:-|°? ?[SW])");

    private Numbers() {}

    /** The number in a cell. A lone comma or point is the decimal mark, as it is in a coordinate. */
    public static double parse(Cell cell) {
        int length = cell.length();
        boolean negative = length > 0 && cell.charAt(0) == '-';
        long digits = 0;
        int count = 0;
        int mark = -1;
        for (int i = negative ? 1 : 0; i < length; i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = digits * 10 + (c - '0');
                count++;
            } else if ((c == '.' || c == ',') && mark < 0) {
                mark = count;
            } else {
                return parseSlowly(cell.toString());
            }
        }
        if (count == 0) {
            return Double.NaN;
        } else if (count >= TENS.length) {
            return Double.parseDouble(cell.toString().replace(',', '.'));
        }
        // Both operands are exact, so the quotient is the correctly rounded value.
        double value = mark < 0 ? (double) digits : digits / TENS[count - mark];
        return negative ? -value : value;
    }

    private static double parseSlowly(String written) {
        if (written.length() > 64) {
            return Double.NaN;
        }
        String text = Normalizer.normalize(written, Normalizer.Form.NFKC).replace('−', '-');
        Matcher negated = NEGATED.matcher(text);
        if (negated.matches()) {
            text = "-" + negated.group(negated.group(1) == null ? 2 : 1).strip();
        } else if (text.endsWith("°") || text.endsWith("N") || text.endsWith("E")) {
            text = text.replaceFirst("°? ?[NE]?$", "");
        }
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && !TWO_WAYS.matcher(text).matches()) {
            String fraction = grouped.group(3);
            if (fraction != null && fraction.startsWith(grouped.group(1))) {
                return Double.NaN;
            }
            text = text.replace(grouped.group(1), "");
        }
        text = text.replace(',', '.');
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Whether the cell is blank or says that there is no value. */
    public static boolean isMissing(Cell cell) {
        return cell.isEmpty()
                || (cell.length() < 8 && MISSING.contains(cell.toString().toLowerCase(Locale.ROOT)));
    }

    /** The mark in a number such as 1,234 that could as well group thousands; null in any other. */
    static @Nullable Decimal doubtfulMark(Cell cell) {
        char mark = cell.length() > 4 ? cell.charAt(cell.length() - 4) : '0';
        if ((mark != ',' && mark != '.') || !TWO_WAYS.matcher(cell.toString()).matches()) {
            return null;
        }
        return mark == ',' ? Decimal.COMMA : Decimal.POINT;
    }

    /** The decimal mark that this number proves its table to use, if it proves any. */
    static @Nullable Decimal provenMark(Cell cell) {
        String text = cell.toString();
        int last = Math.max(text.lastIndexOf(','), text.lastIndexOf('.'));
        if (last < 0 || doubtfulMark(cell) != null || Double.isNaN(parse(cell))) {
            return null;
        }
        boolean groups = text.indexOf(text.charAt(last)) < last;
        return (text.charAt(last) == ',') != groups ? Decimal.COMMA : Decimal.POINT;
    }
}
