package org.flowmend.geo.columns;

import java.text.Normalizer;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.geo.columns.internal.MonthNames;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** The fields of a written time, before the order of day and month and the time zone are settled. Reused. */
final class Stamp {
    static final int NO_OFFSET = Integer.MIN_VALUE;
    static final long INVALID = Long.MIN_VALUE;

    private static final String CLOCK =
            "(?:(?:,? ?t? ?|_|:| at )(?<h>\\d{1,2})(?:(?:[:.h时]|(?<=[t _]\\d\\d))(?<m>\\d\\d)"
                    + "(?:[:.分]?(?<s>\\d\\d)(?:[.,:](?<f>\\d{1,12}))?秒?)?分?)? ?(?<half>[ap]\\.?m\\.?)?)?"
                    + " ?(?<zone>[a-z]{1,4})? ?(?:(?<sign>[+-])(?<oh>\\d\\d?):?(?<om>\\d\\d)?)?(?: utc| ?\\[[^\\]]+\\])?";

    /** A timetable's day goes on into the next morning. */
    private static final int LAST_HOUR = 29;

    private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final String WHOLE = "(?!\\d)";
    private static final Pattern YEAR_FIRST =
            date("(?<y>\\d{4})[-/.年] ?(?<a>\\d\\d?|\\p{L}{3,10})[-/.月] ?(?<b>\\d\\d?)" + WHOLE + "日?");
    private static final Pattern COMPACT = date("(?<y>\\d{4})(?<a>\\d\\d)(?<b>\\d\\d)" + WHOLE);
    private static final Pattern YEAR_LAST = date("(?<a>\\d\\d?|\\p{L}{3,10})(?:st|nd|rd|th)?(?<mark>[-/. ]) ?"
            + "(?<b>\\d\\d?|\\p{L}{3,10})(?:st|nd|rd|th)?[-/., ] ?(?<y>\\d{4}|\\d\\d)" + WHOLE);
    private static final Pattern YEAR_MONTH = Pattern.compile(
            "(?<y>(?:19|20)\\d\\d)(?:[-/ ]?q(?<q>[1-4])|(?:[-/年m]|-m| (?!\\d))(?<a>\\d\\d|\\d(?=月)|(?<=/)\\d|\\p{L}{3,10})月?)");
    private static final Pattern MONTH_YEAR = Pattern.compile(
            "(?:q(?<q>[1-4])[-/ ]|(?<a>\\d\\d?(?=[-/])|\\p{L}{3,10})\\.?(?:[-/ ]| de ))(?<y>(?:19|20)\\d\\d)");
    private static final Pattern DIGITS = Pattern.compile("((?:19|20)\\d\\d[01]\\d[0-3]\\d)(\\d\\d|\\d{4}|\\d{6})?");

    /** The year after the time of day, as in Tue Apr 03 18:00:09 +0000 2012. */
    private static final Pattern LATE_YEAR = Pattern.compile("^([a-z]{3} [a-z]{3} \\d\\d?)( \\d\\d:.*)( \\d{4})$");

    /** Hours east of UTC, for the abbreviations that mean one thing only. */
    private static final Map<String, Integer> ABBREVIATIONS = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("jst", 9),
            Map.entry("edt", -4),
            Map.entry("est", -5),
            Map.entry("pdt", -7),
            Map.entry("pst", -8));

    int year;
    /** The month, unless the order is open and settled the other way. */
    int first;

    int second;
    boolean orderOpen;
    boolean dotted;
    /** Whether only a month or a quarter was written. */
    boolean monthOnly;

    long millisOfDay;
    int offsetSeconds;
    /** Milliseconds since the epoch when it was written as such a number, else {@link #INVALID}. */
    long epoch;

    private int lastDate = -1;
    private long lastDay;

    private static Pattern date(String date) {
        return Pattern.compile(WEEKDAY + date + CLOCK);
    }

    /** False when the cell holds no time. */
    boolean read(Cell cell) {
        orderOpen = false;
        monthOnly = false;
        epoch = INVALID;
        return readIso(cell) || (cell.length() >= 6 && cell.length() <= 64 && readOther(cell));
    }

    /** The usual form, without a pattern or an allocation. */
    private boolean readIso(Cell cell) {
        int length = cell.length();
        if (length < 19
                || cell.charAt(4) != '-'
                || cell.charAt(7) != '-'
                || (cell.charAt(10) != 'T' && cell.charAt(10) != ' ')
                || cell.charAt(13) != ':'
                || cell.charAt(16) != ':') {
            return false;
        }
        year = two(cell, 0) * 100 + two(cell, 2);
        first = two(cell, 5);
        second = two(cell, 8);
        int at = 19;
        int millis = 0;
        if (at < length && cell.charAt(at) == '.') {
            for (int unit = 100; ++at < length && isDigit(cell.charAt(at)); unit /= 10) {
                millis += unit * (cell.charAt(at) - '0');
            }
        }
        return year >= 0 && setClock(two(cell, 11), two(cell, 14), two(cell, 17), millis) && readOffset(cell, at);
    }

    private boolean readOffset(Cell cell, int from) {
        int at = from < cell.length() && cell.charAt(from) == ' ' ? from + 1 : from;
        int left = cell.length() - at;
        offsetSeconds = left == 0 ? NO_OFFSET : 0;
        if (left <= 1) {
            return left == 0 || cell.charAt(at) == 'Z';
        }
        char sign = cell.charAt(at);
        return (sign == '+' || sign == '-')
                && (left == 3 || left == 5 || (left == 6 && cell.charAt(at + 3) == ':'))
                && setOffset(sign == '-', two(cell, at + 1), left == 3 ? 0 : two(cell, cell.length() - 2));
    }

    private boolean readOther(Cell cell) {
        double number = Numbers.parse(cell);
        if (Double.isNaN(number)) {
            String text = Normalizer.normalize(cell.toString(), Normalizer.Form.NFKC);
            text = text.toLowerCase(Locale.ROOT).replace('−', '-').replaceAll(" {2,}", " ");
            return readWords(LATE_YEAR.matcher(text).replaceFirst("$1$3$2"));
        }
        if (cell.charAt(0) == '2' || cell.charAt(1) == '9') {
            Matcher digits = DIGITS.matcher(Long.toString((long) number));
            // Ten digits from 19 are also the epoch seconds of the 2030s.
            if (digits.matches() && !(number > 1.9e9 && number < 2e9)) {
                return readWords(digits.group(1) + (digits.group(2) == null ? "" : "t" + digits.group(2)));
            }
        }
        if (number < 1e8 || number >= 1e19) {
            return false;
        }
        double millis = number < 1e11 ? number * 1e3 : number < 1e14 ? number : number / (number < 1e17 ? 1e3 : 1e6);
        epoch = (long) (millis + 1e-3);
        return true;
    }

    private boolean readWords(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        boolean yearLast = !parts.matches() && !parts.usePattern(COMPACT).matches();
        if (yearLast && !parts.usePattern(YEAR_LAST).matches()) {
            return (parts.usePattern(YEAR_MONTH).matches()
                            || parts.usePattern(MONTH_YEAR).matches())
                    && readMonth(parts);
        }
        String a = parts.group("a");
        String b = parts.group("b");
        boolean monthSecond = !isDigit(b.charAt(0));
        year = Integer.parseInt(parts.group("y"));
        year += parts.group("y").length() > 2 ? 0 : year < 70 ? 2000 : 1900;
        first = month(monthSecond ? b : a);
        second = monthSecond && !isDigit(a.charAt(0)) ? -1 : Integer.parseInt(monthSecond ? a : b);
        orderOpen = yearLast && !monthSecond && isDigit(a.charAt(0)) && first != second;
        dotted = yearLast && parts.group("mark").equals(".");
        int hour = whole(parts.group("h"));
        if (parts.group("half") != null) {
            boolean afternoon = parts.group("half").startsWith("p");
            hour = hour > 12 ? (afternoon ? hour : -1) : hour % 12 + (afternoon ? 12 : 0);
        }
        int millis = parts.group("f") == null ? 0 : whole((parts.group("f") + "00").substring(0, 3));
        return setClock(hour, whole(parts.group("m")), whole(parts.group("s")), millis) && readZone(parts);
    }

    /** A month or a quarter stands for its first moment. */
    private boolean readMonth(Matcher parts) {
        year = Integer.parseInt(parts.group("y"));
        first = parts.group("q") == null ? month(parts.group("a")) : 3 * Integer.parseInt(parts.group("q")) - 2;
        second = 1;
        monthOnly = true;
        millisOfDay = 0;
        offsetSeconds = NO_OFFSET;
        return true;
    }

    private boolean readZone(Matcher parts) {
        String name = parts.group("zone");
        if (parts.group("sign") != null) {
            return parts.group("h") != null
                    && setOffset(parts.group("sign").equals("-"), whole(parts.group("oh")), whole(parts.group("om")));
        }
        Integer hours = name == null ? null : ABBREVIATIONS.get(name);
        offsetSeconds = hours == null ? NO_OFFSET : 3600 * hours;
        // Any other, such as CST or IST, is left to the user's time zone.
        return name == null || hours != null || (name.length() > 2 && name.endsWith("t"));
    }

    private boolean setClock(int hour, int minute, int seconds, int millis) {
        millisOfDay = ((hour * 60L + minute) * 60 + Math.min(seconds, 59)) * 1000 + millis;
        return (hour | minute | seconds) >= 0 && minute < 60 && seconds <= 60 && hour <= LAST_HOUR;
    }

    private boolean setOffset(boolean west, int hours, int minutes) {
        offsetSeconds = (west ? -60 : 60) * (hours * 60 + minutes);
        return (hours | minutes) >= 0 && hours < 18 && minutes < 60;
    }

    /** What the clock showed, as milliseconds from 1970, with this month and day; {@link #INVALID} for no date. */
    long clock(int month, int day) {
        if (month < 1 || month > 12 || day < 1) {
            return INVALID;
        }
        int date = (year * 16 + month) * 128 + day;
        if (date != lastDate) {
            if (day > Month.of(month).length(Year.isLeap(year))) {
                return INVALID;
            }
            lastDay = LocalDate.of(year, month, day).toEpochDay();
            lastDate = date;
        }
        return lastDay * 86_400_000 + millisOfDay;
    }

    private static int month(String text) {
        return isDigit(text.charAt(0)) ? Integer.parseInt(text) : MonthNames.number(text);
    }

    private static int whole(@Nullable String digits) {
        return digits == null ? 0 : Integer.parseInt(digits);
    }

    /** Two digits, or a number so far below zero that it spoils a year. */
    private static int two(Cell cell, int at) {
        char tens = cell.charAt(at);
        char ones = cell.charAt(at + 1);
        return isDigit(tens) && isDigit(ones) ? (tens - '0') * 10 + (ones - '0') : -100_000;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
