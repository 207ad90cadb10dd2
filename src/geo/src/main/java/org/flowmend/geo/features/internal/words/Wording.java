package org.flowmend.geo.features.internal.words;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import org.flowmend.core.gaps.Cause;

/**
 * How a map speaks of places, times and amounts.
 *
 * @param names by id; a zone that has none is called by its id
 */
public record Wording(Map<String, String> names, ZoneId clock) {
    /** For features that say nothing of names or of their time zone. */
    public static final Wording PLAIN = new Wording(Map.of(), ZoneOffset.UTC);

    public static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM uuuu", Locale.ENGLISH);

    public String name(String id) {
        return names.getOrDefault(id, id);
    }

    public String places(String origin, String destination) {
        return origin.equals(destination) ? "Within " + name(origin) : name(origin) + " → " + name(destination);
    }

    /** From {@code start} until {@code end}, of which {@code covered} milliseconds were chosen. */
    public String period(long start, long end, long covered) {
        return (covered < end - start ? length(covered) + " within " : "") + span(start, end) + " ("
                + (clock.normalized().equals(ZoneOffset.UTC) ? "UTC" : clock.getId()) + ")";
    }

    /** By the local clock. */
    public String span(long start, long end) {
        ZonedDateTime from = Instant.ofEpochMilli(start).atZone(clock);
        ZonedDateTime to = Instant.ofEpochMilli(end).atZone(clock);
        ZonedDateTime last = to.minusNanos(1);
        boolean oneDay = from.toLocalDate().equals(last.toLocalDate());
        if (isMidnight(from) && isMidnight(to)) {
            return DAY.format(from) + (oneDay ? "" : " to " + DAY.format(last));
        }
        return DAY.format(from) + ", " + from.toLocalTime() + " to " + (oneDay ? "" : DAY.format(last) + ", ")
                + (isMidnight(to) ? "24:00" : to.toLocalTime());
    }

    private static boolean isMidnight(ZonedDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT);
    }

    private static String length(long millis) {
        Duration length = Duration.ofMillis(millis);
        return length.toMinutesPart() == 0
                ? number((double) length.toHours()) + " hours"
                : number((double) length.toMinutes()) + " minutes";
    }

    /** With one decimal below 10. */
    public static String number(double value) {
        return String.format(Locale.ENGLISH, value < 10 ? "%.1f" : "%,.0f", value)
                .replaceFirst("\\.0$", "");
    }

    /** As in "12 trips", where {@code noun} is trip. */
    public static String count(double value, String noun) {
        String number = number(value);
        return number + " " + noun + (number.equals("1") ? "" : "s");
    }

    /** Why an amount is an estimate, and how sure. A blank, NaN, is left out. */
    public static String estimate(double share, Cause cause, double counted, double low, double high) {
        return (share >= 1 ? "Estimated" : percent(share) + " is estimated") + because(cause) + "."
                + (counted > 0 ? " Counted: " + number(counted) + "." : "")
                + (Double.isNaN(low) || Double.isNaN(high)
                        ? ""
                        : " 90% interval: " + number(low) + " to " + number(high) + ".");
    }

    /** For a count with holes that were not filled. */
    public static String missing(double shareOfTime) {
        return (shareOfTime >= 1
                        ? "The records of this time are"
                        : "For " + percent(shareOfTime).toLowerCase(Locale.ROOT) + " of the time the records are")
                + " incomplete, and nothing was filled in.";
    }

    /** Never 0% or 100% for what is neither. */
    private static String percent(double share) {
        return share < 0.01 ? "Under 1%" : share > 0.99 ? "Over 99%" : Math.round(100 * share) + "%";
    }

    /** Begins with a comma. */
    public static String because(Cause cause) {
        return switch (cause) {
            case NONE -> "";
            case GAP -> ", because of a gap in the data";
            case THINNED -> ", because only a share of the records survived";
            case HALF_KNOWN -> ", from trips of which only one end is known";
            case SUPPRESSED -> ", because small counts were withheld";
            case CONTROL_TOTAL -> ", to match a control total";
            case UNMEASURED -> ", because one of the zones was never measured";
            case FORECAST -> ", because it is a forecast";
            case SURPLUS -> ", because its records came more than once";
        };
    }
}
