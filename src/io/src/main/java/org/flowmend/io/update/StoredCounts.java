package org.flowmend.io.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.Tables;
import org.flowmend.io.out.OutputFolder;

/**
 * The counts of an earlier result, given to a job in place of movements.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class StoredCounts {

    private final Path file;
    private final Counts counts;

    private StoredCounts(Path file) {
        this.file = file;
        this.counts = CountsFile.read(file);
    }

    /** Those in a file of counts, or in a result's folder that holds no data of the user's. */
    public static Optional<StoredCounts> at(Path path) throws IOException {
        if (Files.isRegularFile(path) && path.toString().endsWith(".flowmend")) {
            return Optional.of(new StoredCounts(path));
        }
        if (!Files.isRegularFile(path.resolve(Counts.FILE))) {
            return Optional.empty();
        }
        Set<Path> written = OutputFolder.written(path);
        return written.containsAll(Tables.filesIn(path))
                ? Optional.of(new StoredCounts(path.resolve(Counts.FILE)))
                : Optional.empty();
    }

    /** The stored options of reading, with all that are given now. Refuses one that would have counted otherwise. */
    public Map<String, String> optionsWith(Map<String, String> given) {
        Map<String, String> all = counts.optionsWith(given);
        all.keySet()
                .removeIf(name -> !given.containsKey(name)
                        && Stream.of(InputOptions.SURVEY, InputOptions.FILES)
                                .flatMap(List::stream)
                                .noneMatch(option -> option.name().equals(name)));
        for (Option<?> option : Counts.options(Option.Scope.SPENT)) {
            if (!Counts.value(option, all).equals(Counts.value(option, counts.options()))) {
                throw counted("with another --" + option.name());
            }
        }
        return all;
    }

    /** The counts made whole. The inputs that are given are merged with the stored ones. */
    public Counts resumed(Inputs given, Settings settings, Map<String, String> options, Workers workers) {
        Inputs old = counts.running().context();
        TimeAxis axis = counts.running().survey().axis();
        if (TimeReader.option(settings, InputOptions.TO)
                .filter(to -> to != axis.start(axis.size()))
                .isPresent()) {
            throw counted("up to " + Instant.ofEpochMilli(axis.start(axis.size())) + ", which --to cannot move");
        }
        Inputs fresh = Inputs.of(kind ->
                kind.merge() == InputKind.Merge.REPLACE ? given.get(kind) : unknown(given.get(kind), old.get(kind)));
        for (InputKind kind : InputKind.context()) {
            if (kind.merge() == InputKind.Merge.FIXED && !fresh.get(kind).isEmpty()) {
                throw counted("with other " + kind.word());
            }
        }
        Inputs context = old.mergedWith(fresh);
        return Counts.kept(
                counts.running().resumed(context, settings, Limits.standard(), workers),
                options,
                List.of(),
                counts.checksums());
    }

    /** The counts may come from another machine, so a table is known by its rows and not by its path. */
    static List<Table> unknown(List<Table> given, List<Table> old) {
        return given.stream()
                .filter(table -> old.stream().noneMatch(kept -> KeptTable.alike(table, kept)))
                .toList();
    }

    /** Without those that are stored under another name. One that has the name of a stored one is to replace it. */
    static List<Table> joining(List<Table> given, List<Table> old) {
        List<Table> unknown = unknown(given, old);
        return given.stream()
                .filter(table -> unknown.contains(table)
                        || old.stream().anyMatch(kept -> kept.identity().equals(table.identity())))
                .toList();
    }

    private InputException counted(String how) {
        return new InputException(file + " was counted " + how + ". To change that, count all the records again.");
    }
}
