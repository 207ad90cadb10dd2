package org.flowmend.geo.pipeline;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.HeldOut;
import org.flowmend.core.completion.Method;
import org.flowmend.core.completion.Plan;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Survey;

/** Writes into a report what was filled, by what, and how far to trust it. */
final class ModelReporter {
    /** Below this many other trips in the typical trip's cell, more than half of any error is chance. */
    private static final double THIN = 1;

    private final Report report;
    private final Survey survey;
    private final Settings settings;

    ModelReporter(Report report, Survey survey, Settings settings) {
        this.report = report;
        this.survey = survey;
        this.settings = settings;
    }

    void describe(Plan plan, Completion completion, Ledger ledger) {
        chosen(plan, completion, ledger);
        missing(ledger);
        completion.heldOut().ifPresent(heldOut -> error(plan, heldOut));
        if (completion.heldOut().isEmpty() && ledger.filled > 0) {
            report.warn("There is too little data to check the estimates on hidden cells. Do not rely on them.");
        }
        unmeasured(completion);
        thinness(ledger, completion.unit());
    }

    private void chosen(Plan plan, Completion completion, Ledger ledger) {
        Map<String, Object> chosen = Report.fields("method", Option.word(plan.method()));
        chosen.putAll(completion.settings());
        chosen.putAll(Report.fields(
                "seed", plan.seed(),
                "min_flow", Wording.figure(ledger.minFlow()),
                "detect_gaps", settings.get(ModelOptions.DETECT_GAPS)));
        report.put("settings", chosen);
        for (Option<?> option : List.of(ModelOptions.RANK, ModelOptions.LAMBDA, ModelOptions.BETA)) {
            if (settings.given(option) && !completion.settings().containsKey(option.name())) {
                report.warn(
                        settings.spelling(option) + " has no effect on the method " + Option.word(plan.method()) + ".");
            }
        }
    }

    private void missing(Ledger ledger) {
        Map<String, Object> byStatus = new LinkedHashMap<>();
        long cells = 0;
        for (Status status : List.of(Status.IMPUTED, Status.PARTIAL, Status.SUSPECTED, Status.MODELLED)) {
            byStatus.put(status.word(), ledger.cells.getOrDefault(status, 0L));
            cells += ledger.cells.getOrDefault(status, 0L);
        }
        double share = (double) cells / (double) ledger.listedCells;
        report.put("missing", Report.fields("cells", cells, "share", Wording.figure(share), "by_status", byStatus));
        report.put(
                "flow",
                Report.fields(
                        "total", Math.rint(ledger.flow * 1e4) / 1e4,
                        "filled", Wording.figure(ledger.filled),
                        "filled_share", Wording.figure(ledger.filled / ledger.flow),
                        "rows", ledger.rowCount(),
                        "left_out", Wording.figure(ledger.leftOut()),
                        "left_out_share", Wording.figure(ledger.leftOut() / ledger.flow)));
        if (cells == 0) {
            report.say("Nothing was missing, so every flow is a measured one.");
            return;
        }
        report.say(
                "%s of the cells were missing, in whole or in part. Filling them gave %,.0f, which is %s of all flow.",
                Wording.percent(share), ledger.filled, Wording.percent(ledger.filled / ledger.flow));
        if (ledger.leftOut() > 0) {
            report.say(
                    "Filled rows below %s are left out: %s of all flow. The zone totals include them.",
                    Wording.plain(ledger.minFlow()), Wording.percent(ledger.leftOut() / ledger.flow));
        }
    }

    private void error(Plan plan, HeldOut heldOut) {
        report.put(
                "held_out",
                Report.fields(
                        "error", Wording.figure(heldOut.error()),
                        "average_error", Wording.figure(heldOut.averageError()),
                        "cells", heldOut.cells()));
        report.say(
                "On measured cells hidden as a check, the relative error of %s is %.3f; that of the historical average is %.3f.",
                Option.word(plan.method()), heldOut.error(), heldOut.averageError());
        if (heldOut.error() > 1.02 * heldOut.averageError()) {
            report.warn("The historical average did better here. Try " + settings.spelling(ModelOptions.METHOD)
                    + (plan.method() == Method.AUTO ? " average." : " auto."));
        }
    }

    private void unmeasured(Completion completion) {
        List<String> zones = IntStream.range(0, survey.zones().size())
                .filter(zone -> completion.neverMeasured(zone, zone))
                .mapToObj(survey.zones()::id)
                .toList();
        if (zones.isEmpty()) {
            return;
        }
        String basis = !survey.zones().hasGeometry()
                ? "the average zone, since the zones have no location"
                : survey.urbanFeatures().isEmpty()
                        ? "location alone, since no POIs were given"
                        : "urban features and location";
        Map<String, Object> fields = Report.fields("zones", zones, "basis", basis);
        report.say("Flows of the %s never measured are modelled from %s.", Wording.count(zones.size(), "zone"), basis);
        completion.heldOutZones().ifPresent(check -> {
            fields.putAll(Report.fields(
                    "error", Wording.figure(check.error()), "common_part", Wording.figure(check.commonPart())));
            report.say(
                    "  For measured zones hidden as a check, model and counts had %s of the flow in common.",
                    Wording.percent(check.commonPart()));
        });
        report.put("never_measured", fields);
    }

    private void thinness(Ledger ledger, double unit) {
        double company = ledger.countSquares / ledger.countSum / unit - 1;
        if (company < THIN) {
            Duration slot = survey.axis().slot();
            Duration longer = Stream.of(15, 30, 60, 180, 360, 1440, 10_080)
                    .map(minutes -> Duration.ofMinutes(minutes))
                    .filter(length -> (double) length.toMinutes() * Math.max(company, 0.02)
                            >= 2 * THIN * (double) slot.toMinutes())
                    .findFirst()
                    .orElse(slot.multipliedBy(2));
            report.warn("The data is thin for these zones and slots: most trips are alone in their cell, so single"
                    + " estimates say little, though their sums hold. Try " + settings.spelling(InputOptions.SLOT) + " "
                    + InputOptions.words(longer) + ", or larger zones, such as " + settings.spelling(InputOptions.CELL)
                    + " "
                    + Wording.plain(2 * settings.get(InputOptions.CELL) / 1000) + "km.");
        }
    }
}
