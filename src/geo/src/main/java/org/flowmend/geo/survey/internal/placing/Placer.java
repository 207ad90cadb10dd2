package org.flowmend.geo.survey.internal.placing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.zones.ZoneIds;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds the places in rows, or the code of a {@link Drop}, and keeps count of where they were. For one thread. */
public final class Placer {
    private static final int MAX_MISSES = 100;
    private static final int MAX_SITES = 200_000;

    /** A station or a point that a count table tells apart from the others in its place. */
    private record Site(int place, double lon, double lat) {}

    public final UtmVotes votes = new UtmVotes();
    public final Swaps swaps = new Swaps();
    /** Some positions that lay outside the area. */
    public final List<Coordinate> misses = new ArrayList<>();

    public long[] visits = new long[0];
    /** The first row at each place. */
    public long[] firstRows = new long[0];

    /** The last position that was placed, in {@link Track#UNITS} of a degree. */
    public int lastEast;

    public int lastNorth;

    private final Places places;
    private final @Nullable Stations stations;
    private final TextCache ids = new TextCache(this::named);
    private final @Nullable TextCache moved;
    private final double[] point = new double[2];

    private final Set<Site> sites = new HashSet<>();
    private final boolean keepsSites;

    /** With {@code keepsSites} it remembers the distinct positions in each place. */
    public Placer(Places places, @Nullable Stations stations, boolean keepsSites) {
        this.keepsSites = keepsSites;
        this.places = places;
        this.stations = stations;
        this.moved = stations != null && stations.anyMoved() ? new TextCache(stations::moved) : null;
    }

    /** {@code time} tells where a station was that has moved. */
    public int place(Spot spot, Rows rows, long time) {
        Position position = spot.position();
        if (position == null) {
            int station = moved == null ? -1 : moved.get(rows.cell(spot.id()));
            if (station < 0 || stations == null) {
                return ids.get(rows.cell(spot.id()));
            }
            System.arraycopy(stations.position(station, time), 0, point, 0, 2);
            return atPoint();
        }
        return position.read(rows, point) ? atPoint() : Drop.NO_POSITION.code();
    }

    /** The place where a trip starts or ends, which for a line is a vertex. */
    public int end(Layout layout, boolean last, Rows rows, long time) {
        Position line = layout.origin().position();
        if (line == null || !line.equals(layout.destination().position())) {
            return place(last ? layout.destination() : layout.origin(), rows, time);
        }
        Geometry shape = line.raw(rows);
        return shape == null
                ? Drop.NO_POSITION.code()
                : vertex(line, shape.getCoordinates()[last ? shape.getNumPoints() - 1 : 0]);
    }

    public int vertex(Position position, Coordinate vertex) {
        return position.toDegrees(vertex.x, vertex.y, point) ? atPoint() : Drop.NO_POSITION.code();
    }

    private int atPoint() {
        double lon = point[0];
        double lat = point[1];
        swaps.add(lon, lat);
        if (Math.abs(lon) > 180 || Math.abs(lat) > 90) {
            // Such as 181, 91, which is how ships say that they have no fix.
            return Drop.NO_POSITION.code();
        }
        votes.add(lon, lat);
        lastEast = (int) (Track.UNITS * lon);
        lastNorth = (int) (Track.UNITS * lat);
        int place = places.at(point);
        if (place < 0 && misses.size() < MAX_MISSES) {
            misses.add(new Coordinate(lon, lat));
        } else if (place >= 0 && keepsSites && sites.size() < MAX_SITES) {
            sites.add(new Site(place, lon, lat));
        }
        return place;
    }

    private int named(String id) {
        boolean blank = Numbers.isMissing(Cell.of(ZoneIds.whole(id)));
        if (stations == null) {
            // NA is also a region's code, so only zones that were listed can tell.
            boolean listed = !(places instanceof NamedPlaces) || id.equals("NA");
            int place = blank && !listed ? -1 : places.named(id);
            return place >= 0
                    ? place
                    : blank ? Drop.NO_POSITION.code() : Labels.isOutside(id) ? Drop.OUTSIDE_AREA.code() : place;
        }
        double[] position = stations.position(id);
        if (position == null) {
            return (blank ? Drop.NO_POSITION : Labels.isOutside(id) ? Drop.OUTSIDE_AREA : Drop.UNKNOWN_STATION).code();
        }
        System.arraycopy(position, 0, point, 0, 2);
        return atPoint();
    }

    /** Notes that a record was kept at a place. */
    public void visit(int place, long row) {
        add(place, 1, row);
    }

    private void add(int place, long count, long row) {
        if (place >= visits.length) {
            visits = Arrays.copyOf(visits, 2 * place + 64);
            firstRows = Arrays.copyOf(firstRows, visits.length);
        }
        if (visits[place] == 0 || row < firstRows[place]) {
            firstRows[place] = row;
        }
        visits[place] += count;
    }

    public void addAll(Placer other) {
        sites.addAll(other.sites);
        addAll(other.seen(), IntUnaryOperator.identity());
    }

    /** Where the records were that one reader placed. */
    public record Seen(UtmVotes votes, Swaps swaps, List<Coordinate> misses, long[] visits, long[] firstRows)
            implements Serializable {}

    public Seen seen() {
        return new Seen(votes, swaps, misses, visits, firstRows);
    }

    public void addAll(Seen other, IntUnaryOperator renumbered) {
        votes.addAll(other.votes);
        swaps.addAll(other.swaps);
        misses.addAll(other.misses);
        for (int place = 0; place < other.visits.length; place++) {
            if (other.visits[place] > 0) {
                add(renumbered.applyAsInt(place), other.visits[place], other.firstRows[place]);
            }
        }
    }

    /** By zone, how many distinct positions were seen in it, at least 1; empty when no zone has more. */
    public int[] sites(int zones, int[] zoneOfPlace) {
        int[] counts = new int[zones];
        sites.stream()
                .mapToInt(site -> zoneOfPlace[site.place()])
                .filter(zone -> zone >= 0)
                .forEach(zone -> counts[zone]++);
        return Arrays.stream(counts).allMatch(count -> count <= 1)
                ? new int[0]
                : Arrays.stream(counts).map(count -> Math.max(count, 1)).toArray();
    }
}
