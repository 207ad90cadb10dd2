package org.flowmend.io.tools;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.geo.features.Layers;
import org.flowmend.geo.night.Edition;
import org.flowmend.geo.night.LastForecast;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.survey.Survey;
import org.flowmend.io.out.CsvFiles;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.Counts;

/** Delivers a result: its files into their folder, and the summary to the user. */
public final class Delivery {
    /** The names under which the counts keep what a job does not know. */
    private static final String COMMAND = "command";

    private static final String COUNTS_ONLY = "flows";

    static final String FORECAST = "last-forecast";

    /** Marks a result of made-up records. Its value is the notice that says so. */
    public static final String SYNTHETIC = "synthetic";

    private static final List<String> ALWAYS = List.of("gaps.csv", "closures.csv", "report.json", Counts.FILE);

    private interface Writing {
        void run() throws IOException;
    }

    private Delivery() {}

    /** Counts the call's movements, fills the gaps or not, and writes the result. {@code marks} stay with it. */
    public static void of(Call call, boolean filled, Map<String, String> marks) throws IOException {
        Path out = call.out().orElseThrow();
        try (OutputFolder folder = call.open(out)) {
            folder.expect(files(Format.chosen(call.given(Format.OPTION), true)));
            call.job().count(call.progress(), (pipeline, counted) -> {
                Counts counts = marked(counted, filled, call.given(Format.OPTION));
                for (Map.Entry<String, String> mark : marks.entrySet()) {
                    counts = counts.with(mark.getKey(), mark.getValue());
                }
                call.say(pipeline.survey().recognised());
                List<Format> formats = formats(counts);
                if (!pipeline.survey().zones().hasGeometry()
                        && call.given(Format.OPTION).isEmpty()) {
                    call.say(List.of(
                            "The zones have no place on a map, so the result is a table. Give --zones for a map."));
                }
                folder.expect(files(formats, counts));
                Result result = filled ? pipeline.complete() : pipeline.flows();
                mark(result, counts, call.given(InputOptions.TO).isPresent());
                call.progress().report("Writing", 0.9);
                write(result, counts, formats, folder, 0);
                List<String> notes = folder.commit();
                call.say(result.report().summary());
                call.say(notes);
                call.sayWritten(files(formats, counts), out);
            });
        }
    }

    /** The counts, noting whether their gaps are filled and which formats were asked for, for an update to do the same. */
    public static Counts marked(Counts counts, boolean filled, Optional<String> format) {
        Counts marked = counts.with(COMMAND, filled ? "complete" : COUNTS_ONLY);
        return format.map(text -> marked.with(Format.OPTION.name(), text)).orElse(marked);
    }

    static boolean isFilled(Counts counts) {
        return !COUNTS_ONLY.equals(counts.options().get(COMMAND));
    }

    /**
     * Puts into a result's report, and gives, what every output must say: that the records are made up, or that they seem to break off.
     *
     * @param ended whether the user has said where they end
     */
    public static List<String> mark(Result result, Counts counts, boolean ended) {
        Survey survey = counts.running().survey();
        Optional<String> cut = survey.cutShort()
                .filter(last -> !ended)
                .map(
                        last -> "The last day seems to be cut short: its records end at "
                                + Instant.ofEpochMilli(last)
                                        .atZone(survey.axis().zone())
                                        .toLocalDateTime()
                                        .toString()
                                        .replace('T', ' ')
                                + ", and earlier days go on after that hour. Its totals are too low, and the rest of it is not filled in.");
        List<String> notices = Stream.concat(Stream.ofNullable(counts.options().get(SYNTHETIC)), cut.stream())
                .toList();
        notices.forEach(result.report()::warn);
        if (counts.options().containsKey(SYNTHETIC)) {
            result.report().put(SYNTHETIC, true);
        }
        return notices;
    }

    /** Those that the counts are marked with. */
    public static List<Format> formats(Counts counts) {
        return Format.chosen(
                Optional.ofNullable(counts.options().get(Format.OPTION.name())),
                counts.running().survey().zones().hasGeometry());
    }

    static List<String> files(List<Format> formats, Counts counts) {
        boolean segments = formats.contains(Format.CSV)
                && !counts.running().survey().breakdown().segments().isEmpty();
        return Stream.concat(files(formats).stream(), Stream.of(Format.SEGMENTS).filter(any -> segments))
                .toList();
    }

    private static List<String> files(List<Format> formats) {
        return Stream.concat(formats.stream().flatMap(format -> format.files().stream()), ALWAYS.stream())
                .toList();
    }

    /** Writes a result that a front end made itself. */
    public static void write(Result result, Counts counts, List<Format> formats, Path out) throws IOException {
        try (OutputFolder folder = new OutputFolder(out, List.of())) {
            folder.expect(files(formats, counts));
            write(result, counts, formats, folder, 0);
            folder.commit();
        }
    }

    /** The rows of so many first slots are those that the folder has already. */
    static void write(Result result, Counts counts, List<Format> formats, OutputFolder folder, int unchangedSlots)
            throws IOException {
        Counts edited = counts.edition().isPresent()
                ? counts
                : counts.with(Edition.of(result, counts.running().survey(), isFilled(counts)));
        Counts kept = result.forecast().isPresent() ? edited.with(FORECAST, LastForecast.of(result)) : edited;
        if (!result.impacts().isEmpty()) {

            CsvFiles.table(Layers.impact(result), folder.further("impact.csv"));
        }
        Stream<Writing> files = formats.stream().map(format -> () -> format.write(result, folder, unchangedSlots));
        result.readTogether(Stream.<Writing>concat(files, Stream.of(() -> kept.write(folder.file(Counts.FILE))))
                .<Runnable>map(writing -> () -> {
                    try {
                        writing.run();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList());
        CsvFiles.table(Layers.gaps(result), folder.file("gaps.csv"));
        CsvFiles.table(Layers.closures(result), folder.file("closures.csv"));
        Files.writeString(folder.file("report.json"), result.report().json());
    }
}
