package org.flowmend.geo.pipeline;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.completion.Completion;
import org.flowmend.core.completion.HeldOut;
import org.flowmend.core.completion.LostDays;
import org.flowmend.core.completion.Method;
import org.flowmend.core.completion.Plan;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.geo.features.internal.words.Wording;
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

    /** {@code faultsLeft} says whether some fault, or a time without data, is left as counted. */
    void describe(Plan plan, Completion completion, ResultSums sums, boolean faultsLeft) {
        chosen(plan, completion, sums);
        missing(sums, (long) completion.pairs().pairs() * survey.axis().size(), faultsLeft);
        lostDays(completion.lostDays());
        conflicts(completion.missedTotals());
        completion.heldOut().ifPresent(heldOut -> error(plan, heldOut));
        if (completion.heldOut().isEmpty() && sums.filled() > 0) {
            report.warn("There is too little data to check the estimates on hidden cells. Do not rely on them.");
        }
        unmeasured(completion);
        thinness(sums, completion.unit());
    }

    private void chosen(Plan plan, Completion completion, ResultSums sums) {
        Map<String, Object> chosen = Report.fields("method", Option.word(plan.method()));
        chosen.putAll(completion.settings());
        chosen.putAll(Report.fields(
                "seed", plan.seed(),
                "min_flow", Figures.figure(sums.minFlow()),
                "detect_gaps", settings.get(ModelOptions.DETECT_GAPS)));
        report.put("settings", chosen);
        for (Option<?> option : List.of(ModelOptions.RANK, ModelOptions.LAMBDA, ModelOptions.BETA)) {
            if (settings.given(option) && !completion.settings().containsKey(option.name())) {
                report.warn(
                        settings.spelling(option) + " has no effect on the method " + Option.word(plan.method()) + ".");
            }
        }
    }

    void missing(ResultSums sums, long listedCells, boolean faultsLeft) {
        Map<String, Object> byStatus = new LinkedHashMap<>();
        long cells = 0;
        for (Status status : List.of(Status.IMPUTED, Status.PARTIAL, Status.SUSPECTED, Status.MODELLED)) {
            byStatus.put(status.word(), sums.cells(status));
            cells += sums.cells(status);
        }
        Map<String, Double> byCause = new LinkedHashMap<>();
        Arrays.stream(Cause.values())
                .filter(cause -> sums.added(cause) != 0)
                .forEach(cause -> byCause.put(cause.word(), Figures.figure(sums.added(cause))));
        double share = (double) cells / (double) listedCells;
        report.put("missing", Report.fields("cells", cells, "share", Figures.figure(share), "by_status", byStatus));
        report.put(
                "flow",
                Report.fields(
                        "total",
                        Math.rint(sums.flow() * 1e4) / 1e4,
                        "filled",
                        Figures.figure(sums.filled()),
                        "filled_share",
                        Figures.figure(sums.filled() / sums.flow()),
                        "rows",
                        sums.rowCount(),
                        "left_out",
                        Figures.figure(sums.leftOut()),
                        "left_out_share",
                        Figures.figure(sums.leftOut() / sums.flow()),
                        "added",
                        Figures.figure(sums.added()),
                        "added_by_cause",
                        byCause));
        if (cells == 0) {
            report.say(
                    faultsLeft
                            ? "Nothing was filled in. The incidents above are left as they are, so the counts are not the whole truth."
                            : "Nothing was filled in: every %s is a counted one.",
                    survey.noun());
            return;
        }
        report.say(
                "%s of the %,.0f %ss are estimates. %,.0f were counted, and mending changed that by %+,.0f:",
                Figures.percent(sums.filled() / sums.flow()),
                sums.flow(),
                survey.noun(),
                sums.countSum(),
                sums.added());
        Arrays.stream(Cause.values())
                .filter(cause -> sums.added(cause) != 0)
                .forEach(cause -> report.say("  %+,.0f%s", sums.added(cause), Wording.because(cause)));
        if (sums.setAside() > 0) {
            report.say(
                    "A count of %,.0f lies in declared gaps, and the estimates replace it. To build on it, write ? under kept.",
                    sums.setAside());
        }
        if (sums.leftOut() > 0) {
            report.say(
                    "Filled rows below %s are left out: %s of what was filled in. The zone totals include them.",
                    Figures.plain(sums.minFlow()), Figures.percent(sums.leftOut() / sums.filled()));
        }
    }

    private void lostDays(LostDays lost) {
        if (!Double.isNaN(lost.network() + lost.zone())) {
            String day = survey.axis().slot().compareTo(Duration.ofDays(1)) > 0 ? "slot" : "day";
            String words = String.format(
                    Locale.ROOT,
                    "A lost %s's total is usually estimated within %s, and nine times in ten within %s. For one of the busier zones, that is %s and %s.",
                    day,
                    Figures.percent(lost.network()),
                    Figures.percent(lost.networkMostly()),
                    Figures.percent(lost.zone()),
                    Figures.percent(lost.zoneMostly()));
            report.put(
                    "lost_day",
                    Report.fields(
                            "network",
                            Figures.figure(lost.network()),
                            "network_90",
                            Figures.figure(lost.networkMostly()),
                            "zone",
                            Figures.figure(lost.zone()),
                            "zone_90",
                            Figures.figure(lost.zoneMostly()),
                            "words",
                            words));
            report.say("%s", words);
        }
    }

    /** Each missed total has one number: the result less the total. */
    private void conflicts(List<Evidence.ControlTotal> missed) {
        ToDoubleFunction<Evidence.ControlTotal> miss =
                total -> Double.isNaN(total.departures()) ? total.arrivals() : total.departures();
        double size = missed.stream().mapToDouble(miss).map(Math::abs).sum();
        if (!survey.evidence().totals().isEmpty()) {
            report.put(
                    "control_totals",
                    Report.fields(
                            "rows",
                            survey.evidence().totals().size(),
                            "missed",
                            missed.size(),
                            "conflict",
                            Figures.figure(size)));
        }
        missed.stream()
                .max(Comparator.comparingDouble(total -> Math.abs(miss.applyAsDouble(total))))
                .ifPresent(worst -> report.warn(String.format(
                        Locale.ROOT,
                        "The control totals contradict each other or the counts. The nearest result misses %s, by %,.1f in all. The largest miss is %+,.1f, in the %s of zone %s from %s.",
                        Figures.count(missed.size(), "total"),
                        size,
                        miss.applyAsDouble(worst),
                        Double.isNaN(worst.departures()) ? "arrivals" : "departures",
                        survey.zones().title(worst.zone()),
                        Figures.localTime(worst.start(), survey.axis().zone()))));
    }

    private void error(Plan plan, HeldOut heldOut) {
        report.put(
                "held_out",
                Report.fields(
                        "error", Figures.figure(heldOut.error()),
                        "average_error", Figures.figure(heldOut.averageError()),
                        "cells", heldOut.cells()));
        report.say(
                "Single estimates have %s %s squared error than the historical average, on counts hidden as a test.",
                Figures.percent(Math.abs(1 - heldOut.error() / (heldOut.averageError() + 1e-12))),
                heldOut.error() <= heldOut.averageError() ? "less" : "more");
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
        report.say("Flows of the %s never measured are modelled from %s.", Figures.count(zones.size(), "zone"), basis);
        completion.heldOutZones().ifPresent(check -> {
            fields.putAll(Report.fields(
                    "error", Figures.figure(check.error()), "common_part", Figures.figure(check.commonPart())));
            report.say(
                    "  For measured zones hidden as a check, model and counts had %s of the flow in common.",
                    Figures.percent(check.commonPart()));
        });
        report.put("never_measured", fields);
    }

    private void thinness(ResultSums sums, double unit) {
        double company = sums.countSquares() / sums.countSum() / unit - 1;
        if (company < THIN) {
            Duration slot = survey.axis().slot();
            Duration longer = Stream.of(15, 30, 60, 180, 360, 1440, 10_080)
                    .map(minutes -> Duration.ofMinutes(minutes))
                    .filter(length -> (double) length.toMinutes() * Math.max(company, 0.02)
                            >= 2 * THIN * (double) slot.toMinutes())
                    .findFirst()
                    .orElse(slot.multipliedBy(2));
            report.warn(
                    "The data is thin for these zones and slots: most trips are the only one between their zones in their slot, so single"
                            + " estimates say little, though their sums hold. Try "
                            + settings.spelling(InputOptions.SLOT) + " "
                            + InputOptions.words(longer) + ", or larger zones, such as "
                            + settings.spelling(InputOptions.CELL)
                            + " "
                            + Figures.plain(2 * settings.get(InputOptions.CELL) / 1000) + "km.");
        }
    }
}
