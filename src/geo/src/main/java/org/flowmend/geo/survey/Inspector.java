package org.flowmend.geo.survey;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.engine.LocalEngine;
import org.flowmend.geo.survey.internal.reshape.ForwardingRows;
import org.flowmend.geo.survey.internal.reshape.TableView;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Table;

/** Says how a job's inputs would be read. It runs the survey itself on their first rows, so the two cannot disagree. */
final class Inspector {
    private static final int ROWS = 100_000;

    /** Of tables whose names differ only in their digits, so many are looked at, from the first to the last. */
    private static final int OF_A_FAMILY = 12;

    private static final int COLUMNS_SHOWN = 60;

    private final Inputs inputs;
    private final int tables;
    private final Limits limits;
    private final Workers workers;
    private final AtomicBoolean cut = new AtomicBoolean();

    Inspector(Inputs given, Limits limits, Workers workers) {
        this.inputs = given.with(InputKind.MOVEMENTS, spread(given.movements()));
        this.tables = given.movements().size();
        this.limits = limits;
        this.workers = workers;
    }

    private static List<Table> spread(List<Table> tables) {
        Map<String, List<Table>> families = tables.stream()
                .sorted(Comparator.comparing(Table::name))
                .collect(Collectors.groupingBy(FolderSorter::family, TreeMap::new, Collectors.toList()));
        return families.values().stream()
                .flatMap(family -> IntStream.range(0, OF_A_FAMILY)
                        .map(i -> i * (family.size() - 1) / (OF_A_FAMILY - 1))
                        .distinct()
                        .mapToObj(family::get))
                .toList();
    }

    List<String> inspect(Settings settings) {
        // A file that cannot be opened is the user's error here too.
        inputs.movements().stream()
                .filter(table -> !table.incidental())
                .forEach(table -> table.open().close());
        return inspect(settings, Optional.empty());
    }

    /** {@code needsZone} is the refusal that made UTC stand in for a time zone, so that the rest can be shown. */
    private List<String> inspect(Settings settings, Optional<String> needsZone) {
        Recognition recognition = new Recognition(settings, workers);
        List<String> outcome = new ArrayList<>();
        List<String> stops = new ArrayList<>(needsZone.stream().toList());
        try {
            outcome.addAll(describe(
                    new Surveyor(inputs, Continuation.NONE, recognition, limits)
                            .survey(new LocalEngine(this::heads, SpillStore::open, workers)),
                    settings,
                    needsZone.isPresent()));
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            if (!settings.given(InputOptions.TIMEZONE) && message.contains("has no UTC offset")) {
                return inspect(settings.with(InputOptions.TIMEZONE, "UTC"), Optional.of(message));
            }
            stops.add(message);
        }
        List<String> notes = new ArrayList<>(recognition.notes());
        notes.removeIf(note -> note.startsWith("Period: "));
        List<String> lines = new ArrayList<>();
        recognition.examined().forEach(header -> lines.addAll(describe(header, notes)));
        lines.addAll(notes);
        lines.addAll(outcome);
        recognition.warnings().forEach(warning -> lines.add("Warning: " + warning));
        stops.forEach(stop -> lines.add("A run would stop: " + stop));
        lines.add("");
        lines.add(flags(settings));
        return lines;
    }

    private List<Table> heads(List<Table> all) {
        int most = Math.max(1000, ROWS / all.size());
        return all.stream()
                .<Table>map(table -> new TableView(table, (rows, whole) -> new ForwardingRows(rows) {
                    private int read;

                    @Override
                    public boolean next() {
                        boolean more = super.next();
                        if (more && ++read > most) {
                            cut.set(true);
                        }
                        return more && read <= most;
                    }
                }))
                .toList();
    }

    /** A table's own notes, which it takes from the list, and then its columns. */
    private static List<String> describe(Header header, List<String> notes) {
        Sample sample = header.sample();
        String name = sample.table().name();
        List<String> own = notes.stream()
                .filter(note -> note.startsWith(name + ":") || note.startsWith(name + " "))
                .toList();
        notes.removeAll(own);
        List<String> lines = new ArrayList<>(List.of(name));
        own.forEach(note ->
                lines.add("  " + note.substring(name.length() + 1).strip().replace(header.describe(), "")));
        List<String> names = IntStream.range(0, Math.min(sample.columns().size(), COLUMNS_SHOWN))
                .mapToObj(column -> sample.columns().get(column).isEmpty()
                        ? "column " + (column + 1)
                        : sample.columns().get(column))
                .toList();
        int width = Math.min(30, names.stream().mapToInt(String::length).max().orElse(1));
        for (int column = 0; column < names.size(); column++) {
            List<String> roles = header.explain(column);
            String example = sample.values(column).stream()
                    .findFirst()
                    .map(value -> "as in " + Cell.of(value).quoted())
                    .orElse("blank");
            lines.add(String.format(
                    Locale.ROOT,
                    "    %-" + width + "s  %-32s  %s",
                    names.get(column),
                    roles.isEmpty() ? "ignored" : String.join("; ", roles),
                    example));
        }
        boolean moving = IntStream.range(0, names.size())
                .mapToObj(header::explain)
                .flatMap(List::stream)
                .anyMatch(role -> role.startsWith("time"));
        List<String> kinds = IntStream.range(0, names.size())
                .filter(column -> moving && isKind(header, column))
                .mapToObj(names::get)
                .toList();
        if (!kinds.isEmpty() && !header.recognition().settings().given(InputOptions.BY)) {
            lines.add("  " + header.recognition().spelling(InputOptions.BY) + " could split the flows by "
                    + String.join(" or ", kinds) + ".");
        }
        if (sample.columns().size() > names.size()) {
            lines.add("    and " + (sample.columns().size() - names.size()) + " more columns");
        }
        lines.add("");
        return lines;
    }

    private List<String> describe(Survey survey, Settings settings, boolean zoneAssumed) {
        TimeAxis axis = survey.axis();
        boolean sampled = cut.get() || inputs.movements().size() < tables;
        String flag = settings.spelling(InputOptions.TIMEZONE);
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "Kind: %s, in %,d zones.",
                survey.kind(),
                survey.zones().size()));
        lines.add("Time zone: "
                + (zoneAssumed
                        ? "not known. The period is shown as if it were UTC."
                        : axis.zone()
                                + (settings.given(InputOptions.TIMEZONE)
                                        ? ", as " + flag + " says."
                                        : ", as the times suggest. " + flag + " names the local one.")));
        lines.add(String.format(
                Locale.ROOT,
                "Period%s: %s to %s, in %,d %s of %s.",
                sampled ? " of the sample" : "",
                clock(axis, 0),
                clock(axis, axis.size()),
                axis.size(),
                axis.size() == 1 ? "slot" : "slots",
                InputOptions.words(axis.slot())));
        if (!survey.breakdown().segments().isEmpty()) {
            lines.add("Segments: "
                    + String.join(
                            ", ",
                            survey.breakdown().segments().keySet().stream()
                                    .map(name -> Cell.of(name).quoted())
                                    .toList())
                    + ".");
        }
        Tally records = survey.records();
        lines.add(String.format(
                Locale.ROOT,
                "Records: %,d read%s, and %,d used.",
                records.read(),
                sampled
                        ? String.format(
                                Locale.ROOT,
                                " from the top of %,d of %,d tables",
                                inputs.movements().size(),
                                tables)
                        : "",
                records.used()));
        records.dropped()
                .forEach((reason, count) -> lines.add(String.format(
                        Locale.ROOT,
                        "  %,d dropped: %s (%s)",
                        count,
                        reason,
                        records.examples().get(reason))));
        return lines;
    }

    private static String clock(TimeAxis axis, int slot) {
        return Instant.ofEpochMilli(axis.start(slot))
                .atZone(axis.zone())
                .toOffsetDateTime()
                .toString();
    }

    private static String flags(Settings settings) {
        return settings.spelling(InputOptions.COLUMNS)
                + " ROLE=NAME gives a column a role, and ROLE=none leaves a role empty. These change the reading too: "
                + Stream.<Option<?>>of(
                                InputOptions.TIMEZONE,
                                InputOptions.SLOT,
                                InputOptions.FROM,
                                InputOptions.TO,
                                InputOptions.DATE_ORDER,
                                InputOptions.DECIMAL,
                                InputOptions.CRS,
                                InputOptions.KEEP,
                                InputOptions.ENCODING,
                                InputOptions.SEPARATOR,
                                InputOptions.LAYER)
                        .map(settings::spelling)
                        .collect(Collectors.joining(", "))
                + ".";
    }

    /** A spare column with a few values that each come often, and that tells of neither a place nor a time. */
    private static boolean isKind(Header header, int column) {
        List<String> values = header.sample().longer().values(column);
        int different = Set.copyOf(values).size();
        return !header.isUsed(column)
                && different >= 2
                && different <= 12
                && 3 * different <= values.size()
                && !header.plainNames()
                        .get(column)
                        .matches(".*(station|zone|lat|lon|lng|amount|tax|charge|extra|count).*")
                && values.stream()
                        .distinct()
                        .noneMatch(value -> value.matches("-?\\d+[.,]\\d+") || TimeColumn.tellsTime(value));
    }
}
