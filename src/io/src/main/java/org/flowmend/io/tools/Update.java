package org.flowmend.io.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.night.Edition;
import org.flowmend.geo.night.LastForecast;
import org.flowmend.geo.night.News;
import org.flowmend.geo.night.Night;
import org.flowmend.geo.night.Recovery;
import org.flowmend.geo.night.Revision;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.Tables;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.Counts;

/** Adds records to a result, and says what is new. */
final class Update {
    static final Tool.Output VERDICT = new Tool.Output(
            "verdict",
            "verdict.json",
            "JSON: as status, ok or fault; what was found in the new time, and what was revised.");

    private static final String REVISIONS = "revisions.csv";

    private final Call call;
    private final OutputFolder folder;
    private final Counts earlier;
    private final Instant now = Instant.now();
    private final List<String> warnings = new ArrayList<>();

    private Update(Call call, OutputFolder folder) throws IOException {
        this.call = call;
        this.folder = folder;
        Counts stored = call.job().countsOf(call.result());
        earlier = Delivery.marked(stored, Delivery.isFilled(stored), call.given(Format.OPTION));
    }

    static void run(Call call) throws IOException {
        // Opening the folder first finishes an update that was killed while it moved its files into place.
        try (OutputFolder folder = call.open(call.result())) {
            new Update(call, folder).add();
        }
    }

    private void add() throws IOException {
        folder.expect(List.of(VERDICT.file(), REVISIONS));
        Optional<Long> until = call.given(NightOptions.UNTIL).map(this::until);
        if (until.isPresent()) {
            call.job()
                    .option(
                            NightOptions.UNTIL.name(),
                            Instant.ofEpochMilli(until.get()).toString());
            call.job().dropAbsentMovements().forEach(path -> warnings.add(path + " is absent or empty."));
        }
        Counts counts = call.settings().get(NightOptions.FORGET_GAPS) ? earlier.withoutGaps() : earlier;
        if (!call.job().addTo(counts, call.progress(), this::deliver)) {
            call.say(List.of("Nothing is new: any files were read before. So " + call.resultName()
                    + " is unchanged, and no flag has taken effect."));
        }
    }

    /** On the result's clock, and at the start of a slot: one that has only begun is not yet due. */
    private long until(String text) {
        TimeAxis axis = earlier.running().survey().axis();
        long time = text.strip().equalsIgnoreCase("today")
                ? LocalDate.ofInstant(now, axis.zone())
                        .atStartOfDay(axis.zone())
                        .toInstant()
                        .toEpochMilli()
                : TimeReader.option(
                                call.settings()
                                        .with(InputOptions.TIMEZONE, axis.zone().getId()),
                                NightOptions.UNTIL)
                        .orElseThrow();
        if (time > now.toEpochMilli()) {
            throw new InputException(call.settings().spelling(NightOptions.UNTIL) + " " + text
                    + " is in the future, and no record is due from there.");
        }
        TimeAxis longer = TimeAxis.of(
                axis.start(0),
                Math.max(time, axis.start(0)) + 1,
                axis.slot(),
                axis.zone(),
                Limits.standard().slots());
        return longer.start(longer.size() - 1);
    }

    private void deliver(Pipeline pipeline, Counts counts) throws IOException {
        List<Format> formats = Delivery.formats(counts);
        folder.expect(Stream.concat(Delivery.files(formats, counts).stream(), Stream.of(VERDICT.file(), REVISIONS))
                .toList());
        if (formats.contains(Format.GPKG)
                && earlier.edition().isPresent()
                && folder.intact(Counts.FILE).isPresent()) {
            folder.copyAhead(Format.GPKG.files().get(0));
        }
        Night night = new Night(
                pipeline,
                earlier.running().survey(),
                earlier.edition().or(() -> recovered(pipeline, counts)),
                Delivery.isFilled(counts));
        News news = night.news(now);
        LastForecast.judged(earlier.options().getOrDefault(Delivery.FORECAST, ""), night.result())
                .ifPresent(news::say);
        if (night.result().report().values().get("forecast") instanceof Map<?, ?> forecast) {
            news.say(String.valueOf(forecast.get("words")));
        }
        warnings.forEach(news::warn);
        Delivery.mark(night.result(), counts, call.given(NightOptions.UNTIL).isPresent())
                .forEach(news::warn);
        Map<String, Object> shown = news.values();
        shown.keySet().removeAll(List.of("summary", "format_version"));
        night.result().report().put("verdict", shown);

        call.progress().report("Writing", 0.9);
        // With other zones, the same rows would be other lines.
        boolean sameLines = counts.running()
                .context()
                .zones()
                .equals(earlier.running().context().zones());
        Delivery.write(
                night.result(), counts.with(night.edition()), formats, folder, sameLines ? night.unchangedSlots() : 0);
        Files.writeString(folder.file(VERDICT.file()), Json.of(news.values()));
        log(night.revisions());
        List<String> notes = folder.commit();
        call.say(news.lines());
        call.say(notes);
        if (night.verdict().isFault() && call.settings().get(NightOptions.CHECK)) {
            call.alarm();
        }
    }

    /** What is declared anew may touch any time, and an earlier format does not say which. */
    private Optional<Edition> recovered(Pipeline pipeline, Counts counts) {
        Function<Counts, List<Table>> declared =
                each -> each.running().context().having(InputKind.Trait.TIMES);
        boolean same = declared.apply(counts).equals(declared.apply(earlier));
        return same && Delivery.isFilled(counts)
                ? Recovery.of(this::layer, earlier.running().survey(), pipeline)
                : Optional.empty();
    }

    /** From a file that is as it was written. */
    private Optional<Table> layer(String name) {
        try {
            // Format 1 has no closures, in a file or in a layer.
            for (String file : name.equals("closures")
                    ? List.of("closures.csv")
                    : List.of(name + ".csv", "flows.gpkg", name + ".geojson")) {
                if (folder.intact(file).isPresent()) {
                    Settings layer = Settings.parse(InputOptions.FILES, Map.of("layer", name), Settings.Spelling.FLAG);
                    return Optional.of(Tables.open(List.of(call.result().resolve(file)), layer)
                            .get(0));
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After those of the earlier updates. */
    private void log(List<Revision> revisions) throws IOException {
        Path file = folder.file(REVISIONS);
        List<List<Object>> rows = revisions.stream()
                .map(each -> List.<Object>of(
                        now.truncatedTo(ChronoUnit.SECONDS).toString(),
                        each.zone(),
                        each.day().toString(),
                        each.before(),
                        each.after(),
                        each.why(),
                        each.arrivalsBefore(),
                        each.arrivalsAfter(),
                        each.name()))
                .toList();
        CsvFiles.table(
                Layers.table(
                        "revisions",
                        List.of(
                                "when",
                                "zone",
                                "day",
                                "before",
                                "after",
                                "why",
                                "arrivals_before",
                                "arrivals_after",
                                "name"),
                        rows),
                file);
        Path old = call.result().resolve(REVISIONS);
        if (Files.exists(old)) {
            String fresh = Files.readString(file);
            Files.write(file, Files.readAllBytes(old));
            Files.writeString(file, fresh.substring(fresh.indexOf('\n') + 1), StandardOpenOption.APPEND);
        }
    }
}
