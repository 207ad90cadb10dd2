package org.flowmend.io.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Table;
import org.flowmend.io.Job;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.gpkg.WrittenFlows;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.release.OpenData;
import org.flowmend.io.report.YearlyReport;
import org.flowmend.io.update.Counts;

/** The tools that pass a result on: as a report, and as open data. */
final class Handover {
    static final Option<String> FROM = Option.of(
            "from",
            "TIME",
            null,
            "The start of the report, as in 2024-01-01. Default: that of the result.",
            text -> text);
    static final Option<String> TO = Option.of(
            "to", "TIME", null, "The end of the report, exclusive. Default: that of the result.", text -> text);
    static final Option<String> TITLE = Option.of("title", "TEXT", "Trips", "The title of the report.", text -> text);
    static final Option<Integer> MIN_COUNT =
            Option.whole("min-count", "10", 2, 1_000_000, "The fewest counted trips that a row may stand for.");
    static final Tool.Input DISTRICTS =
            new Tool.Input("districts", "The polygons to tell the report by. Default: the result's own zones.");

    private interface Work {
        void on(WrittenFlows flows, List<String> notices, OutputFolder folder, Workers workers) throws IOException;
    }

    private Handover() {}

    static void report(Call call) throws IOException {
        run(call, (flows, notices, folder, workers) -> {
            Settings clock = call.settings()
                    .with(InputOptions.TIMEZONE, flows.axis().zone().getId());
            List<Table> tables = call.tables(DISTRICTS.name());
            Path impact = call.result().resolve("impact.csv");
            YearlyReport report = new YearlyReport(
                    flows,
                    tables.isEmpty()
                            ? null
                            : Survey.zonesOnly(
                                            Inputs.of(kind -> kind == InputKind.ZONES ? tables : List.of()),
                                            clock,
                                            Limits.standard(),
                                            workers)
                                    .zones(),
                    TimeReader.option(clock, FROM).orElse(Long.MIN_VALUE),
                    TimeReader.option(clock, TO).orElse(Long.MAX_VALUE),
                    Files.exists(impact) ? Files.readString(impact) : "");
            if (flows.fact("kind").equals(Optional.of("traces"))) {
                notices.add(
                        "These figures come from traces of vehicles or people: a trip here is one movement between zones.");
            }
            folder.expect(report.files());
            report.write(call.settings().get(TITLE), notices, folder::file);
            finish(call, report.summary(), report.files(), folder);
        });
    }

    static void release(Call call) throws IOException {
        run(call, (flows, notices, folder, workers) -> {
            OpenData data = new OpenData(flows, call.settings().get(MIN_COUNT));
            folder.expect(data.files());
            data.write(notices, folder::file, workers);
            finish(call, data.summary(), data.files(), folder);
        });
    }

    private static void finish(Call call, List<String> summary, List<String> files, OutputFolder folder)
            throws IOException {
        List<String> notes = folder.commit();
        call.say(summary);
        call.say(notes);
        call.sayWritten(files, call.out().orElseThrow());
    }

    private static void run(Call call, Work work) throws IOException {
        Path out = call.out().orElseThrow();
        if (Files.exists(out.resolve(Counts.FILE))) {
            throw new InputException(out + " holds a result, which this would replace. Choose another folder.");
        }
        try (OutputFolder folder = call.open(out);
                Scratch scratch = new Scratch();
                Workers workers = new Workers(Limits.standard().threads(), call.progress())) {
            Path file = call.result().resolve("flows.gpkg");
            WrittenFlows flows =
                    new WrittenFlows(StoredResult.open(Files.exists(file) ? file : remade(call, scratch.folder())));
            work.on(
                    flows,
                    new ArrayList<>(flows.isSynthetic() ? List.of("These trips are made up.") : List.of()),
                    folder,
                    workers);
        }
    }

    /** The GeoPackage of a result that was written without one, from its counts and by its options. */
    private static Path remade(Call call, Path scratch) throws IOException {
        Counts stored = Counts.read(call.result(), Map.of());
        Job job = new Job().input(InputKind.MOVEMENTS, call.result().resolve(Counts.FILE));
        ModelOptions.COMPLETE.stream()
                .map(Option::name)
                .filter(stored.options()::containsKey)
                .forEach(name -> job.option(name, stored.options().getOrDefault(name, "")));
        Path file = scratch.resolve("flows.gpkg");
        job.run(call.progress(), pipeline -> {
            GeoPackageWriter.write(Delivery.isFilled(stored) ? pipeline.complete() : pipeline.flows(), file);
            return file;
        });
        Files.copy(call.result().resolve("report.json"), scratch.resolve("report.json"));
        if (Files.exists(call.result().resolve("revisions.csv"))) {
            call.say(
                    List.of(
                            "Warning: the result has no GeoPackage, so its estimates are fitted again, and may differ from those that have settled."));
        }
        return file;
    }
}
