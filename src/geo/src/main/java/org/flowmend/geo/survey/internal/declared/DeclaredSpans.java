package org.flowmend.geo.survey.internal.declared;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowmend.core.flows.Circumstances;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.survey.internal.placing.Stations;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.Grid;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/**
 * The gaps, closures or changes that the user declares. One that cannot be read is refused: left out, a gap would turn into
 * zeros and a closure might be filled.
 */
public final class DeclaredSpans {
    /** Records seldom come so many times. */
    private static final int PERHAPS_PERCENT = 5;

    /** A week, in hours. A clock that is further off is no clock. */
    private static final int LONGEST_SHIFT = 168;

    private static final int MANY = 10;

    private enum Kind {
        GAP,
        CLOSURE,
        CHANGE
    }

    /** A blank id means any. Only a change has a name. */
    private record Entry(
            String name,
            String where,
            String zone,
            String origin,
            String destination,
            @Nullable Geometry shape,
            long start,
            long end,
            double kept,
            double shift) {
        Gap of(Gap place) {
            return place.keeping(kept == 0 && shift != 0 ? 1 : kept).shifted(shift);
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final Recognition recognition;
    private final Conventions conventions;
    private final Kind kind;
    private final String noun;

    private DeclaredSpans(List<Table> tables, Kind kind, Conventions conventions, Recognition recognition) {
        this.recognition = recognition;
        this.conventions = conventions;
        this.kind = kind;
        this.noun = Option.word(kind);
        tables.forEach(this::read);
    }

    public static DeclaredSpans gaps(List<Table> tables, Conventions conventions, Recognition recognition) {
        return new DeclaredSpans(tables, Kind.GAP, conventions, recognition);
    }

    public static DeclaredSpans closures(List<Table> tables, Conventions conventions, Recognition recognition) {
        return new DeclaredSpans(tables, Kind.CLOSURE, conventions, recognition);
    }

    public static DeclaredSpans changes(List<Table> tables, Conventions conventions, Recognition recognition) {
        return new DeclaredSpans(tables, Kind.CHANGE, conventions, recognition);
    }

    private void read(Table table) {
        Header header = new Header(new Sample(table), recognition);
        if (header.sample().isEmpty()) {
            return;
        }
        SpanColumns span = new SpanColumns(header, noun, conventions);
        int kept = kind != Kind.GAP ? ABSENT : header.use(Role.KEPT, header.find(Role.KEPT));
        int shift = kind != Kind.GAP ? ABSENT : header.use(Role.SHIFT, header.find(Role.SHIFT));
        int name = kind != Kind.CHANGE
                ? ABSENT
                : header.use(
                        Role.NAME,
                        header.plainNames().contains("name")
                                ? header.plainNames().indexOf("name")
                                : header.find(Role.NAME));
        if (kind == Kind.CHANGE && name == ABSENT) {
            throw header.lacks("names of its changes", Role.NAME);
        }
        int zone = header.use(Role.ZONE, header.find(Role.ZONE, c -> c != name));
        int origin = header.use(Role.ORIGIN, header.find(Role.ORIGIN, c -> isSide(header, c)));
        int destination = header.use(Role.DESTINATION, header.find(Role.DESTINATION, c -> isSide(header, c)));
        boolean byId = zone != ABSENT || origin != ABSENT || destination != ABSENT;
        Optional<Position> position = byId ? Optional.empty() : Position.find(header, InputOptions.CRS);
        if (!byId && position.isEmpty()) {
            zone = header.use(
                    Role.ZONE,
                    header.find(
                            Role.ZONE_ID,
                            c -> c != name && !header.plainNames().get(c).equals("fid")));
        }
        int segment = header.plainNames().indexOf("segment");
        int before = entries.size();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                String where = table.where(rows.line());
                Geometry shape = position.isPresent() ? position.get().shape(rows) : null;
                Entry entry = new Entry(
                        name == ABSENT ? "" : rows.cell(name).toString(),
                        where,
                        id(rows, zone),
                        id(rows, origin),
                        id(rows, destination),
                        shape == null ? null : GeometryFixer.fix(shape).union(),
                        span.start(rows, where),
                        span.end(rows, where),
                        ofOneSegment(rows, segment, kept(rows, kept, where), where),
                        shift(rows, shift, where));
                check(
                        entry,
                        rows.overfull()
                                || (shape == null
                                        && position.isPresent()
                                        && position.get().raw(rows) != null));
                entries.add(entry);
            }
        }
        recognition.note(table.name() + ": " + (entries.size() - before) + " " + noun + "s"
                + (position.isPresent() ? " by shape" : byId || zone != ABSENT ? "" : " of the whole network")
                + header.describe() + ".");
    }

    /** The gap of one segment leaves the others' trips, whose share is estimated unless it is given. */
    private double ofOneSegment(Rows rows, int segment, double kept, String where) {
        if (segment == ABSENT || rows.cell(segment).isEmpty()) {
            return kept;
        } else if (!noun.equals("gap")) {
            throw new InputException(
                    where + ": a " + noun + " holds for all segments. Leave its segment blank, or remove the row.");
        }
        return kept == 0 ? Double.NaN : kept;
    }

    private void check(Entry entry, boolean misshapen) {
        if (misshapen) {
            throw new InputException(
                    entry.where() + ": the " + noun + " has more cells than the header, or a broken shape.");

        } else if (kind == Kind.CHANGE && entry.name().isEmpty()) {
            throw new InputException(entry.where() + ": the change has no name.");
        } else if (!entry.zone().isEmpty() && !(entry.origin() + entry.destination()).isEmpty()) {
            throw new InputException(
                    entry.where() + ": a " + noun + " names a zone, or an origin and destination, not both.");
        }
    }

    /** The share of records that survived: 0 when blank, and NaN when it is to be estimated. */
    private double kept(Rows rows, int column, String where) {
        Cell cell = column == ABSENT ? new Cell() : rows.cell(column);
        if (Numbers.isMissing(cell)) {
            return cell.is("?") ? Double.NaN : 0;
        }
        String text = cell.toString();
        double share = text.endsWith("%")
                ? Numbers.parse(Cell.of(text.substring(0, text.length() - 1))) / 100
                : Numbers.parse(cell);
        if (!(share >= 0 && Double.isFinite(share))) {
            throw new InputException(where + ": kept is " + cell.quoted()
                    + ". Give the share of the records that survived, such as 0.4, or 2 where they came twice,"
                    + " or ? to have it estimated; blank is a whole gap.");
        } else if (share >= PERHAPS_PERCENT && share <= 100) {
            recognition.warn(where + ": kept is taken to say that the records came " + text
                    + " times. For a share, write " + text + "%.");
        }
        return share;
    }

    private static double shift(Rows rows, int column, String where) {
        Cell cell = column == ABSENT ? new Cell() : rows.cell(column);
        double hours = Numbers.isMissing(cell) ? 0 : Numbers.parse(cell);
        if (!(Math.abs(hours) <= LONGEST_SHIFT)) {
            throw new InputException(where + ": shift is " + cell.quoted()
                    + ". Give the hours by which the records' times are ahead, from -" + LONGEST_SHIFT + " to "
                    + LONGEST_SHIFT + ", or leave it blank.");
        }
        return hours;
    }

    /** In the gaps that flowmend writes, source says who found the gap. */
    private static boolean isSide(Header header, int column) {
        return !header.isUsed(column)
                && (!header.plainNames().get(column).equals("source")
                        || header.plainNames().contains("target"));
    }

    private static String id(Rows rows, int column) {
        return column == ABSENT || rows.cell(column).is("*")
                ? ""
                : rows.cell(column).toString();
    }

    /** The end of the last gap; the least time when there is none. */
    public long end() {
        return entries.stream().mapToLong(Entry::end).max().orElse(Long.MIN_VALUE);
    }

    /** The grid cells that are named, which exist although they may have no records. Any other id must be a known zone. */
    public List<String> ids() {
        return entries.stream()
                .flatMap(entry -> Stream.of(entry.zone(), entry.origin(), entry.destination()))
                .filter(id -> Grid.ofId(id).isPresent())
                .distinct()
                .toList();
    }

    public List<Geometry> shapes() {
        return entries.stream()
                .map(Entry::shape)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The spans by zone, cut to the axis, in an order of their own. With {@code listed} the user gave the zones. */
    public List<Gap> resolve(Zones zones, @Nullable Stations stations, boolean listed, TimeAxis axis) {
        Lookup lookup = new Lookup(zones, stations, listed);
        List<Gap> gaps = new ArrayList<>();
        List<Entry> beyond = new ArrayList<>();
        List<String> idle = listed || stations != null ? List.of() : idle(new ZoneIds(zones));
        if (!idle.isEmpty()) {
            recognition.warn("The " + noun + "s of these zones are left out, since they have no records at all: "
                    + String.join(", ", idle) + ".");
        }
        for (Entry entry : entries) {
            if (idle.contains(entry.zone())) {
                continue;
            }
            long start = Math.max(entry.start(), axis.start(0));
            long end = Math.min(entry.end(), axis.start(axis.size()));
            if (end > start) {
                gaps.addAll(lookup.spans(entry, start, end));
            } else if (kind != Kind.CLOSURE
                    || entry.end() <= start
                    || !recognition.settings().given(ModelOptions.AHEAD)) {
                beyond.add(entry);
            }
        }
        if (!beyond.isEmpty()) {
            recognition.warn(beyond.size() + " declared " + noun + "s lie outside the period, such as "
                    + beyond.get(0).where()
                    + ". To use them, widen it with " + recognition.spelling(InputOptions.FROM) + " and "
                    + recognition.spelling(InputOptions.TO) + ".");
        }
        return gaps.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Gap::start)
                        .thenComparingLong(Gap::end)
                        .thenComparingInt(Gap::zone)
                        .thenComparingInt(Gap::origin)
                        .thenComparingInt(Gap::destination)
                        .thenComparingDouble(Gap::kept))
                .toList();
    }

    /** In a log that has many rows for each of many zones, an unknown id with as many rows is a station that was never used, and no typo. */
    private List<String> idle(ZoneIds ids) {
        Map<String, Integer> rows = new LinkedHashMap<>();
        entries.forEach(entry -> rows.merge(entry.zone(), 1, Integer::sum));
        List<String> often = rows.entrySet().stream()
                .filter(zone -> !zone.getKey().isEmpty() && zone.getValue() >= MANY)
                .map(Map.Entry::getKey)
                .toList();
        List<String> unknown = often.stream().filter(id -> ids.find(id) < 0).toList();
        return often.size() >= MANY * unknown.size() ? unknown : List.of();
    }

    /** By name, the spans that reach beyond a time, uncut. */
    public Map<String, List<Circumstances.Part>> parts(
            Zones zones, @Nullable Stations stations, boolean listed, long beyond) {
        Lookup lookup = new Lookup(zones, stations, listed);
        Map<String, List<Circumstances.Part>> byName = new LinkedHashMap<>();
        entries.stream()
                .filter(entry -> entry.end() > beyond)
                .forEach(entry -> lookup.spans(entry, entry.start(), entry.end())
                        .forEach(span -> byName.computeIfAbsent(entry.name(), name -> new ArrayList<>())
                                .add(new Circumstances.Part(
                                        span.zone(), span.origin(), span.destination(), span.start(), span.end()))));
        return byName;
    }

    private final class Lookup {
        private final Zones zones;
        private final ZoneIds ids;
        private final boolean listed;
        private final @Nullable Stations stations;
        private @Nullable ZoneFinder finder;

        Lookup(Zones zones, @Nullable Stations stations, boolean listed) {
            this.listed = listed;
            this.zones = zones;
            this.ids = new ZoneIds(zones);
            this.stations = stations;
        }

        List<Gap> spans(Entry entry, long start, long end) {
            if (entry.shape() != null) {
                return under(entry.shape(), entry).stream()
                        .map(zone -> entry.of(Gap.ofZone(zone, start, end)))
                        .toList();
            }
            return List.of(entry.of(
                    entry.zone().isEmpty()
                            ? Gap.ofPair(zone(entry.origin(), entry), zone(entry.destination(), entry), start, end)
                            : Gap.ofZone(zone(entry.zone(), entry), start, end)));
        }

        int zone(String id, Entry entry) {
            int zone = id.isEmpty() ? Gap.ANY : ids.find(id);
            double[] station = zone >= 0 || stations == null ? null : stations.position(id);
            if (station != null) {
                zone = finder(entry).at(station[0], station[1]);
                recognition.warn("A " + noun + " that names a station is taken for the whole zone of that station.");
            }
            if (zone < 0 && !id.isEmpty()) {
                throw new InputException(entry.where() + ": the " + noun + " names the zone '" + id
                        + "', which is unknown. The zones have ids such as '" + zones.id(0) + "'."
                        + (listed
                                ? ""
                                : " A zone without any record must be listed in "
                                        + recognition.settings().spelling("zones") + "."));
            }
            return zone;
        }

        List<Integer> under(Geometry shape, Entry entry) {
            List<Integer> taken = finder(entry).under(shape);
            if (taken.isEmpty()) {
                recognition.warn(entry.where() + ": the " + noun + "'s shape lies over no zone.");
            }
            return taken;
        }

        private ZoneFinder finder(Entry entry) {
            if (!zones.hasGeometry()) {
                throw new InputException(
                        entry.where() + ": the " + noun + " has a shape, but the zones have none. Give "
                                + recognition.settings().spelling("zones") + " with their geometry.");
            }
            finder = finder == null ? ZoneFinder.of(zones) : finder;
            return finder;
        }
    }
}
