package org.flowmend.geo.pipeline;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.period.Period;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;

/** Writes into a report what was read and what was found in it. */
final class Reporter {
    private static final int GAPS_NAMED = 5;

    private final Report report;
    private final Survey survey;
    private final TimeAxis axis;

    Reporter(Report report, Survey survey) {
        this.report = report;
        this.survey = survey;
        this.axis = survey.axis();
    }

    Reporter inputs() {
        Tally records = survey.records();
        report.put("kind", survey.kind());
        report.put("recognised", survey.recognised());
        report.put(
                "records",
                Report.fields(
                        "read",
                        records.read(),
                        "used",
                        records.used(),
                        "dropped",
                        records.dropped(),
                        "examples",
                        records.examples()));
        report.put("zones", survey.zones().size());
        report.put(
                "time",
                Report.fields(
                        "from", Instant.ofEpochMilli(axis.start(0)).toString(),
                        "to", Instant.ofEpochMilli(axis.start(axis.size())).toString(),
                        "slot", InputOptions.words(axis.slot()),
                        "slots", axis.size(),
                        "timezone", axis.zone().getId()));
        report.say("Read %s and used %,d.", Wording.count(records.read(), "record"), records.used());
        records.dropped()
                .forEach((reason, number) -> report.say(
                        "  Dropped %,d: %s. Example: %s",
                        number, reason, records.examples().getOrDefault(reason, "none")));
        report.say(
                "%s, and %s of %s from %s to %s (%s).",
                Wording.count(survey.zones().size(), "zone"),
                Wording.count(axis.size(), "slot"),
                InputOptions.words(axis.slot()),
                local(axis.start(0)),
                local(axis.start(axis.size())),
                axis.zone().getId());
        survey.warnings().forEach(report::warn);
        return this;
    }

    Reporter gaps(Coverage coverage) {
        List<Gap> found = coverage.gaps().stream().filter(Gap::detected).toList();
        int declared = coverage.gaps().size() - found.size();
        report.put(
                "gaps",
                Report.fields(
                        "declared",
                        declared,
                        "detected",
                        found.stream().map(this::evidence).toList()));
        if (!found.isEmpty()) {
            report.say(
                    "Found %s that nobody declared. A real closure looks the same, so check them:",
                    Wording.count(found.size(), "gap"));
        }
        found.stream()
                .sorted(Comparator.comparingDouble(gap -> -gap.expected()))
                .limit(GAPS_NAMED)
                .forEach(gap -> report.say(
                        "  %s was silent from %s to %s, where about %,.0f were expected.",
                        subject(gap), local(gap.start()), local(gap.end()), gap.expected()));
        if (found.size() > GAPS_NAMED) {
            report.say("  The other %,d are listed with the gaps.", found.size() - GAPS_NAMED);
        }
        return this;
    }

    private Map<String, Object> evidence(Gap gap) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (!gap.wholeNetwork()) {
            fields.put(
                    gap.zone() != Gap.ANY ? "zone" : gap.origin() != Gap.ANY ? "origin" : "destination", zoneOf(gap));
        }
        fields.putAll(Report.fields(
                "start", Instant.ofEpochMilli(gap.start()).toString(),
                "end", Instant.ofEpochMilli(gap.end()).toString(),
                "expected", Wording.figure(gap.expected())));
        return fields;
    }

    private String zoneOf(Gap gap) {
        return survey.zones().id(Math.max(gap.zone(), Math.max(gap.origin(), gap.destination())));
    }

    private String subject(Gap gap) {
        if (gap.wholeNetwork()) {
            return "The whole network";
        }
        return (gap.zone() != Gap.ANY ? "Zone " : gap.origin() != Gap.ANY ? "Traffic from zone " : "Traffic to zone ")
                + zoneOf(gap);
    }

    Reporter period(Optional<Period> found) {
        if (found.isEmpty()) {
            report.put("period", Report.fields("found", false, "slots", 1));
            report.say("No period was found in the traffic, so a lag of 1 slot stands in for it.");
            return this;
        }
        Period period = found.get();
        String length = InputOptions.words(axis.slot().multipliedBy(period.slots()));
        report.put(
                "period",
                Report.fields(
                        "found", true,
                        "slots", period.slots(),
                        "length", length,
                        "origin", survey.zones().id(period.origin()),
                        "destination", survey.zones().id(period.destination()),
                        "sample_entropy", Wording.figure(period.entropy()),
                        "autocorrelation", Wording.figure(period.correlation())));
        report.say("The traffic repeats every %s (%s).", Wording.count(period.slots(), "slot"), length);
        return this;
    }

    /** For a result in which nothing is filled. */
    void rows(Ledger ledger) {
        report.put("flow", Report.fields("total", ledger.flow, "rows", ledger.rowCount()));
        report.say("Counted a flow of %,.0f in %s.", ledger.flow, Wording.count(ledger.rowCount(), "row"));
    }

    private String local(long millis) {
        return Wording.localTime(millis, axis.zone());
    }
}
