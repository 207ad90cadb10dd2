package org.flowmend.geo.survey.internal.placing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Finds the places in rows, or the code of a {@link Drop}, and keeps count of where they were. For one thread. */
public final class Placer {
    private static final int MAX_MISSES = 100;

    public final UtmVotes votes = new UtmVotes();
    /** Some positions that lay outside the area. */
    public final List<Coordinate> misses = new ArrayList<>();

    public long[] visits = new long[0];
    /** The first row at each place. */
    public long[] firstRows = new long[0];

    private final Places places;
    private final @Nullable Stations stations;
    private final TextCache ids = new TextCache(this::named);
    private final double[] point = new double[2];

    public Placer(Places places, @Nullable Stations stations) {
        this.places = places;
        this.stations = stations;
    }

    public int place(Spot spot, Rows rows) {
        Position position = spot.position();
        if (position == null) {
            return ids.get(rows.cell(spot.id()));
        }
        return position.read(rows, point) ? atPoint() : Drop.NO_POSITION.code();
    }

    /** The place where a trip starts or ends, which for a line is a vertex. */
    public int end(Layout layout, boolean last, Rows rows) {
        Position line = layout.origin().position();
        if (line == null || !line.equals(layout.destination().position())) {
            return place(last ? layout.destination() : layout.origin(), rows);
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
        if (Math.abs(lon) > 180 || Math.abs(lat) > 90) {
            // Such as 181, 91, which is how ships say that they have no fix.
            return Drop.NO_POSITION.code();
        }
        votes.add(lon, lat);
        int place = places.at(point);
        if (place < 0 && misses.size() < MAX_MISSES) {
            misses.add(new Coordinate(lon, lat));
        }
        return place;
    }

    private int named(String id) {
        boolean blank = Numbers.isMissing(Cell.of(id));
        if (stations == null) {
            // NA is also a region's code, so only zones that were listed can tell.
            boolean listed = !(places instanceof NamedPlaces) || id.equals("NA");
            int place = blank && !listed ? -1 : places.named(id);
            return place < 0 && blank ? Drop.NO_POSITION.code() : place;
        }
        double[] position = stations.position(id);
        if (position == null) {
            return (blank ? Drop.NO_POSITION : Drop.UNKNOWN_STATION).code();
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
        votes.addAll(other.votes);
        misses.addAll(other.misses);
        for (int place = 0; place < other.visits.length; place++) {
            if (other.visits[place] > 0) {
                add(place, other.visits[place], other.firstRows[place]);
            }
        }
    }
}
