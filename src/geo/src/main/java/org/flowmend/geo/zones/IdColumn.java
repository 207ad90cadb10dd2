package org.flowmend.geo.zones;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/** Finds the column that holds the ids of zones or stations, by its name and by what its values tell apart. */
final class IdColumn {
    private static final Pattern OWN_ID = Pattern.compile("(zone|station|location|taz|cell)?(id|code|name)?");
    private static final Pattern ROW_NUMBER = Pattern.compile("objectid|gid|(ogc)?fid|index|");

    private static final Pattern MEASURE = Pattern.compile(
            ".*(pop|area|leng|perim|count$|total|einwohner|flache|superf|hab|dens|part|colou?r|date|time).*");

    /** With fewer repeats than this, features that share an id are the parts of one zone. */
    private static final double APART = 0.9;

    private final Header header;
    private final Role role;
    private final int limit;

    IdColumn(Header header, Role role, int limit) {
        this.header = header;
        this.role = role;
        this.limit = limit;
    }

    /** The code of a borough or a state, which many features share, is no id while another column tells them apart. */
    private int namedId() {
        int named = byName();
        if (role != Role.ZONE_ID || header.named(role) != ABSENT || header.isDenied(role)) {
            return named;
        }
        Sample sample = header.sample().longer().body();
        if (named == ABSENT) {
            return finestCode(sample);
        }
        int features = sample.all(named).size();
        int zones = distinct(sample, named);
        if (zones >= APART * sample.values(named).size()) {
            return named;
        }
        // A column that is called the id, and no more, is taken at its word.
        Optional<Integer> finer = IntStream.range(0, sample.columns().size())
                .filter(c -> !is(OWN_ID, named)
                        && !header.isUsed(c)
                        && !is(ROW_NUMBER, c)
                        && distinct(sample, c) >= Math.max(zones + 1, APART * features)
                        && couldBeIds(sample, c))
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(c -> !holdsCodes(sample, c))
                        .thenComparing(c -> header.find(role, other -> other == c) == ABSENT));
        String table = sample.table().name();
        String name = sample.columns().get(named);
        if (finer.isPresent()) {
            header.recognition()
                    .warn(table + ": " + name + " would merge " + features + " features into " + zones + " zones, so "
                            + sample.columns().get(finer.get()) + " is taken as the id. "
                            + header.recognition().naming(role) + " names another.");
        } else if (!is(OWN_ID, named) || features >= 3 * zones) {
            header.recognition()
                    .warn(table + ": " + features + " features are merged into " + zones + " zones by " + name + ". "
                            + header.recognition().naming(role) + " names another id, and none numbers the features.");
        }
        return finer.orElse(named);
    }

    /** Where no name marks an id but the zones are grouped, the one code that tells them apart. */
    private int finestCode(Sample sample) {
        List<Integer> filled = IntStream.range(0, sample.columns().size())
                .filter(c -> !header.isUsed(c)
                        && !is(ROW_NUMBER, c)
                        && !sample.values(c).isEmpty()
                        && couldBeIds(sample, c))
                .boxed()
                .toList();
        List<Integer> codes = filled.stream()
                .filter(c -> distinct(sample, c) == sample.all(c).size() && holdsCodes(sample, c))
                .toList();
        return codes.size() == 1
                        && filled.stream()
                                .anyMatch(c ->
                                        distinct(sample, c) < sample.values(c).size() && holdsCodes(sample, c))
                ? codes.get(0)
                : ABSENT;
    }

    private static int distinct(Sample sample, int column) {
        return Set.copyOf(sample.values(column)).size();
    }

    private static boolean holdsCodes(Sample sample, int column) {
        return sample.values(column).stream().anyMatch(value -> value.matches("\\S*\\d\\S*"));
    }

    /** Numbers are codes when all have one length, or the name says so; measures have neither. */
    private boolean couldBeIds(Sample sample, int column) {
        List<String> values = sample.values(column);
        if (header.find(role, other -> other == column) != ABSENT) {
            return true;
        }
        boolean numbers = sample.mostly(column, value -> !Double.isNaN(Numbers.parse(Cell.of(value))));
        return !is(MEASURE, column)
                && values.stream()
                        .allMatch(value -> value.length() <= 80
                                && (!numbers
                                        || (value.matches("\\d+")
                                                && value.length()
                                                        == values.get(0).length())));
    }

    private boolean is(Pattern name, int column) {
        return name.matcher(header.plainNames().get(column)).matches();
    }

    private int byName() {
        Sample sample = header.sample();
        IntPredicate shared = c -> !OWN_ID.matcher(header.plainNames().get(c)).matches()
                && 2 * Set.copyOf(sample.values(c)).size() <= sample.values(c).size();
        int apart = header.find(role, c -> !sample.values(c).isEmpty() && !shared.test(c));
        return apart != ABSENT
                        && !ROW_NUMBER.matcher(header.plainNames().get(apart)).matches()
                ? apart
                : header.find(
                        role,
                        c -> !sample.values(c).isEmpty()
                                && (!shared.test(c)
                                        || Set.copyOf(sample.values(c)).size() > 1));
    }

    /** The column that its name marks as the id, unless most wanted ids are not in it and are in another. */
    int find(Set<String> wanted) {
        int byName = wanted.isEmpty() ? namedId() : byName();
        if (wanted.isEmpty() || header.named(role) != ABSENT || header.preferred(role) != ABSENT) {
            return byName;
        }
        Set<String> keys = wanted.stream().map(ZoneIds::loosely).collect(Collectors.toSet());
        List<Set<String>> found = header.sample().columns().stream()
                .<Set<String>>map(name -> new HashSet<>())
                .toList();
        try (Rows rows = header.sample().table().open()) {
            for (int row = 0; row < limit && rows.next(); row++) {
                for (int column = 0; column < found.size(); column++) {
                    String key = ZoneIds.loosely(rows.cell(column).toString());
                    if (keys.contains(key)) {
                        found.get(column).add(key);
                    }
                }
            }
        }
        if (byName != ABSENT
                && !found.get(byName).isEmpty()
                && 2 * found.get(byName).size() >= keys.size()) {
            return byName;
        }
        // A row number holds every small number, so it proves nothing.
        return IntStream.range(0, found.size())
                .filter(c -> 2 * found.get(c).size() > keys.size())
                .filter(c -> !ROW_NUMBER.matcher(header.plainNames().get(c)).matches())
                .boxed()
                .max(Comparator.comparingInt(c -> found.get(c).size()))
                .orElse(byName);
    }
}
