package org.flowmend.geo.survey.internal.declared;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.placing.Stations;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;

/** The gaps that the user declares. One that cannot be read is refused: left out, it would turn into zeros. */
public final class DeclaredGaps {
    /** A blank id means any. */
    private record Entry(
            String where,
            String zone,
            String origin,
            String destination,
            @Nullable Geometry shape,
            long start,
            long end) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Recognition recognition;
    private final TimeReader times;

    public DeclaredGaps(List<Table> tables, Conventions conventions, Recognition recognition) {
        this.recognition = recognition;
        this.times = new TimeReader(conventions);
        tables.forEach(this::read);
    }

    private void read(Table table) {
        Header header = new Header(new Sample(table), recognition);
        if (header.sample().isEmpty()) {
            return;
        }
        int start = header.use(Role.START, header.find(Role.START, c -> isTime(header, c)));
        int end = header.use(Role.END, header.find(Role.END, c -> isTime(header, c)));
        if (start == ABSENT || end == ABSENT) {
            throw header.lacks("readable start and end of its gaps", start == ABSENT ? Role.START : Role.END);
        }
        int zone = header.use(Role.ZONE, header.find(Role.ZONE));
        int origin = header.use(Role.ORIGIN, header.find(Role.ORIGIN, c -> isSide(header, c)));
        int destination = header.use(Role.DESTINATION, header.find(Role.DESTINATION, c -> isSide(header, c)));
        boolean byId = zone != ABSENT || origin != ABSENT || destination != ABSENT;
        Optional<Position> position = byId ? Optional.empty() : Position.find(header, InputOptions.CRS);
        if (!byId && position.isEmpty()) {
            zone = header.use(
                    Role.ZONE,
                    header.find(Role.ZONE_ID, c -> !header.plainNames().get(c).equals("fid")));
        }
        int before = entries.size();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                String where = table.where(rows.line());
                Geometry shape = position.isPresent() ? position.get().shape(rows) : null;
                Entry entry = new Entry(
                        where,
                        id(rows, zone),
                        id(rows, origin),
                        id(rows, destination),
                        shape == null ? null : GeometryFixer.fix(shape).union(),
                        time(rows, TimeColumn.of(header, start), Long.MIN_VALUE, where),
                        time(rows, TimeColumn.of(header, end), Long.MAX_VALUE, where));
                check(
                        entry,
                        rows.overfull()
                                || (shape == null
                                        && position.isPresent()
                                        && position.get().raw(rows) != null));
                entries.add(entry);
            }
        }
        recognition.note(table.name() + ": " + (entries.size() - before) + " gaps"
                + (position.isPresent() ? " by shape" : byId || zone != ABSENT ? "" : " of the whole network")
                + header.describe() + ".");
    }

    private static void check(Entry entry, boolean misshapen) {
        if (misshapen) {
            throw new InputException(entry.where() + ": the gap has more cells than the header, or a broken shape.");
        } else if (entry.end() <= entry.start()) {
            throw new InputException(entry.where() + ": the gap's end is not after its start. The end is exclusive.");
        } else if (!entry.zone().isEmpty() && !(entry.origin() + entry.destination()).isEmpty()) {
            throw new InputException(entry.where() + ": a gap names a zone, or an origin and destination, not both.");
        }
    }

    private static boolean isTime(Header header, int column) {
        return header.sample().values(column).isEmpty()
                || header.sample().values(column).stream().anyMatch(TimeReader::isTime);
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

    private long time(Rows rows, TimeColumn column, long open, String where) {
        if (Numbers.isMissing(column.text(rows))) {
            return open;
        }
        long time = column.read(rows, times);
        if (time == TimeReader.NONE) {
            throw new InputException(where + ": the time " + column.text(rows).quoted() + " cannot be read.");
        }
        return time;
    }

    /** The end of the last gap; the least time when there is none. */
    public long end() {
        return entries.stream().mapToLong(Entry::end).max().orElse(Long.MIN_VALUE);
    }

    public List<String> ids() {
        return entries.stream()
                .flatMap(entry -> Stream.of(entry.zone(), entry.origin(), entry.destination()))
                .filter(id -> !id.isEmpty())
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

    /** The gaps by zone, cut to the axis, in an order of their own. */
    public List<Gap> resolve(Zones zones, @Nullable Stations stations, TimeAxis axis) {
        Lookup lookup = new Lookup(zones, stations);
        List<Gap> gaps = new ArrayList<>();
        List<Entry> beyond = new ArrayList<>();
        for (Entry entry : entries) {
            long start = Math.max(entry.start(), axis.start(0));
            long end = Math.min(entry.end(), axis.start(axis.size()));
            if (end <= start) {
                beyond.add(entry);
            } else if (entry.shape() != null) {
                lookup.under(entry.shape(), entry).forEach(zone -> gaps.add(Gap.ofZone(zone, start, end)));
            } else if (!entry.zone().isEmpty()) {
                gaps.add(Gap.ofZone(lookup.zone(entry.zone(), entry), start, end));
            } else {
                gaps.add(Gap.ofPair(
                        lookup.zone(entry.origin(), entry), lookup.zone(entry.destination(), entry), start, end));
            }
        }
        if (!beyond.isEmpty()) {
            recognition.warn(beyond.size() + " declared gaps lie outside the period, such as "
                    + beyond.get(0).where()
                    + ". To fill them, widen it with " + recognition.spelling(InputOptions.FROM) + " and "
                    + recognition.spelling(InputOptions.TO) + ".");
        }
        return gaps.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Gap::start)
                        .thenComparingLong(Gap::end)
                        .thenComparingInt(Gap::zone)
                        .thenComparingInt(Gap::origin)
                        .thenComparingInt(Gap::destination))
                .toList();
    }

    private final class Lookup {
        private final Zones zones;
        private final ZoneIds ids;
        private final @Nullable Stations stations;
        private @Nullable ZoneFinder finder;

        Lookup(Zones zones, @Nullable Stations stations) {
            this.zones = zones;
            this.ids = new ZoneIds(zones);
            this.stations = stations;
        }

        int zone(String id, Entry entry) {
            int zone = id.isEmpty() ? Gap.ANY : ids.find(id);
            double[] station = zone >= 0 || stations == null ? null : stations.position(id);
            if (station != null) {
                zone = finder(entry).at(station[0], station[1]);
                recognition.warn("A gap that names a station is taken for the whole zone of that station.");
            }
            if (zone < 0 && !id.isEmpty()) {
                throw new InputException(entry.where() + ": the gap names the zone '" + id
                        + "', which is unknown. The zones have ids such as '" + zones.id(0) + "'.");
            }
            return zone;
        }

        List<Integer> under(Geometry shape, Entry entry) {
            List<Integer> taken = finder(entry).under(shape);
            if (taken.isEmpty()) {
                recognition.warn(entry.where() + ": the gap's shape lies over no zone.");
            }
            return taken;
        }

        private ZoneFinder finder(Entry entry) {
            if (!zones.hasGeometry()) {
                throw new InputException(entry.where() + ": the gap has a shape, but the zones have none. Give "
                        + recognition.settings().spelling("zones") + " with their geometry.");
            }
            finder = finder == null ? ZoneFinder.of(zones) : finder;
            return finder;
        }
    }
}
