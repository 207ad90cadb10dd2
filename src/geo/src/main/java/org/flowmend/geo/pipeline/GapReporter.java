package org.flowmend.geo.pipeline;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.survey.Survey;

/** Writes into a report the gaps that are filled, and the silences and dips that are left alone. */
final class GapReporter {
    private static final int NAMED = 5;

    /** When gaps that nobody declared add more than this share to the counts, the user should look at them. */
    private static final double MUCH_ADDED = 0.05;

    /** Closures that are no news, and are not named one by one. */
    private static final Set<Closure.Reason> EXPECTED = Set.of(Closure.Reason.DECLARED, Closure.Reason.RECURRING);

    private final Report report;
    private final Survey survey;

    GapReporter(Report report, Survey survey) {
        this.report = report;
        this.survey = survey;
    }

    void describe(List<Gap> gaps, List<Closure> closures) {
        List<Gap> found = gaps.stream().filter(Gap::detected).toList();
        report.put(
                "gaps",
                Report.fields(
                        "declared",
                        gaps.size() - found.size(),
                        "detected",
                        found.stream().map(this::fields).toList()));
        if (!found.isEmpty()) {
            report.say(
                    "Found %s that nobody declared. A short closure can look the same, so check them:",
                    Figures.count(found.size(), "gap"));
        }
        name(found, gap -> gap, gap -> "", "gaps");

        report.put("closures", closures.stream().map(this::fields).toList());
        List<Closure> left = closures.stream()
                .filter(closure -> !EXPECTED.contains(closure.reason()))
                .toList();
        long recurring = closures.stream()
                .filter(closure -> closure.reason() == Closure.Reason.RECURRING)
                .count();
        if (recurring > 0) {
            report.say(
                    "Left %s as counted, since the same hours or days are silent again and again.",
                    Figures.count(recurring, "closure"));
        }
        if (!left.isEmpty()) {
            report.say(
                    "Left %s as counted, with a flow of %,.0f at stake. To have one filled, pass its row on as a gap:",
                    Figures.count(left.size(), recurring > 0 ? "other closure" : "closure"),
                    left.stream()
                            .mapToDouble(closure -> closure.span().expected())
                            .sum());
        }
        name(left, Closure::span, closure -> " (" + closure.reason().word() + ")", "closures");
    }

    /** For a result in which the gaps are filled. */
    void warnOfMuchAdded(List<Gap> gaps) {
        double share =
                gaps.stream().filter(Gap::detected).mapToDouble(Gap::expected).sum()
                        / survey.counts().total();
        if (share > MUCH_ADDED) {
            report.warn("Gaps that nobody declared add " + Figures.percent(share) + " to the counted flow. Check them,"
                    + " and pass those that were real closures on as closures.");
        }
    }

    private <T> void name(List<T> all, Function<T, Gap> span, Function<T, String> remark, String list) {
        all.stream()
                .sorted(Comparator.comparingDouble(one -> -span.apply(one).expected()))
                .limit(NAMED)
                .forEach(one -> report.say("  %s%s.", sentence(span.apply(one)), remark.apply(one)));
        if (all.size() > NAMED) {
            report.say("  The other %,d are listed with the %s.", all.size() - NAMED, list);
        }
    }

    private String sentence(Gap gap) {
        return String.format(
                Locale.ROOT,
                "%s %s from %s to %s, where about %,.0f %swere expected",
                subject(gap),
                gap.thinned() ? "had " + Figures.percent(gap.kept()) + " of its usual flow" : "was silent",
                Figures.localTime(gap.start(), survey.axis().zone()),
                Figures.localTime(gap.end(), survey.axis().zone()),
                gap.expected(),
                gap.thinned() ? "more " : "");
    }

    private Map<String, Object> fields(Closure closure) {
        Map<String, Object> fields = fields(closure.span());
        fields.put("reason", closure.reason().word());
        return fields;
    }

    private Map<String, Object> fields(Gap gap) {
        Map<String, Object> fields = new LinkedHashMap<>();
        putZone(fields, "zone", gap.zone());
        putZone(fields, "origin", gap.origin());
        putZone(fields, "destination", gap.destination());
        fields.putAll(Report.fields(
                "start", Instant.ofEpochMilli(gap.start()).toString(),
                "end", Instant.ofEpochMilli(gap.end()).toString(),
                "expected", Figures.figure(gap.expected()),
                "kept", Figures.figure(gap.kept())));
        return fields;
    }

    private void putZone(Map<String, Object> fields, String key, int zone) {
        if (zone != Gap.ANY) {
            fields.put(key, survey.zones().id(zone));
            if (survey.zones().isNamed(zone)) {
                fields.put(key + "_name", survey.zones().name(zone));
            }
        }
    }

    private String subject(Gap gap) {
        if (gap.wholeNetwork()) {
            return "The whole network";
        }
        return (gap.zone() != Gap.ANY ? "Zone " : gap.origin() != Gap.ANY ? "Traffic from zone " : "Traffic to zone ")
                + survey.zones().title(Math.max(gap.zone(), Math.max(gap.origin(), gap.destination())));
    }
}
