package org.flowmend.io.update;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.night.Edition;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.RunningSurvey;
import org.flowmend.geo.table.Table;

/**
 * The counts of a result, with all that is needed to add records to them.
 *
 * @param options the text of each option that was given, by its name; a front end may add names of its own
 * @param checksums those of the tables of movements that have been read
 * @param edition the figures that were written from them, or from the counts that they go on from
 */
public record Counts(
        RunningSurvey running, Map<String, String> options, NavigableSet<String> checksums, Optional<Edition> edition) {
    /** Counts of which nothing has been written. */
    public Counts(RunningSurvey running, Map<String, String> options, NavigableSet<String> checksums) {
        this(running, options, checksums, Optional.empty());
    }

    public Counts with(Edition written) {
        return new Counts(running, options, checksums, Optional.of(written));
    }

    /** The name of the file in a result's folder. */
    public static final String FILE = "counts.flowmend";

    /** The options of reading that have a scope. */
    static List<Option<?>> options(Option.Scope scope) {
        return InputOptions.SURVEY.stream()
                .filter(option -> option.scope() == scope)
                .toList();
    }

    /** Reads and counts the inputs. {@code options} are the text of the {@code settings}. */
    public static Counts of(Inputs inputs, Settings settings, Map<String, String> options, Workers workers) {
        return of(RunningSurvey.of(inputs, settings, Limits.standard(), workers), inputs.movements(), options, workers);
    }

    /** Those of a survey that was made from some tables of movements. */
    public static Counts of(
            RunningSurvey running, List<Table> movements, Map<String, String> options, Workers workers) {
        return kept(running, options, Checksums.ofAll(movements, workers), Collections.emptyNavigableSet());
    }

    /** The same, on a cluster. */
    public static Counts of(
            Inputs inputs, Settings settings, Map<String, String> options, Workers workers, Cluster cluster) {
        RunningSurvey running = RunningSurvey.of(inputs, settings, Limits.standard(), workers, cluster);
        return kept(running, options, Checksums.ofAll(inputs.movements(), cluster), Collections.emptyNavigableSet());
    }

    /** A copy of a table, like those that the counts keep. It is {@link java.io.Serializable}. */
    public static Table copyOf(Table table) {
        return new KeptTable(KeptTable.bytesOf(table));
    }

    /** A file that {@code --to} may have cut is not noted as read, so that its rest can be added. */
    static Counts kept(
            RunningSurvey running, Map<String, String> options, List<String> read, NavigableSet<String> earlier) {
        Map<String, String> lasting = new TreeMap<>(options);
        JobOptions.ALL.stream()
                .filter(option -> option.scope() == Option.Scope.PASSING)
                .forEach(option -> lasting.remove(option.name()));
        running.dateOrder().ifPresent(order -> lasting.put(InputOptions.DATE_ORDER.name(), Option.word(order)));
        NavigableSet<String> checksums = new TreeSet<>(earlier);
        if (!options.containsKey(InputOptions.TO.name())
                || !running.survey().records().dropped().containsKey("outside the period")) {
            read.stream().filter(checksum -> !checksum.isEmpty()).forEach(checksums::add);
        }
        return new Counts(running, lasting, checksums);
    }

    /**
     * Those of the result in a folder.
     *
     * @param given the options and inputs that the user gives now, by their flags' names: a result of format 1 needs some
     */
    public static Counts read(Path folder, Map<String, String> given) throws IOException {
        return Files.exists(folder.resolve(FILE))
                ? CountsFile.read(folder.resolve(FILE))
                : new FormatOne(folder, given).counts();
    }

    public void write(Path file) throws IOException {
        CountsFile.write(this, file);
    }

    /** With one more option. */
    public Counts with(String name, String value) {
        Map<String, String> more = new TreeMap<>(options);
        more.put(name, value);
        return new Counts(running, more, checksums, edition);
    }

    /** Without the gaps that were declared, so that the records in them count. */
    public Counts withoutGaps() {
        return new Counts(running.with(running.context().with(InputKind.GAPS, List.of())), options, checksums, edition);
    }

    /** The stored options with those given now. Refuses a change to one that the counts depend on. */
    public Map<String, String> optionsWith(Map<String, String> given) {
        Map<String, String> used = new TreeMap<>(options);
        used.put(
                InputOptions.SLOT.name(),
                InputOptions.words(running.survey().axis().slot()));
        // A zone that was only guessed from offsets may now be named, for times without one.
        used.putIfAbsent(InputOptions.TIMEZONE.name(), given.getOrDefault(InputOptions.TIMEZONE.name(), ""));
        for (Option<?> option : options(Option.Scope.FIXED)) {
            if (given.containsKey(option.name()) && !value(option, given).equals(value(option, used))) {
                String was = used.getOrDefault(option.name(), option.defaultText());
                throw new InputException("The result was counted " + (was == null ? "without" : "with") + " --"
                        + option.name() + (was == null ? "" : " " + was)
                        + ", and that stays. To change it, count all the records again.");
            }
        }
        Map<String, String> all = new TreeMap<>(options);
        all.putAll(given);
        return all;
    }

    static Optional<?> value(Option<?> option, Map<String, String> options) {
        Map<String, String> text = Map.of(option.name(), options.getOrDefault(option.name(), ""));
        return Settings.parse(List.of(option), text, Settings.Spelling.FLAG).find(option);
    }

    /**
     * These with the movements that were not read before; empty when there are none, and nothing else is new. The other inputs are merged with the stored ones.
     */
    public Optional<Counts> plus(Inputs given, Settings settings, Map<String, String> all, Workers workers) {
        return plus(given, settings, all, Limits.standard(), workers);
    }

    /** The same, within other limits. */
    public Optional<Counts> plus(
            Inputs given, Settings settings, Map<String, String> all, Limits limits, Workers workers) {
        Inputs old = running.context();
        List<String> read = Checksums.ofAll(given.movements(), workers);
        Set<String> beside = old.having(InputKind.Trait.BESIDE_MOVEMENTS).stream()
                .map(Table::identity)
                .collect(Collectors.toSet());
        List<Table> movements = new ArrayList<>();
        int unread = 0;
        for (int index = 0; index < read.size(); index++) {
            Table table = given.movements().get(index);
            boolean known = Checksums.isAmong(read.get(index), checksums);
            boolean context = beside.contains(table.identity());
            unread += known || context ? 0 : 1;
            if (!known || context) {
                movements.add(table);
            }
        }
        boolean declares = InputKind.context().stream()
                .anyMatch(kind ->
                        !StoredCounts.unknown(given.get(kind), old.get(kind)).isEmpty());
        long due = edition.map(Edition::checked).orElse(Long.MIN_VALUE);
        boolean asks = TimeReader.option(settings, NightOptions.UNTIL)
                        .filter(until -> until > due)
                        .isPresent()
                || settings.get(NightOptions.FORGET_GAPS)
                || !value(NightOptions.SETTLE, all).equals(value(NightOptions.SETTLE, options));
        if (unread == 0 && !declares && !asks) {
            return Optional.empty();
        }
        // What was found in an earlier folder gives way to what this one brings.
        Inputs kept = Inputs.of(kind -> kind.has(InputKind.Trait.BESIDE_MOVEMENTS)
                        && old.get(kind).stream().allMatch(Table::incidental)
                ? List.of()
                : old.get(kind));
        Inputs inputs = kept.mergedWith(Inputs.of(kind -> kind.merge() == InputKind.Merge.JOIN
                        ? StoredCounts.joining(given.get(kind), old.get(kind))
                        : given.get(kind)))
                .with(InputKind.MOVEMENTS, unread == 0 ? List.of() : movements);
        RunningSurvey sum = running.plus(inputs, settings, limits, workers);
        // Files whose records were all strays are read again next time, and told of again.
        boolean counted =
                sum.survey().records().read() > running.survey().records().read();
        return Optional.of(kept(sum, all, counted ? read : List.of(), checksums));
    }
}
