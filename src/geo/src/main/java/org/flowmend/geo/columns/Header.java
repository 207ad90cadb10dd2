package org.flowmend.geo.columns;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.jspecify.annotations.Nullable;

/** Finds the column of each role in one table: as the user named it, else by its name, else by its values. */
public final class Header {
    /** The number of a column that is not there. */
    public static final int ABSENT = -1;

    /** The roles of movements that never share a column, but for a date that is also the time. */
    private static final Set<Role> EXCLUSIVE =
            EnumSet.of(Role.TIME, Role.DATE, Role.ORIGIN, Role.DESTINATION, Role.COUNT, Role.OBJECT, Role.TAP);
    /** The roles that movements do not have. */
    private static final Set<Role> OF_LISTS =
            EnumSet.of(Role.ZONE_ID, Role.STATION_ID, Role.CATEGORY, Role.KIND, Role.NAME, Role.START, Role.END);

    private final Sample sample;
    private final Recognition recognition;
    private final List<String> plain;
    private final Map<Role, Integer> guessed;
    private final Map<Role, Integer> assigned = new EnumMap<>(Role.class);
    private final Set<Integer> barred = new HashSet<>();
    private @Nullable Integer longIds;
    private final Map<Role, Integer> used = new EnumMap<>(Role.class);

    public Header(Sample sample, Recognition recognition) {
        this.sample = sample;
        this.recognition = recognition;
        this.plain = sample.columns().stream().map(Role::plain).toList();
        this.guessed = isUnnamed() ? Unnamed.guess(sample) : Map.of();
    }

    public Sample sample() {
        return sample;
    }

    public Recognition recognition() {
        return recognition;
    }

    /** True when the table has no header row. */
    public boolean isUnnamed() {
        return sample.columns().stream().allMatch(String::isEmpty);
    }

    /** The columns' names in lower case, without spacing. */
    public List<String> plainNames() {
        return plain;
    }

    public int find(Role role) {
        return find(role, column -> true);
    }

    /** The column that the user named, else the surest of those whose values fit, else {@link #ABSENT}. */
    public int find(Role role, IntPredicate fits) {
        if (isDenied(role)) {
            return ABSENT;
        }
        int named = named(role);
        if (named != ABSENT) {
            return named;
        } else if (isUnnamed()) {
            int guess = guessed.getOrDefault(role, ABSENT);
            return Arrays.stream(Role.values()).anyMatch(other -> named(other) == guess) ? ABSENT : guess;
        } else if (preferred(role) != ABSENT) {
            return preferred(role);
        } else if (assigned.containsKey(role)) {
            return assigned.get(role);
        }
        return calledLike(role)
                .filter(column -> isFree(role, column))
                .filter(fits)
                .findFirst()
                .orElse(ABSENT);
    }

    /** The columns whose names may mean a role, the surest first. */
    public IntStream calledLike(Role role) {
        return IntStream.range(0, plain.size())
                .filter(column -> rank(role, column) >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(column -> rank(role, column)))
                .mapToInt(Integer::intValue);
    }

    /** How sure a column's name is to mean a role, 0 being the surest; -1 when it does not. */
    public int rank(Role role, int column) {
        return role.rank(plain.get(column));
    }

    /** Whether a column is still to be had for a role. */
    public boolean isFree(Role role, int column) {
        boolean timing = role == Role.TIME || role == Role.DATE;
        return !EXCLUSIVE.contains(role)
                || (!(timing && (barred.contains(column) || column == longIds()))
                        && EXCLUSIVE.stream()
                                .filter(other ->
                                        other != role && !(timing && (other == Role.TIME || other == Role.DATE)))
                                .noneMatch(other ->
                                        assigned.getOrDefault(other, ABSENT) == column || lookUp(other) == column));
    }

    /** The origins, if they and the destinations are numbers long enough for times, and no start and end. */
    private int longIds() {
        if (longIds == null) {
            IntPredicate numbers =
                    c -> sample.mostly(c, value -> TimeReader.isTime(value) && !TimeColumn.isWrittenTime(value));
            int origin = calledLike(Role.ORIGIN).filter(numbers).findFirst().orElse(ABSENT);
            int destination =
                    calledLike(Role.DESTINATION).filter(numbers).findFirst().orElse(ABSENT);
            longIds = origin != ABSENT && destination != ABSENT && !TimeColumn.isSpan(sample, origin, destination)
                    ? origin
                    : ABSENT;
        }
        return longIds;
    }

    /** Gives a role to a column, or with {@link #ABSENT} to none, as the layout that fits best has it. */
    public void assign(Role role, int column) {
        assigned.put(role, column);
    }

    /** Keeps a column from being the time, since another fits better. */
    public void bar(int column) {
        barred.add(column);
    }

    /** The column whose values were found to suit a role best, or {@link #ABSENT}. */
    public int preferred(Role role) {
        String name = recognition.preferred(role);
        return name == null ? ABSENT : sample.columns().indexOf(name);
    }

    /** True when the user has said, with {@code none}, that no column has this role. */
    public boolean isDenied(Role role) {
        boolean denied = "none".equals(recognition.named(role));
        if (denied) {
            recognition.found(role);
        }
        return denied;
    }

    /** The column that the user named for a role, or {@link #ABSENT}. */
    public int named(Role role) {
        int column = lookUp(role);
        if (column != ABSENT) {
            recognition.found(role);
        }
        return column;
    }

    private int lookUp(Role role) {
        String name = recognition.named(role);
        if (name == null) {
            return ABSENT;
        }
        int number = name.matches("\\d{1,4}") && Integer.parseInt(name) <= plain.size()
                ? Integer.parseInt(name) - 1
                : ABSENT;
        if (isUnnamed()) {
            return number;
        }
        int column = sample.columns().indexOf(name);
        column = column < 0 && !Role.plain(name).isEmpty() ? plain.indexOf(Role.plain(name)) : column;
        // A number that is meant for the movements says nothing of the zones or the gaps.
        return column >= 0
                ? column
                : OF_LISTS.contains(role)
                        ? number
                        : IntStream.range(0, plain.size())
                                .filter(c -> recognition.isNumbered(
                                        role, sample.columns().get(c)))
                                .findFirst()
                                .orElse(ABSENT);
    }

    /** Notes that a column is read in a role, for {@link #describe}, and returns it. */
    public int use(Role role, int column) {
        if (column != ABSENT) {
            used.put(role, column);
        }
        return column;
    }

    public boolean isUsed(int column) {
        return used.containsValue(column);
    }

    /** The roles that a column is read in, each with the reason, in words; empty when it is ignored. */
    public List<String> explain(int column) {
        return used.keySet().stream()
                .filter(role -> Objects.equals(used.get(role), column))
                .map(role -> Option.word(role)
                        + (named(role) == column
                                ? ", as " + recognition.spelling(InputOptions.COLUMNS) + " says"
                                : role.rank(plain.get(column)) >= 0 && preferred(role) != column
                                        ? ", by its name"
                                        : ", by its values"))
                .toList();
    }

    /** The columns in use, as the option that overrules them is written. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        used.forEach((role, column) -> parts.add(Option.word(role) + "="
                + (isUnnamed() ? column + 1 : sample.columns().get(column))));
        return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
    }

    /** The refusal of a table that lacks {@code what}. */
    public InputException lacks(String what, Role role) {
        String columns = String.join(", ", sample.columns());
        return new InputException(sample.table().name() + " has no " + what + ". "
                + (isUnnamed()
                        ? "It has " + plain.size() + " columns and no header; give the column's number with "
                        : "Its columns are " + (columns.length() > 400 ? columns.substring(0, 400) + "..." : columns)
                                + "; name the right one with ")
                + recognition.naming(role) + ".");
    }
}
