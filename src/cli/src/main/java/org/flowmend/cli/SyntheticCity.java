package org.flowmend.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A made-up city on an island in the open Atlantic: hexagonal districts, homes outside, work in the middle, a beach, and
 * three weeks of trips with rain, a holiday and a new ferry. Its feed fails in every way: one district is never measured, two lose days, two
 * keep a part of their records for a while, riders from another forget to tap out, and the whole is down twice. One more
 * district opens late, which is no failure.
 */
final class SyntheticCity {
    static final List<String> FILES = List.of(
            "trips.csv",
            "zones.geojson",
            "pois.csv",
            "gaps.csv",
            "gates.csv",
            "published.csv",
            "basemap.geojson",
            "weather.csv",
            "holidays.csv",
            "changes.csv");
    private static final Instant START = Instant.parse("2024-05-06T00:00:00Z");
    private static final int HOURS = 21 * 24;
    private static final double LON = -34;
    private static final double LAT = 40;
    private static final double KM_A_DEGREE = 111.2;
    private static final double SPACING = 1.2;
    private static final List<String> NAMES = List.of(
            "Westcliff",
            "Northgate",
            "Millbrook",
            "Orchard",
            "University",
            "Old Town",
            "Highfield",
            "Fairview",
            "Market",
            "Centre",
            "Station",
            "Eastwood",
            "Docks",
            "Harbour",
            "Riverside",
            "Greenhill",
            "Lakeside",
            "Beach",
            "Southend");
    private static final List<String> CATEGORIES = List.of(
            "bus_stop",
            "cafe",
            "school",
            "parking",
            "restaurant",
            "supermarket",
            "pharmacy",
            "bank",
            "bar",
            "library",
            "theatre",
            "hotel");

    private record District(String name, double east, double north, double homes, double jobs, double leisure) {}

    /** Hours from the start, in which a share of the records is kept; a null district is the whole network. */
    private record Hole(@Nullable String district, double from, double to, double kept, boolean declared) {
        boolean takes(District origin, District destination, double hour) {
            return hour >= from
                    && hour < to
                    && (district == null || district.equals(origin.name()) || district.equals(destination.name()));
        }
    }

    private static final List<Hole> HOLES = List.of(
            new Hole("Highfield", 0, HOURS, 0, true),
            new Hole("Station", 2 * 24, 4 * 24, 0, true),
            new Hole(null, 8 * 24 + 6, 8 * 24 + 15, 0, true),
            new Hole("Market", 10 * 24, 12 * 24, 1 / 3.0, false),
            new Hole("Docks", 14 * 24, 15 * 24, 0.75, false),
            new Hole("University", 15 * 24, 16 * 24, 0, false),
            new Hole(null, 17 * 24 + 17.25, 17 * 24 + 17.75, 0, false));

    private static final Hole NOT_YET_OPEN = new Hole("Lakeside", 0, 5 * 24, 0, false);

    /** Days on which a district's gates counted everybody, whatever its feed did. */
    private record GatedDay(String district, int day) {}

    private static final List<GatedDay> GATED =
            List.of(new GatedDay("Station", 2), new GatedDay("Station", 3), new GatedDay("Docks", 14));

    /** In the last days, this share of the trips from this district has no destination. */
    private static final double UNTAPPED = 0.3;

    private static final Hole NO_TAP_OUT = new Hole("Old Town", 18 * 24, HOURS, 1, false);

    /** The city also publishes its true counts by so many hours, with the small ones withheld. */
    private static final int PUBLISHED_HOURS = 6;

    /** Millimetres by day, the last three of which are yet to come. Rain keeps some at home. */
    private static final int[] RAIN = {0, 2, 0, 0, 0, 0, 6, 0, 0, 14, 0, 0, 1, 0, 0, 0, 0, 0, 9, 0, 3, 0, 8, 0};

    /** A Monday that goes like a Sunday. */
    private static final int HOLIDAY = 7;

    /** From this day a ferry calls at one district, which gains a third. */
    private static final int FERRY_DAY = 16;

    private static final String FERRY = "Harbour";

    private record Trip(double hour, District from, District to) {}

    private final Random random = new Random(7);
    private final List<District> districts = new ArrayList<>();

    SyntheticCity() {
        for (int row = 2; row >= -2; row--) {
            for (int column = 0; column < 5 - Math.abs(row); column++) {
                double east = SPACING * (column - (4 - Math.abs(row)) / 2.0);
                double north = SPACING * row * Math.sqrt(3) / 2;
                String name = NAMES.get(districts.size());
                double central = Math.exp(-(east * east + north * north) / 2);
                districts.add(new District(
                        name,
                        east,
                        north,
                        (1.3 - central) * (0.5 + random.nextDouble()),
                        0.15 + 3 * central + (name.equals("University") || name.equals("Docks") ? 1.5 : 0),
                        0.2 + central + (name.equals("Beach") || name.equals("Old Town") ? 2.5 : 0)));
            }
        }
    }

    /** Writes {@link #FILES}, each to the path given for its name. */
    void write(Function<String, Path> files) throws IOException {
        List<Trip> trips = trips();
        Files.write(files.apply("trips.csv"), recorded(trips));
        Files.write(files.apply("gates.csv"), gates(trips));
        Files.write(files.apply("published.csv"), published(trips));
        Files.writeString(
                files.apply("zones.geojson"),
                districts.stream()
                        .map(SyntheticCity::feature)
                        .collect(Collectors.joining(
                                ",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "\n]}\n")));
        Files.writeString(files.apply("basemap.geojson"), new SyntheticMap(SyntheticCity::position).geoJson());
        Files.write(files.apply("pois.csv"), pois());
        Files.write(
                files.apply("weather.csv"),
                Stream.concat(
                                Stream.of("day,rain (mm)"),
                                IntStream.range(0, RAIN.length).mapToObj(day -> time(24 * day) + "," + RAIN[day]))
                        .toList());
        Files.write(files.apply("holidays.csv"), List.of("day,name", time(24 * HOLIDAY) + ",Founders' Day"));
        Files.write(
                files.apply("changes.csv"),
                List.of("name,zone,start,end", "The new ferry," + FERRY + "," + time(24 * FERRY_DAY) + ","));
        Files.write(
                files.apply("gaps.csv"),
                Stream.concat(
                                Stream.of("zone,start,end"),
                                HOLES.stream()
                                        .filter(Hole::declared)
                                        .map(hole -> Objects.toString(hole.district(), "") + "," + time(hole.from())
                                                + "," + time(hole.to())))
                        .toList());
    }

    /** All that were made. */
    private List<Trip> trips() {
        List<Trip> trips = new ArrayList<>();
        double weather = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            weather = 0.95 * weather + 0.02 * random.nextGaussian();
            for (District from : districts) {
                for (District to : districts) {
                    double rate = Math.exp(weather)
                            / Math.pow(1 + RAIN[hour / 24], 0.15)
                            * (hour / 24 >= FERRY_DAY
                                            && (from.name().equals(FERRY)
                                                    || to.name().equals(FERRY))
                                    ? 4 / 3.0
                                    : 1)
                            * rate(from, to, hour % 24, hour / 24 % 7 >= 5 || hour / 24 == HOLIDAY);
                    for (double part = pause(rate); part < 1; part += pause(rate)) {
                        if (!NOT_YET_OPEN.takes(from, to, hour + part)) {
                            trips.add(new Trip(hour + part, from, to));
                        }
                    }
                }
            }
        }
        return trips;
    }

    private List<String> recorded(List<Trip> trips) {
        List<String> lines =
                new ArrayList<>(List.of("start_time,start_lon,start_lat,end_lon,end_lat,rider,duration_sec"));
        // A generator of their own leaves the trips as they are.
        Random riders = new Random(8);
        for (Trip trip : trips) {
            if (HOLES.stream()
                    .noneMatch(hole ->
                            hole.takes(trip.from(), trip.to(), trip.hour()) && random.nextDouble() >= hole.kept())) {
                boolean untapped =
                        NO_TAP_OUT.takes(trip.from(), trip.from(), trip.hour()) && random.nextDouble() < UNTAPPED;
                lines.add(time(trip.hour()) + "," + near(trip.from()) + "," + (untapped ? "," : near(trip.to())) + ","
                        + rider(trip, riders));
            }
        }
        return lines;
    }

    /** The kind of rider and the seconds of the ride. Visitors go where there is leisure, mostly at weekends, and take their time. */
    private static String rider(Trip trip, Random random) {
        double leisure =
                (trip.from().leisure() + trip.to().leisure()) * ((int) trip.hour() / 24 % 7 >= 5 ? 0.15 : 0.05);
        boolean visitor = random.nextDouble() < Math.min(0.7, leisure);
        double km = 0.5
                + Math.hypot(
                        trip.from().east() - trip.to().east(),
                        trip.from().north() - trip.to().north());
        return (visitor ? "visitor," : "resident,")
                + Math.round(km * (visitor ? 480 : 280) * Math.exp(0.35 * random.nextGaussian()));
    }

    private static List<String> gates(List<Trip> trips) {
        List<String> lines = new ArrayList<>(List.of("zone,start,end,departures,arrivals"));
        for (GatedDay gated : GATED) {
            int hour = 24 * gated.day();
            List<Trip> day = trips.stream()
                    .filter(trip -> trip.hour() >= hour && trip.hour() < hour + 24)
                    .toList();
            lines.add(gated.district() + "," + time(hour) + "," + time(hour + 24) + ","
                    + day.stream()
                            .filter(trip -> trip.from().name().equals(gated.district()))
                            .count() + ","
                    + day.stream()
                            .filter(trip -> trip.to().name().equals(gated.district()))
                            .count());
        }
        return lines;
    }

    private List<String> published(List<Trip> trips) {
        int[][][] counts = new int[HOURS / PUBLISHED_HOURS][districts.size()][districts.size()];
        trips.forEach(trip -> counts[(int) (trip.hour() / PUBLISHED_HOURS)][districts.indexOf(trip.from())][
                districts.indexOf(trip.to())]++);
        List<String> lines = new ArrayList<>(List.of("time,origin,destination,count"));
        for (int k = 0; k < counts.length; k++) {
            for (int i = 0; i < districts.size(); i++) {
                for (int j = 0; j < districts.size(); j++) {
                    if (counts[k][i][j] > 0) {
                        lines.add(time(k * PUBLISHED_HOURS) + "," + NAMES.get(i) + "," + NAMES.get(j) + ","
                                + (counts[k][i][j] < 5 ? "<5" : counts[k][i][j]));
                    }
                }
            }
        }
        return lines;
    }

    private double pause(double rate) {
        return -Math.log(1 - random.nextDouble()) / rate;
    }

    private static double rate(District from, District to, int hour, boolean weekend) {
        double work = from.homes() * to.jobs() * peak(hour, 8, 1.2) + from.jobs() * to.homes() * peak(hour, 17, 1.5);
        double fun = (from.homes() + from.leisure() / 2) * to.leisure() * peak(hour, 13, 3)
                + from.leisure() * to.homes() * peak(hour, 19, 2.5);
        double errands = (from.homes() + from.jobs()) * (to.homes() + to.jobs()) * (0.02 + 0.1 * peak(hour, 13, 4));
        double km = Math.hypot(from.east() - to.east(), from.north() - to.north());
        return ((weekend ? 0.1 : 1.6) * work + (weekend ? 0.7 : 0.15) * fun + errands)
                * (km == 0 ? 1.5 : 10 * Math.exp(-km / 1.2));
    }

    private static double peak(int hour, double at, double width) {
        return Math.exp(-Math.pow((hour - at) / width, 2) / 2);
    }

    private List<String> pois() {
        List<String> lines = new ArrayList<>(List.of("category,lon,lat"));
        for (District district : districts) {
            double draw = district.jobs() + district.leisure();
            for (int n = 0; n < 8 + 25 * draw; n++) {
                int kinds = (int) Math.min(CATEGORIES.size(), 4 + 3 * draw);
                lines.add(CATEGORIES.get((int) (kinds * Math.pow(random.nextDouble(), 1.5))) + "," + near(district));
            }
        }
        return lines;
    }

    private static String feature(District district) {
        String ring = IntStream.rangeClosed(0, 6)
                .mapToObj(corner ->
                        "[" + position(district, SPACING / Math.sqrt(3), Math.PI * (0.5 + corner % 6) / 3) + "]")
                .collect(Collectors.joining(","));
        return "{\"type\":\"Feature\",\"properties\":{\"id\":\"" + district.name()
                + "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[" + ring + "]]}}";
    }

    private String near(District district) {
        return position(district, 0.48 * SPACING * Math.sqrt(random.nextDouble()), 2 * Math.PI * random.nextDouble());
    }

    private static String position(District district, double km, double angle) {
        return position(district.east() + km * Math.cos(angle), district.north() + km * Math.sin(angle));
    }

    private static String position(double east, double north) {
        double lon = LON + east / KM_A_DEGREE / Math.cos(Math.toRadians(LAT));
        double lat = LAT + north / KM_A_DEGREE;
        return Math.rint(lon * 1e5) / 1e5 + "," + Math.rint(lat * 1e5) / 1e5;
    }

    private static Instant time(double hours) {
        return START.plusSeconds((long) (hours * 3600));
    }
}
