package org.flowmend.io;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.PortableTable;
import org.flowmend.io.in.Tables;
import org.flowmend.io.postgis.Database;
import org.flowmend.io.update.Counts;
import org.flowmend.io.update.JobOptions;
import org.flowmend.io.update.StoredCounts;
import org.jspecify.annotations.Nullable;

/** The files and options of one job. Options have the command line's names and values. */
public final class Job {
    /** The first kinds of input. {@link InputKind} has them all. */
    public enum Input {
        MOVEMENTS,
        ZONES,
        STATIONS,
        POIS,
        GAPS,
        CLOSURES,
        CONTROL_TOTALS,
        BASEMAP;

        InputKind kind() {
            return InputKind.valueOf(name());
        }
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
    public static final Option<Integer> THREADS = JobOptions.THREADS;

    private static final List<Option<?>> OPTIONS = JobOptions.ALL;

    private final Map<InputKind, List<Path>> files = new EnumMap<>(InputKind.class);
    private final Map<InputKind, List<Table>> databases = new EnumMap<>(InputKind.class);
    private final Map<String, String> options = new LinkedHashMap<>();
    private @Nullable Cluster cluster;
    private Limits limits = Limits.standard();
    private Settings.Spelling spelling = Settings.Spelling.FLAG;

    /** Adds a file, or a folder of them. As the only movements, the folder of a result stands for its counts. */
    public Job input(InputKind kind, Path path) {
        files.computeIfAbsent(kind, key -> new ArrayList<>()).add(path);
        return this;
    }

    /** Adds a file or a folder, or a table of PostGIS as in {@code postgresql://user@host/city?table=trips}. Holidays may be a region's code. */
    public Job source(InputKind kind, String pathOrAddress) {
        if (kind == InputKind.HOLIDAYS
                && ModelOptions.isRegion(pathOrAddress)
                && !Files.exists(Path.of(pathOrAddress))) {
            options.merge(ModelOptions.HOLIDAY_REGION.name(), pathOrAddress, (earlier, more) -> earlier + "," + more);
            return this;
        } else if (!Database.isAddress(pathOrAddress)) {
            try {
                return input(kind, Path.of(pathOrAddress));
            } catch (InvalidPathException e) {
                throw new InputException("'" + pathOrAddress + "' cannot be the name of a file.", e);
            }
        }
        return table(kind, Database.of(pathOrAddress).table());
    }

    /** Adds a table that is no file. */
    public Job table(InputKind kind, Table table) {
        List<Table> tables = databases.computeIfAbsent(kind, key -> new ArrayList<>());
        if (tables.stream().noneMatch(other -> other.identity().equals(table.identity()))) {
            tables.add(table);
        }
        return this;
    }

    public Job input(Input kind, Path path) {
        return input(kind.kind(), path);
    }

    public Job source(Input kind, String pathOrAddress) {
        return source(kind.kind(), pathOrAddress);
    }

    public Job table(Input kind, Table table) {
        return table(kind.kind(), table);
    }

    /** Sets an option, as in {@code option("slot", "30min")}. */
    public Job option(String name, String value) {
        options.put(name, value);
        return this;
    }

    /** Has {@link #count} read and count the movements on a cluster. */
    public Job on(Cluster engine) {
        cluster = engine;
        return this;
    }

    /** For a front end with limits of its own, whose messages must name the options as it does. */
    public Job within(Limits own, Settings.Spelling names) {
        limits = own;
        spelling = names;
        return this;
    }

    /** Leaves out the files and folders of movements that are absent or empty, and gives them. */
    public List<Path> dropAbsentMovements() throws IOException {
        List<Path> absent = new ArrayList<>();
        for (Path path : files.getOrDefault(InputKind.MOVEMENTS, List.of())) {
            if (Files.isDirectory(path)
                    ? Tables.filesIn(path).isEmpty()
                    : !Files.exists(path) || (Files.isRegularFile(path) && Files.size(path) == 0)) {
                absent.add(path);
            }
        }
        files.getOrDefault(InputKind.MOVEMENTS, new ArrayList<>()).removeAll(absent);
        return absent;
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
        List<T> made = new ArrayList<>();
        count(progress, false, (pipeline, counts) -> made.add(work.with(pipeline)));
        return made.get(0);
    }

    /** As {@link #run}, and hands over the counts too. */
    public void count(Progress progress, Keeping work) throws IOException {
        count(progress, true, work);
    }

    /** Counts that are not {@code kept} need no checksums of their files, which would read those again. */
    private void count(Progress progress, boolean kept, Keeping work) throws IOException {
        Optional<StoredCounts> stored = stored();
        Map<String, String> all =
                stored.map(counts -> counts.optionsWith(options)).orElse(options);
        Settings settings = Settings.parse(OPTIONS, all, spelling);
        try (Workers workers = workers(settings, progress)) {
            Counts counts;
            if (stored.isPresent()) {
                counts = stored.get().resumed(open(settings, List.of()), settings, all, workers);
            } else if (kept && cluster != null) {
                counts = Counts.of(open(settings, portable(settings)), settings, all, workers, cluster);
            } else {
                Inputs inputs = open(settings);
                counts = Counts.of(
                        RunningSurvey.of(inputs, settings, limits, workers),
                        kept ? inputs.movements() : List.of(),
                        all,
                        workers);
            }
            work.with(new Pipeline(counts.running().survey(), settings, workers), counts);
        }
    }

    private Optional<StoredCounts> stored() throws IOException {
        List<Path> paths = files.getOrDefault(InputKind.MOVEMENTS, List.of());
        return paths.size() == 1 && !databases.containsKey(InputKind.MOVEMENTS)
                ? StoredCounts.at(paths.get(0))
                : Optional.empty();
    }

    private List<Table> portable(Settings settings) {
        List<Table> others = databases.getOrDefault(InputKind.MOVEMENTS, List.of());
        for (Table table : others) {
            if (!(table instanceof Serializable)) {
                throw new InputException(table.name()
                        + " cannot be shared out among a cluster's workers. Give files, or load it as a Dataset.");
            }
        }
        return Stream.concat(
                        PortableTable.open(files.getOrDefault(InputKind.MOVEMENTS, List.of()), settings).stream(),
                        others.stream())
                .toList();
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
        Settings settings = Settings.parse(OPTIONS, own, spelling);
        Inputs inputs = open(settings);
        try (Workers workers = workers(settings, progress)) {
            Optional<Counts> sum = earlier.plus(inputs, settings, all, limits, workers);
            if (sum.isPresent()) {
                work.with(new Pipeline(sum.get().running().survey(), settings, workers), sum.get());
            }
            return sum.isPresent();
        }
    }

    /** Says how the files would be read, from a sample of them, in lines for the user. */
    public List<String> inspect() {
        Settings settings = Settings.parse(OPTIONS, options, spelling);
        try (Workers workers = workers(settings, Progress.NONE)) {
            return Survey.inspect(open(settings), settings, limits, workers);
        }
    }

    private Workers workers(Settings settings, Progress progress) {
        return new Workers(settings.find(THREADS).orElse(limits.threads()), progress);
    }

    private List<Table> open(InputKind kind, Settings settings) {
        return Stream.concat(
                        Tables.open(files.getOrDefault(kind, List.of()), settings).stream(),
                        databases.getOrDefault(kind, List.of()).stream())
                .toList();
    }

    private Inputs open(Settings settings) {
        return open(settings, open(InputKind.MOVEMENTS, settings));
    }

    private Inputs open(Settings settings, List<Table> movements) {
        return Inputs.of(kind -> kind == InputKind.MOVEMENTS ? movements : open(kind, settings));
    }
}
