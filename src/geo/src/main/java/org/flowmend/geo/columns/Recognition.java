package org.flowmend.geo.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;

/** What the user has settled about a job's tables, and what was guessed about them. Safe for many threads. */
public final class Recognition {
    private static final int MAX_LINES = 40;

    private final Settings settings;
    private final Workers workers;
    private final Map<Role, String> named = new EnumMap<>(Role.class);
    private final Map<Role, String> preferred = new EnumMap<>(Role.class);
    private final Map<Role, Set<String>> numbered = new EnumMap<>(Role.class);
    private final Set<Role> found = EnumSet.noneOf(Role.class);
    private final List<Header> examined = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Recognition(Settings settings, Workers workers) {
        this.settings = settings;
        this.workers = workers;
        settings.find(InputOptions.COLUMNS).orElse(Map.of()).forEach((word, column) -> named.put(role(word), column));
    }

    private Role role(String word) {
        return Arrays.stream(Role.values())
                .filter(role -> Role.plain(role.name()).equals(Role.plain(word)))
                .findFirst()
                .orElseThrow(() -> new InputException(spelling(InputOptions.COLUMNS) + " knows no role '" + word
                        + "'. The roles are "
                        + String.join(
                                ", ",
                                Arrays.stream(Role.values()).map(Option::word).toList()) + "."));
    }

    public Settings settings() {
        return settings;
    }

    public String spelling(Option<?> option) {
        return settings.spelling(option);
    }

    /** Whether the user wants such records counted all the same. */
    public boolean keeps(InputOptions.Fault fault) {
        return settings.find(InputOptions.KEEP).orElse(List.of()).contains(fault);
    }

    /** How to name the column of a role, for a message. */
    public String naming(Role role) {
        return spelling(InputOptions.COLUMNS) + " " + Option.word(role) + "=NAME";
    }

    /** Now and then, ends the reading of a job that has been cancelled. */
    public void checkpoint(Rows rows) {
        if ((rows.line() & 0xFFF) == 0) {
            workers.checkpoint();
        }
    }

    @Nullable
    String named(Role role) {
        return named.get(role);
    }

    /** Has a column of this name take a role in every table that has one, since its values suit the role best. */
    public synchronized void prefer(Role role, String column) {
        preferred.put(role, column);
    }

    synchronized @Nullable String preferred(Role role) {
        return preferred.get(role);
    }

    /** Is told of the header of some movements, before they are reshaped, for the columns that the user gave by number. */
    public synchronized void number(List<String> columns) {
        named.forEach((role, name) -> {
            int column = name.matches("\\d{1,4}") && !columns.contains(name) ? Integer.parseInt(name) - 1 : -1;
            if (column >= 0 && column < columns.size() && !columns.get(column).isEmpty()) {
                numbered.computeIfAbsent(role, any -> new HashSet<>()).add(columns.get(column));
            }
        });
    }

    synchronized boolean isNumbered(Role role, String column) {
        return numbered.getOrDefault(role, Set.of()).contains(column);
    }

    synchronized void found(Role role) {
        found.add(role);
    }

    /** Refuses a column that the user named and no table has. */
    public synchronized void requireNamedColumns() {
        named.forEach((role, column) -> {
            if (!found.contains(role)) {
                throw new InputException(spelling(InputOptions.COLUMNS) + " names '" + column + "' as "
                        + Option.word(role) + ", but no input that takes that role has such a column.");
            }
        });
    }

    /** Keeps the header of a table that is read, so that the roles of its columns can be explained. */
    public synchronized Header examine(Sample sample) {
        Header header = new Header(sample, this);
        if (examined.size() < MAX_LINES) {
            examined.add(header);
        }
        return header;
    }

    public synchronized List<Header> examined() {
        return List.copyOf(examined);
    }

    /** Tells the user what was recognised. */
    public synchronized void note(String text) {
        notes.add(text);
    }

    public synchronized void warn(String text) {
        warnings.add(text);
    }

    public synchronized List<String> notes() {
        return shortened(notes);
    }

    public synchronized List<String> warnings() {
        return shortened(warnings);
    }

    /** The first and the last lines, where many files have each had their say. */
    private static List<String> shortened(Set<String> all) {
        List<String> lines = new ArrayList<>(all);
        if (lines.size() > MAX_LINES) {
            lines.subList(MAX_LINES / 2, lines.size() - MAX_LINES / 2).clear();
            lines.add(MAX_LINES / 2, "(" + (all.size() - MAX_LINES) + " more lines like these)");
        }
        return List.copyOf(lines);
    }
}
