package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.options.Condition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.Count;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout.Kind;
import org.flowmend.geo.survey.internal.layout.Layout.Spot;

/** Recognises whether a table holds trips, counts, fixes or lines, and in which columns. */
public final class LayoutFinder {
    private static final Duration POLYLINE_INTERVAL = Duration.ofSeconds(15);
    /** Columns that say something of a fix, and cannot tell objects apart. */
    private static final Pattern MEASUREMENT = Pattern.compile("fid|z|ele.*|alt.*|height|speed.*|head.*|bearing|course"
            + "|acc.*|[hvp]dop|sat.*|batt.*|provider|description|boundedby");

    /** Names that a count may have, and a fare or a load too. */
    private static final Pattern VAGUE_COUNT = Pattern.compile("(trip|ride|journey)?total|value|weight|volume");
    /** Columns that only the record of a single trip has. */
    private static final Pattern OF_ONE_TRIP =
            Pattern.compile("(trip|ride|rental|order|taxi|bike|vehicle|device|user)id"
                    + "|(fare|tips?|tolls)(amount)?|payment.*|passengercount");

    private static final Pattern POINT = Pattern.compile("(?i)POINT ?\\(.*|[\\[{(].*|-?\\d+\\.\\d+,.*");
    static final Pattern SECONDS = Pattern.compile(":\\d\\d:(?!00)\\d\\d");

    private final Header header;
    private final Settings settings;
    private final Preference preference;

    /** Which to take when a trip has both ids and coordinates. */
    public enum Preference {
        IDS,
        /** Ids for a count table, coordinates for trips. */
        BY_KIND,
        COORDINATES
    }

    public LayoutFinder(Header header, Preference preference) {
        this.header = header;
        this.settings = header.recognition().settings();
        this.preference = preference;
    }

    /** The layout, which is also told to the user; refuses a table that has none. */
    public Layout find() {
        Proposals proposals = Proposals.assign(header);
        Layout layout = recognise();
        proposals.requireClear(!layout.kind().isTrace() && layout.origin().position() == null);
        Position position = layout.origin().position();
        String what =
                switch (layout.kind()) {
                    case TRIP -> position == null ? "trips by id" : "trips by coordinates";
                    case COUNT -> "a count table";
                    case TAP -> "a card log, in which a trip is an entry and the same card's next exit";
                    case FIX -> layout.object() == ABSENT ? "fixes, each file being one object" : "fixes of traces";
                    case LINE ->
                        layout.vertexTimes() != ABSENT
                                ? "traces as lines"
                                : "traces as lines with a fix every "
                                        + InputOptions.words(Duration.ofMillis(layout.interval()));
                };
        header.recognition()
                .note(header.sample().table().name() + ": " + what + (position == null ? "" : position.describe())
                        + header.describe() + ".");
        return layout;
    }

    private Layout recognise() {
        int count = header.find(
                Role.COUNT,
                c -> !VAGUE_COUNT.matcher(header.plainNames().get(c)).matches() || !listsSingleTrips());
        int origin = header.find(Role.ORIGIN, this::holdsIds);
        int destination = header.find(Role.DESTINATION, this::holdsIds);
        boolean ids = origin != ABSENT && destination != ABSENT;
        boolean ownOrigin = Position.has(header, Role.ORIGIN_LON, Role.ORIGIN_LAT);
        boolean coordinates = Position.has(header, Role.DESTINATION_LON, Role.DESTINATION_LAT)
                && (ownOrigin
                        || (Position.has(header, Role.LON, Role.LAT)
                                && !header.plainNames().contains("stoplat")));
        boolean idsFirst = header.named(Role.ORIGIN) != ABSENT
                || preference == Preference.IDS
                || (preference == Preference.BY_KIND && count != ABSENT);
        // Where the origins are themselves points, there are no ids to prefer.
        if (coordinates && (!ids || !idsFirst || header.sample().mostly(origin, POINT.asMatchPredicate()))) {
            return pairs(
                    Spot.at(ownOrigin ? at(Role.ORIGIN_LON, Role.ORIGIN_LAT) : at(Role.LON, Role.LAT)),
                    Spot.at(at(Role.DESTINATION_LON, Role.DESTINATION_LAT)),
                    count);
        }
        // A vehicle's fixes may carry the ends of its route.
        boolean tracked = count == ABSENT
                && !idsFirst
                && (header.find(Role.GEOMETRY) != ABSENT || Position.has(header, Role.LON, Role.LAT));
        Optional<Position> position = ids && !tracked ? Optional.empty() : Position.find(header, InputOptions.CRS);
        if (position.isPresent()) {
            return position.get().dimension() == 1
                    ? lines(position.get(), count)
                    : position.get().holdsTwoPoints()
                            ? pairs(Spot.at(position.get()), Spot.at(position.get()), count)
                            : fixes(Spot.at(position.get()));
        } else if (ids) {
            return pairs(
                    Spot.named(header.use(Role.ORIGIN, origin)),
                    Spot.named(header.use(Role.DESTINATION, destination)),
                    count);
        } else if (header.find(Role.ZONE) != ABSENT && count == ABSENT) {
            Spot zone = Spot.named(header.use(Role.ZONE, header.find(Role.ZONE)));
            if (header.find(Role.OBJECT) != ABSENT
                    || TimeColumn.find(header)
                            .flatMap(time -> Taps.find(header, time, zone.id()))
                            .isPresent()) {
                return fixes(zone);
            }
        }
        throw origin != ABSENT || ownOrigin
                ? header.lacks("destination", ownOrigin ? Role.DESTINATION_LON : Role.DESTINATION)
                : header.lacks("movements: neither an origin and a destination, nor a lon and a lat", Role.ORIGIN);
    }

    private boolean listsSingleTrips() {
        int time = header.find(Role.TIME, c -> header.sample().mostly(c, TimeColumn::isWrittenTime));
        return hasColumnOfOneTrip() || (time != ABSENT && header.sample().mostly(time, SECONDS.asPredicate()));
    }

    private boolean hasColumnOfOneTrip() {
        boolean ridden = header.find(Role.DURATION) != ABSENT
                && header.calledLike(Role.OBJECT)
                        .anyMatch(c -> header.plainNames().get(c).length() > 2
                                && header.sample().mostly(c, value -> value.matches(".*\\d.*")));
        return ridden || header.plainNames().stream().anyMatch(OF_ONE_TRIP.asMatchPredicate());
    }

    /** A column called start or from may as well hold a time. */
    private boolean holdsIds(int column) {
        return !header.sample().mostly(column, TimeColumn::tellsTime);
    }

    private Position at(Role lon, Role lat) {
        return Position.of(header, lon, lat, InputOptions.CRS);
    }

    private TimeColumn time() {
        return TimeColumn.find(header).orElseThrow(() -> {
            int named = header.find(Role.TIME, c -> !header.isUsed(c));
            return named == ABSENT || header.sample().values(named).isEmpty()
                    ? new InputException(header.lacks("times", Role.TIME).getMessage()
                            + " If all its rows are of one time, give that with " + settings.spelling(InputOptions.FROM)
                            + ".")
                    : new InputException(header.sample().table().name() + ": the time '"
                            + header.sample().values(named).get(0) + "' in the column "
                            + header.sample().columns().get(named) + " cannot be read. Write it as"
                            + " 2021-03-01 08:00:00 or as seconds since 1970, or name another column with "
                            + header.recognition().naming(Role.TIME) + ".");
        });
    }

    private Layout pairs(Spot origin, Spot destination, int named) {
        TimeColumn time = time();
        SpareColumns spare = new SpareColumns(header, time, header.use(Role.COUNT, named));
        int count = named != ABSENT
                        || header.isDenied(Role.COUNT)
                        || (hasColumnOfOneTrip() && !spare.areDaily())
                        || spare.haveOwnEnds()
                ? named
                : header.use(Role.COUNT, spare.count(origin.position() == null, VAGUE_COUNT.asMatchPredicate()));
        return count == ABSENT
                ? new Layout(
                        Kind.TRIP,
                        time,
                        origin,
                        destination,
                        ABSENT,
                        ABSENT,
                        header.recognition().keeps(InputOptions.Fault.REPEATS)
                                ? ABSENT
                                : header.use(Role.TRIP, spare.tripId()),
                        ABSENT,
                        0,
                        List.of(),
                        spare.areDistinct(),
                        FixTraits.NONE,
                        TripLength.find(header, time))
                : new Layout(
                        Kind.COUNT,
                        time,
                        origin,
                        destination,
                        count,
                        ABSENT,
                        ABSENT,
                        ABSENT,
                        0,
                        spare.breakdowns(count),
                        false,
                        FixTraits.NONE,
                        TripLength.NONE);
    }

    private Layout lines(Position position, int count) {
        Spot spot = Spot.at(position);
        int times = header.use(
                Role.VERTEX_TIMES,
                header.find(Role.VERTEX_TIMES, c -> header.sample().mostly(c, v -> v.startsWith("["))));
        Optional<Duration> interval = settings.find(InputOptions.FIX_INTERVAL)
                .or(() -> Optional.of(POLYLINE_INTERVAL)
                        .filter(any -> header.plainNames().contains("polyline")));
        if (times == ABSENT && interval.isEmpty()) {
            return pairs(spot, spot, count);
        }
        return new Layout(
                Kind.LINE,
                times == ABSENT ? time() : TimeColumn.of(header, times),
                spot,
                spot,
                ABSENT,
                header.use(Role.OBJECT, header.find(Role.OBJECT)),
                header.use(Role.TRIP, header.find(Role.TRIP)),
                times,
                interval.map(Duration::toMillis).orElse(0L),
                List.of(),
                false,
                FixTraits.NONE,
                TripLength.NONE);
    }

    private Layout fixes(Spot spot) {
        TimeColumn time = time();
        Optional<Taps> taps = Taps.find(header, time, spot.id());
        if (taps.isPresent()) {
            header.use(Role.TAP, taps.get().traits().tap());
            return new Layout(
                    Kind.TAP,
                    time,
                    spot,
                    spot,
                    ABSENT,
                    header.use(Role.OBJECT, taps.get().card()),
                    ABSENT,
                    ABSENT,
                    0,
                    List.of(),
                    false,
                    taps.get().traits(),
                    TripLength.NONE);
        }
        int trip = header.find(Role.TRIP, this::repeats);
        int object =
                header.find(Role.OBJECT, c -> !header.sample().values(c).isEmpty() && (trip == ABSENT || repeats(c)));
        if (object == ABSENT) {
            object = trip != ABSENT ? trip : header.find(Role.TRIP);
        }
        if (object == ABSENT) {
            object = header.find(Role.OBJECT);
        }
        if (object == ABSENT && !header.isDenied(Role.OBJECT) && hasUnknownColumns()) {
            throw new InputException(header.lacks("column that tells its objects apart", Role.OBJECT)
                            .getMessage() + " If each file is one object, give object=none.");
        }
        if (spot.position() != null && !header.isUnnamed()) {
            object = new Motion(header, time, spot.position()).object(object);
        }
        boolean ends = settings.get(InputOptions.COUNT) == Count.ENDS;
        header.use(Role.OBJECT, object);
        return new Layout(
                Kind.FIX,
                time,
                spot,
                spot,
                ABSENT,
                object,
                ends ? header.use(Role.TRIP, trip) : ABSENT,
                ABSENT,
                0,
                List.of(),
                false,
                FixTraits.ofFixes(header, time, spot.position() != null),
                TripLength.NONE);
    }

    /** An id of the row itself, rather than of what moves, never does. */
    private boolean repeats(int column) {
        return header.sample().values(column).stream().distinct().count()
                        < header.sample().values(column).size()
                || header.plainNames().get(column).length() > 2;
    }

    private boolean hasUnknownColumns() {
        return IntStream.range(0, header.plainNames().size())
                .filter(c -> !header.isUsed(c)
                        && !MEASUREMENT.matcher(header.plainNames().get(c)).matches()
                        && !isSifted(c)
                        && header.rank(Role.VALID, c) < 0
                        && header.rank(Role.ACCURACY, c) < 0)
                .anyMatch(c -> !header.sample().values(c).isEmpty());
    }

    /** Whether the user splits or chooses the records by a column. */
    private boolean isSifted(int column) {
        return Stream.concat(
                        settings.find(InputOptions.BY).stream(),
                        settings.find(InputOptions.WHERE).orElse(List.of()).stream()
                                .map(Condition::column))
                .anyMatch(header.sample().columns().get(column)::equalsIgnoreCase);
    }
}
