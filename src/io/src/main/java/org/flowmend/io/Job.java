package org.flowmend.io;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.Tables;
import org.flowmend.io.postgis.Database;
import org.flowmend.io.update.Counts;

/** The files and options of one job. Options have the command line's names and values. */
public final class Job {
    /** The kinds of input. */
    public enum Input {
        MOVEMENTS,
        ZONES,
        STATIONS,
        POIS,
        GAPS,
        CLOSURES,
        CONTROL_TOTALS,
        BASEMAP
    }

    /** What is done with a job's pipeline. Its results can be used until this returns. */
    @FunctionalInterface
    public interface Work<T> {
        T with(Pipeline pipeline) throws IOException;
    }

    /** The same, for work that stores the counts so that records can be added later. */
    @FunctionalInterface
    public interface Keeping {
        void with(Pipeline pipeline, Counts counts) throws IOException;
    }

    /** How many threads a job may use. */
    public static final Option<Integer> THREADS =
            Option.whole("threads", null, 1, 1024, "The most threads to use. Default: one a core.");

    private static final List<Option<?>> OPTIONS = Stream.<List<Option<?>>>of(
                    InputOptions.SURVEY,
                    InputOptions.FILES,
                    ModelOptions.COMPLETE,
                    ModelOptions.EVALUATE,
                    List.of(THREADS, RunningSurvey.OVERLAP))
            .flatMap(List::stream)
            .toList();

    private final Map<Input, List<Path>> files = new EnumMap<>(Input.class);
    private final Map<Input, List<Table>> databases = new EnumMap<>(Input.class);
    private final Map<String, String> options = new LinkedHashMap<>();

    /** Adds a file, or a folder of them. */
    public Job input(Input kind, Path path) {
        files.computeIfAbsent(kind, key -> new ArrayList<>()).add(path);
        return this;
    }

    /** Adds a file or a folder, or a table of PostGIS as in {@code postgresql://user@host/city?table=trips}. */
    public Job source(Input kind, String pathOrAddress) {
        if (!Database.isAddress(pathOrAddress)) {
            try {
                return input(kind, Path.of(pathOrAddress));
            } catch (InvalidPathException e) {
                throw new InputException("'" + pathOrAddress + "' cannot be the name of a file.", e);
            }
        }
        Table table = Database.of(pathOrAddress).table();
        List<Table> tables = databases.computeIfAbsent(kind, key -> new ArrayList<>());
        if (tables.stream().noneMatch(other -> other.identity().equals(table.identity()))) {
            tables.add(table);
        }
        return this;
    }

    /** Sets an option, as in {@code option("slot", "30min")}. */
    public Job option(String name, String value) {
        options.put(name, value);
        return this;
    }

    /** All files and folders that were added. */
    public List<Path> inputs() {
        return files.values().stream().flatMap(List::stream).toList();
    }

    /**
     * Reads the files and hands their pipeline to {@code work}.
     *
     * @throws InputException when a file or an option is wrong
     */
    public <T> T run(Progress progress, Work<T> work) throws IOException {
        Settings settings = Settings.parse(OPTIONS, options, Settings.Spelling.FLAG);
        Inputs inputs = open(settings);
        try (Workers workers = workers(settings, progress)) {
            return work.with(new Pipeline(inputs, settings, Limits.standard(), workers));
        }
    }

    /** As {@link #run}, and hands over the counts too. */
    public void count(Progress progress, Keeping work) throws IOException {
        Settings settings = Settings.parse(OPTIONS, options, Settings.Spelling.FLAG);
        Inputs inputs = open(settings);
        try (Workers workers = workers(settings, progress)) {
            Counts counts = Counts.of(inputs, settings, options, workers);
            work.with(new Pipeline(counts.running().survey(), settings, workers), counts);
        }
    }

    /** The counts of the result in a folder, which this job's options and inputs complete if it is of format 1. */
    public Counts countsOf(Path folder) throws IOException {
        Map<String, String> given = new HashMap<>(options);
        Stream.concat(files.keySet().stream(), databases.keySet().stream())
                .forEach(kind -> given.put(Option.word(kind), ""));
        return Counts.read(folder, given);
    }

    /**
     * Adds the movements to earlier counts, with the options of those, and hands over the pipeline of them all.
     *
     * @return false, with nothing done, when every file had been read before
     */
    public boolean addTo(Counts earlier, Progress progress, Keeping work) throws IOException {
        Map<String, String> all = earlier.optionsWith(options);
        Map<String, String> own = new HashMap<>(all);
        own.keySet()
                .removeIf(name -> !options.containsKey(name)
                        && OPTIONS.stream().noneMatch(option -> option.name().equals(name)));
        Settings settings = Settings.parse(OPTIONS, own, Settings.Spelling.FLAG);
        Inputs inputs = open(settings);
        try (Workers workers = workers(settings, progress)) {
            Optional<Counts> sum = earlier.plus(inputs, settings, all, workers);
            if (sum.isPresent()) {
                work.with(new Pipeline(sum.get().running().survey(), settings, workers), sum.get());
            }
            return sum.isPresent();
        }
    }

    /** Says how the files would be read, from a sample of them, in lines for the user. */
    public List<String> inspect() {
        Settings settings = Settings.parse(OPTIONS, options, Settings.Spelling.FLAG);
        try (Workers workers = workers(settings, Progress.NONE)) {
            return Survey.inspect(open(settings), settings, Limits.standard(), workers);
        }
    }

    private static Workers workers(Settings settings, Progress progress) {
        return new Workers(settings.find(THREADS).orElse(Limits.standard().threads()), progress);
    }

    private Inputs open(Settings settings) {
        Function<Input, List<Table>> tables = kind -> Stream.concat(
                        Tables.open(files.getOrDefault(kind, List.of()), settings).stream(),
                        databases.getOrDefault(kind, List.of()).stream())
                .toList();
        return new Inputs(
                tables.apply(Input.MOVEMENTS),
                tables.apply(Input.ZONES),
                tables.apply(Input.STATIONS),
                tables.apply(Input.POIS),
                tables.apply(Input.GAPS),
                tables.apply(Input.CLOSURES),
                tables.apply(Input.CONTROL_TOTALS),
                tables.apply(Input.BASEMAP));
    }
}
