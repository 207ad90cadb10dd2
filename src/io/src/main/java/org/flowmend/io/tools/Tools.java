package org.flowmend.io.tools;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.io.report.YearlyReport;

/** Every tool. */
public final class Tools {
    private static final Tool.Output REPORT = new Tool.Output(
            "report", "report.json", "JSON: records read and dropped, settings, findings and warnings.");
    public static final Tool.Output PAGE =
            new Tool.Output("page", "index.html", "The map page: one HTML file that needs no server.");

    public static final Tool INSPECT = new Tool(
            "inspect",
            "Inspect",
            "Inspect movements",
            "Say how the files would be read, from a sample. It writes nothing.",
            "trips.xlsx --stations stations.csv --timezone Europe/Oslo",
            Set.of(Tool.Need.MOVEMENTS),
            List.of(),
            List.of(),
            List.of(),
            call -> call.say(call.job().inspect()));

    public static final Tool COMPLETE = new Tool(
            "complete",
            "Complete",
            "Complete flows",
            "Count the flows between zones, find the gaps, and fill them. Each estimate has a 90% interval.",
            "trips.csv --timezone Europe/Oslo --cell 500m --pois pois.csv --out result",
            Set.of(Tool.Need.MOVEMENTS, Tool.Need.OUT),
            List.of(),
            with(ModelOptions.COMPLETE, Format.OPTION),
            List.of(REPORT, PAGE),
            call -> Delivery.of(call, true, Map.of()));

    /** It takes those options of {@code complete} that change nothing here, so that one line of flags serves both. */
    public static final Tool FLOWS = new Tool(
            "flows",
            "BuildFlows",
            "Count flows",
            "Count the flows between zones in each time slot, and fill nothing in.",
            "traces/ --timezone Asia/Shanghai --slot 30min --format csv --out counts",
            Set.of(Tool.Need.MOVEMENTS, Tool.Need.OUT),
            List.of(),
            List.of(Format.OPTION, ModelOptions.MIN_FLOW, ModelOptions.DETECT_GAPS, ModelOptions.SEED),
            List.of(REPORT, PAGE),
            call -> Delivery.of(call, false, Map.of()));

    public static final Tool UPDATE = new Tool(
            "update",
            "Update",
            "Update a result",
            "Add records to a result, in place, and judge the new time. The result keeps its zones, slots, settings, declared gaps and closures.",
            "result trips-2024-07-01.csv --until today --check",
            Set.of(Tool.Need.MOVEMENTS, Tool.Need.RESULT, Tool.Need.CHANGES_RESULT),
            List.of(),
            Stream.concat(
                            NightOptions.ALL.stream(),
                            with(ModelOptions.COMPLETE, Format.OPTION, RunningSurvey.OVERLAP).stream())
                    .toList(),
            List.of(Update.VERDICT, REPORT, PAGE),
            Update::run);

    public static final Tool EVALUATE = new Tool(
            "evaluate",
            "Evaluate",
            "Evaluate methods",
            "Hide measured cells, fill them by several methods, and compare the errors.",
            "counts.csv --hide random,zoneday --rates 40,80 --ranks 5,10 --out scores",
            Set.of(Tool.Need.MOVEMENTS, Tool.Need.OPTIONAL_OUT),
            List.of(),
            ModelOptions.EVALUATE,
            List.of(),
            Evaluate::run);

    public static final Tool YEARLY_REPORT = new Tool(
            "report",
            "Report",
            "Write a report",
            "Write a report from a result, as a page for print and a workbook. It has the trips by district and month, the busiest corridors, a typical day, and how complete the data is.",
            "result --districts districts.geojson --from 2024-01-01 --to 2025-01-01 --out report",
            Set.of(Tool.Need.RESULT, Tool.Need.OUT),
            List.of(Handover.DISTRICTS),
            List.of(Handover.FROM, Handover.TO, Handover.TITLE),
            List.of(new Tool.Output(
                    "page", YearlyReport.PAGE, "The report: one HTML file that prints on A4 and Letter.")),
            Handover::report);

    public static final Tool RELEASE = new Tool(
            "release",
            "Release",
            "Release open data",
            "Make open data from a result, in which no row stands for just a few trips. What is too small is pooled into longer times, then into one end, and only the rest is withheld.",
            "result --min-count 10 --out open-data",
            Set.of(Tool.Need.RESULT, Tool.Need.OUT),
            List.of(),
            List.of(Handover.MIN_COUNT),
            List.of(PAGE),
            Handover::release);

    /** In the order of the help. */
    public static final List<Tool> ALL = List.of(INSPECT, COMPLETE, FLOWS, UPDATE, EVALUATE, YEARLY_REPORT, RELEASE);

    private Tools() {}

    private static List<Option<?>> with(List<Option<?>> options, Option<?>... more) {
        return Stream.concat(options.stream(), Stream.of(more)).toList();
    }
}
