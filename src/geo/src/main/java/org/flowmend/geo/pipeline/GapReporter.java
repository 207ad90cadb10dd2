package org.flowmend.geo.pipeline;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Incident;
import org.flowmend.geo.survey.Survey;

/** Writes into a report the incidents, the worst first, and the rows of the gaps and closures. */
final class GapReporter {
    private static final int TOLD = 8;

    /** When gaps that nobody declared add more than this share to the counts, the user should look at them. */
    private static final double MUCH_ADDED = 0.05;

    private final Report report;
    private final Survey survey;

    GapReporter(Report report, Survey survey) {
        this.report = report;
        this.survey = survey;
    }

    void describe(List<Gap> gaps, List<Closure> closures, List<Incident> incidents) {
        List<Gap> found = gaps.stream().filter(Gap::detected).toList();
        report.put(
                "gaps",
                Report.fields(
                        "declared",
                        gaps.size() - found.size(),
                        "detected",
                        found.stream().map(this::fields).toList()));
        report.put("closures", closures.stream().map(this::fields).toList());
        List<Incident> news = incidents.stream()
                .filter(incident -> incident.rows().get(0).detected())
                .toList();
        report.put("incidents", news.stream().map(GapReporter::fields).toList());
        if (!news.isEmpty()) {
            long alarms = news.stream().filter(Incident::alarm).count();
            report.say(
                    "Found %s, of which %s like a fault of the feed. The worst first, in local time:",
                    Figures.count(news.size(), "incident"),
                    alarms == 0 ? "none looks" : alarms + (alarms == 1 ? " looks" : " look"));
        }
        news.stream()
                .limit(TOLD)
                .forEach(incident -> report.say(
                        "  %d. %s", incident.number(), (incident.story() + " " + incident.advice()).strip()));
        if (news.size() > TOLD) {
            report.say("  The other %,d are listed with the gaps and the closures.", news.size() - TOLD);
        }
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

    private static Map<String, Object> fields(Incident incident) {
        return Report.fields(
                "incident", incident.number(),
                "reason", incident.reason(),
                "alarm", incident.alarm(),
                "start", Instant.ofEpochMilli(incident.start()).toString(),
                "end", Instant.ofEpochMilli(incident.end()).toString(),
                "rows", incident.rows().size(),
                "trips", Figures.figure(incident.trips()),
                "story", incident.story(),
                "advice", incident.advice());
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
                "kept", Figures.figure(gap.kept()),
                "shift", gap.shift(),
                "incident", gap.incident()));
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
}
