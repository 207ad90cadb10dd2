package org.flowmend.geo.pipeline;

import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.period.Period;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;

/** Writes into a report what was read and what was found in it. */
final class Reporter {

    private final Report report;
    private final Survey survey;
    private final TimeAxis axis;

    Reporter(Report report, Survey survey) {
        this.report = report;
        this.survey = survey;
        this.axis = survey.axis();
    }

    Reporter inputs(Tally records) {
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
        report.say("Read %s and used %,d.", Figures.count(records.read(), "record"), records.used());
        if (records.halfKnown() > 0) {
            report.put("half_known", records.halfKnown());
            report.say(
                    "  Of those, %,d have one known end, and are shared among the likely other ends.",
                    records.halfKnown());
        }
        records.dropped()
                .forEach((reason, number) -> report.say(
                        "  Dropped %,d: %s. Example: %s",
                        number, reason, records.examples().getOrDefault(reason, "none")));
        report.say(
                "%s, and %s of %s from %s to %s (%s).",
                Figures.count(survey.zones().size(), "zone"),
                Figures.count(axis.size(), "slot"),
                InputOptions.words(axis.slot()),
                local(axis.start(0)),
                local(axis.start(axis.size())),
                axis.zone().getId());
        Map<String, Double> segments = new TreeMap<>();
        survey.breakdown().segments().forEach((name, cells) -> segments.put(name, cells.total()));
        if (!segments.isEmpty()) {
            report.put("segments", Report.fields("column", survey.breakdown().column(), "counted", segments));
            report.say(
                    "Counted by %s: %s.",
                    survey.breakdown().column(),
                    segments.entrySet().stream()
                            .map(each -> String.format(
                                    Locale.ROOT,
                                    "%,.0f %s",
                                    each.getValue(),
                                    each.getKey().isEmpty() ? "blank" : each.getKey()))
                            .collect(Collectors.joining(", ")));
        }
        survey.warnings().forEach(report::warn);
        return this;
    }

    Reporter period(Optional<Period> found) {
        if (found.isEmpty()) {
            report.put("period", Report.fields("found", false, "slots", 1));
            report.say("No repeating pattern was found in the traffic.");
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
                        "sample_entropy", Figures.figure(period.entropy()),
                        "autocorrelation", Figures.figure(period.correlation())));
        report.say("The traffic repeats every %s.", length);
        return this;
    }

    /** For a result in which nothing is filled. */
    void rows(ResultSums sums) {
        report.put("flow", Report.fields("total", sums.flow(), "rows", sums.rowCount()));
        report.say("Counted a flow of %,.0f in %s.", sums.flow(), Figures.count(sums.rowCount(), "row"));
    }

    private String local(long millis) {
        return Figures.localTime(millis, axis.zone());
    }
}
