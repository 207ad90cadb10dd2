package org.flowmend.geo.night;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.flowmend.core.gaps.Incident;
import org.flowmend.geo.features.internal.words.Wording;
import org.flowmend.geo.pipeline.Report;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;

/** What an update has to say: a few lines fit for an email, and the same as values. No figure in it is of the whole period. */
public final class News {
    private static final int TOLD = 5;

    private final List<String> lines = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Wording wording;
    private final String noun;

    /** {@code refitted} says that figures which should have settled could not be kept. */
    News(
            Verdict verdict,
            List<Revision> revisions,
            Survey before,
            Survey survey,
            int unchanged,
            boolean refitted,
            Instant now) {
        wording = new Wording(Map.of(), survey.axis().zone());
        noun = survey.noun();
        values.put("format_version", Report.FORMAT_VERSION);
        values.put("status", verdict.isFault() ? "fault" : "ok");
        values.put("checked_at", now.truncatedTo(ChronoUnit.SECONDS).toString());
        values.put("from", time(verdict.from()));
        values.put("until", time(verdict.until()));
        headline(verdict);
        incidents("faults", "  ", verdict.faults(), true);
        records(before.records(), survey.records(), survey.recognised());
        incidents("continuing", "Still so: ", verdict.continuing(), false);
        incidents("others", "Also found: ", verdict.others(), false);
        revised(revisions, refitted);
        values.put("unchanged_before", time(survey.axis().start(unchanged)));
        survey.warnings().stream()
                .filter(warning -> !before.warnings().contains(warning))
                .forEach(this::warn);
    }

    public void say(String line) {
        lines.add(line);
    }

    public void warn(String warning) {
        lines.add("Warning: " + warning);
    }

    private static String time(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }

    private void headline(Verdict verdict) {
        String trips = Wording.count(Math.rint(verdict.counted()), noun) + " counted"
                + (verdict.filled() < 0.5
                        ? ""
                        : ", and about " + Wording.number(Math.rint(verdict.filled())) + " filled in");
        String state = verdict.isFault()
                ? "Fault in the feed"
                : verdict.continuing().isEmpty() ? "No fault in the feed" : "No new fault in the feed";
        String headline = verdict.until() == verdict.from()
                ? "No new time was added."
                : state + ", " + wording.span(verdict.from(), verdict.until()) + ": " + trips + ".";
        lines.add(headline);
        values.put("headline", headline);
        values.put("counted", Math.rint(verdict.counted()));
        values.put("filled", Math.rint(verdict.filled()));
    }

    private void incidents(String key, String lead, List<Incident> incidents, boolean advised) {
        values.put(key, incidents.stream().map(News::fields).toList());
        int told = advised ? TOLD : 2;
        incidents.stream()
                .limit(told)
                .forEach(incident ->
                        lines.add(lead + (incident.story() + (advised ? " " + incident.advice() : "")).strip()));
        if (incidents.size() > told) {
            lines.add(lead + (incidents.size() - told) + " more, which the verdict lists.");
        }
    }

    private static Map<String, Object> fields(Incident incident) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("incident", incident.number());
        fields.put("reason", incident.reason());
        fields.put("start", time(incident.start()));
        fields.put("end", time(incident.end()));
        fields.put("trips", Math.rint(incident.trips()));
        fields.put("story", incident.story());
        fields.put("advice", incident.advice());
        return fields;
    }

    private void records(Tally was, Tally is, List<String> notes) {
        Tally before = was.withHalfKnown();
        Tally after = is.withHalfKnown();
        Map<String, Long> dropped = new LinkedHashMap<>(after.dropped());
        dropped.replaceAll((reason, number) -> number - before.dropped().getOrDefault(reason, 0L));
        dropped.values().removeIf(number -> number <= 0);
        long read = after.read() - before.read();
        long used = after.used() - before.used();
        values.put("records", new TreeMap<>(Map.of("read", read, "used", used, "dropped", dropped)));
        String reasons = dropped.entrySet().stream()
                .map(reason -> Wording.number((double) reason.getValue()) + " as " + reason.getKey())
                .collect(Collectors.joining(", "));
        // The last note tells how new records were taken where there were counts already.
        String overlap = read == 0 ? "" : notes.get(notes.size() - 1).replaceFirst("^[^.]*\\.", "");
        lines.add(
                read == 0
                        ? "No new record came."
                        : "Read " + Wording.count((double) read, "new record") + " and used "
                                + Wording.number((double) used)
                                + (dropped.isEmpty() ? "." : ". Dropped " + reasons + ".") + overlap);
    }

    private void revised(List<Revision> revisions, boolean refitted) {
        long days = revisions.stream().map(Revision::day).distinct().count();
        double net = revisions.stream()
                .mapToDouble(each -> each.after() - each.before())
                .sum();
        double most = revisions.stream()
                .mapToDouble(each -> Math.abs(each.after() - each.before()))
                .max()
                .orElse(0);
        values.put(
                "revised", new TreeMap<>(Map.of("zone_days", revisions.size(), "days", days, "trips", Math.rint(net))));
        if (refitted) {
            lines.add("The result did not keep its estimates as they were written, so all were fitted again.");
        }
        if (!revisions.isEmpty()) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Revised %s by %+,.0f %ss in all, and no zone's day by more than %s. The revisions list each.",
                    Wording.count((double) days, "earlier day"),
                    Math.rint(net) + 0.0,
                    noun,
                    Wording.number(Math.ceil(most))));
        } else if (!refitted) {
            lines.add("No earlier figure changed.");
        }
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    /** Nested maps and lists, for {@code verdict.json}. */
    public Map<String, Object> values() {
        Map<String, Object> all = new LinkedHashMap<>(values);
        all.put("summary", lines());
        return all;
    }
}
