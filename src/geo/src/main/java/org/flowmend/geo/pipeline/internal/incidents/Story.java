package org.flowmend.geo.pipeline.internal.incidents;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.zones.Zones;

/** Says of an incident what happened, where and when, how many trips it took, and what was done. */
final class Story {
    private static final int NAMED = 3;

    private final Survey survey;
    private final Settings settings;
    private final boolean filled;
    private final String noun;

    /** {@code filled} is false where the job only counts. */
    Story(Survey survey, Settings settings, boolean filled) {
        this.survey = survey;
        this.settings = settings;
        this.filled = filled;
        noun = survey.noun();
    }

    /** Each row's trips, where a gap's are its own part of the fill and a closure's are all that its place lacks. */
    double trips(List<Row> rows) {
        boolean gaps = rows.get(0).reason() == null;
        double sum = rows.stream()
                .filter(row -> (row.reason() == null) == gaps)
                .mapToDouble(row -> row.span().expected())
                .sum();
        return gaps && filled ? sum : sum * countedOnce(rows);
    }

    /** The share that is left of some zones' sums when the trips between two of them count once. */
    private double countedOnce(List<Row> rows) {
        Set<Integer> zones = rows.stream()
                .map(row -> row.span().zone())
                .filter(zone -> zone != Gap.ANY)
                .collect(Collectors.toSet());
        FlowCounts counts = survey.counts();
        double once = 1e-9;
        double each = 1e-9;
        for (int p = 0; zones.size() > 1 && p < counts.pairs(); p++) {
            long ends = IntStream.of(counts.origin(p), counts.destination(p))
                    .distinct()
                    .filter(zones::contains)
                    .count();
            for (int e = counts.first(p); ends > 0 && e < counts.first(p + 1); e++) {
                once += counts.value(e);
                each += (double) ends * counts.value(e);
            }
        }
        return once / each;
    }

    String of(List<Row> rows) {
        Row first = rows.get(0);
        Gap span = first.span();
        double trips = trips(rows);
        String some = "about " + Wording.count(Math.rint(trips), noun);
        String where = where(rows);
        String when = when(rows);
        String level = first.isSilence() ? "no " + noun + "s" : ratio(rows);
        String had = where + " had " + level + " " + when;
        if (first.reason() == null) {
            return mended(first, where, when, had, Double.isNaN(trips) ? "" : some);
        }
        String lacking =
                had + (trips >= 0.5 ? ", " + some + (span.kept() > 1 ? " more" : " fewer") + " than expected. " : ". ");
        return switch (first.reason()) {
            case DECLARED -> where + " was declared closed " + when + ".";
            case NOT_YET_OPEN ->
                where + " had no " + noun + "s before " + instant(span.end())
                        + ", and is taken not to have been open yet.";
            case NOT_REOPENED ->
                where + " had no " + noun + "s after " + instant(span.start())
                        + (trips >= 0.5
                                ? ", where " + some
                                        + " were expected. It may have closed, or its feed may still be down."
                                : ", and is taken to have closed.");
            case LONG_CLOSURE -> lacking + "That is too long for an outage, so it is taken for a closure.";
            case RECURRING -> had + ". That is taken for closing time.";
            case DIVERTED -> lacking + "The zones nearby gained them, so it is left as counted.";
            case UNCERTAIN -> lacking + "That may be real, so it is left as counted.";
            case NETWORK_DIP -> lacking + "Rain or a holiday can look the same, so it is left as counted.";
            case WEATHER -> lacking + "The weather explains that.";
            case HOLIDAY -> lacking + "That was a holiday.";
            case LASTING_CHANGE -> had + ". It lasted, so it is taken for real.";
            case NO_DATA -> "There is no data " + when + ". That time is not filled, and does not count as zero.";
            case SURPLUS ->
                lacking + (first.alarm() ? "Records may have come more than once." : "It may have been an event.")
                        + " It is left as counted.";
            case CLOCK_SHIFT ->
                "The clock seems to have been " + hours(span.shift()) + " " + when + ", for " + some
                        + ". Their times are left as they are.";
            case OUTLIER ->
                where + " has a count of " + Wording.number(wild(span)) + " " + when + ", where "
                        + Wording.number(wild(span) - span.expected()) + " is usual" + line(span)
                        + ". It stays in the counts, but no estimate learns from it.";
        };
    }

    private String mended(Row first, String where, String when, String had, String some) {
        Gap span = first.span();
        if (span.isRepair()) {
            return where + ", " + when + ": as declared, "
                    + Stream.of(
                                    span.shift() == 0
                                            ? ""
                                            : "the clock was " + hours(span.shift()) + " and the " + noun
                                                    + "s are moved",
                                    span.kept() > 1
                                            ? "the records came " + Wording.number(span.kept()) + " times"
                                                    + (filled ? " and the counts are divided by that" : "")
                                            : "")
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", and "))
                    + ".";
        }
        String what = span.detected()
                ? had + ", which looks like " + (first.isSilence() ? "an outage" : "lost records")
                : where + " was declared " + (first.isSilence() ? "not measured " : "measured in part ") + when;
        return what + ". "
                + (filled
                        ? "Filled in: " + some + "."
                        : some.isEmpty() ? "It is not filled here." : "Lacking, and not filled here: " + some + ".");
    }

    /** Which rows overrule it. */
    String advice(List<Row> rows, int number) {
        Row first = rows.get(0);
        String copy = "copy the row" + (rows.size() > 1 ? "s" : "") + " of incident " + number + " from the "
                + (first.reason() == null ? "gaps" : "closures") + " into ";
        String gaps = copy + settings.spelling("gaps") + ".";
        if (!first.span().detected()) {
            return "";
        } else if (first.reason() == null) {
            return "If it was real, " + copy + settings.spelling("closures") + ".";
        }
        return switch (first.reason()) {
            case RECURRING, NOT_YET_OPEN, WEATHER, HOLIDAY -> "";
            case NO_DATA ->
                "If it was closed, " + copy + settings.spelling("closures") + ". To have it filled, into "
                        + settings.spelling("gaps") + ".";
            case OUTLIER, SURPLUS, CLOCK_SHIFT -> "To repair it, " + gaps;
            default -> "If the feed failed, " + gaps;
        };
    }

    private static double wild(Gap span) {
        return span.expected() * span.kept() / (span.kept() - 1);
    }

    private String line(Gap span) {
        return survey.evidence().largest().entrySet().stream()
                .filter(count -> count.getKey() <= wild(span) + 0.5 && count.getKey() > wild(span) / 2)
                .max(Map.Entry.comparingByKey())
                .map(count -> " (" + count.getValue() + ")")
                .orElse("");
    }

    private static String hours(double shift) {
        return Wording.count(Math.abs(shift), "hour") + (shift > 0 ? " ahead" : " behind");
    }

    private String ratio(List<Row> rows) {
        double[] kept =
                rows.stream().mapToDouble(row -> row.span().kept()).sorted().toArray();
        double ratio = kept[kept.length / 2];
        return (ratio >= 1.5 ? Wording.number(ratio) + " times" : Math.max(1, Math.round(100 * ratio)) + "% of")
                + " the usual " + noun + "s";
    }

    private String where(List<Row> rows) {
        List<String> places = rows.stream()
                .sorted(Comparator.comparingDouble(row -> -row.span().expected()))
                .map(row -> place(row.span()))
                .distinct()
                .toList();
        String words = places.size() == 1
                ? places.get(0)
                : "a group of " + places.size() + " places ("
                        + String.join(", ", places.subList(0, Math.min(NAMED, places.size())))
                        + (places.size() > NAMED ? " and others)" : ")");
        return Character.toUpperCase(words.charAt(0)) + words.substring(1);
    }

    private String place(Gap span) {
        Zones zones = survey.zones();
        if (span.zone() != Gap.ANY || span.wholeNetwork()) {
            return span.wholeNetwork() ? "the whole network" : "zone " + zones.title(span.zone());
        }
        return "traffic" + (span.origin() == Gap.ANY ? "" : " from " + zones.title(span.origin()))
                + (span.destination() == Gap.ANY ? "" : " to " + zones.title(span.destination()));
    }

    private String when(List<Row> rows) {
        Wording wording = new Wording(Map.of(), survey.axis().zone());
        Gap first = rows.get(0).span();
        List<Gap> times = rows.stream()
                .map(Row::span)
                .filter(span -> rows.get(0).reason() == Closure.Reason.RECURRING
                        || place(span).equals(place(first)))
                .toList();
        long apart = times.stream().map(Gap::start).distinct().count();
        if (apart == 1) {
            String period = wording.span(first.start(), first.end());
            return (period.matches(".* to [A-Z].*") ? "from " : "on ") + period;
        }
        return Rhythm.of(times, survey.axis().zone())
                        .map(rhythm -> rhythm + ", ")
                        .orElse("") + apart + " times between "
                + day(times.stream().mapToLong(Gap::start).min().orElseThrow()) + " and "
                + day(times.stream().mapToLong(Gap::end).max().orElseThrow() - 1);
    }

    private String day(long time) {
        return Wording.DAY.format(
                Instant.ofEpochMilli(time).atZone(survey.axis().zone()));
    }

    private String instant(long time) {
        return day(time) + ", "
                + Instant.ofEpochMilli(time).atZone(survey.axis().zone()).toLocalTime();
    }
}
