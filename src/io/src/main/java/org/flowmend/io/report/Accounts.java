package org.flowmend.io.report;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.io.gpkg.Figure;
import org.flowmend.io.gpkg.WrittenFlows;
import org.flowmend.io.gpkg.WrittenFlows.Row;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** All the sums of a report: of the slots from {@code from} to before {@code to}. */
final class Accounts {
    /** In place of a district: all of them. */
    static final int ALL = -1;
    /** In kilometres, where each class of distance ends. */
    static final double[] KILOMETRES = {1, 2, 3, 5, 10, 20, 50, 100, 500, Double.POSITIVE_INFINITY};

    /** The sphere is off by up to 0.5%, which would put neighbouring cells of 1 km into two classes. */
    private static final double SPHERE = 1.006;

    record Pair(int origin, int destination) {}

    /** The change on the same month a year before, as a share, with the ends of its interval. */
    record Change(double share, double low, double high) {}

    private record DistrictMonth(int district, YearMonth month) {}

    final WrittenFlows flows;
    final Districts districts;
    final int from;
    final int to;
    final Months months;
    final List<WrittenFlows.Span> spans;
    final NavigableMap<YearMonth, Double> covered;
    final Map<Integer, Figure> departures = new TreeMap<>();
    final Map<Pair, Figure> matrix = new HashMap<>();
    final Map<String, Figure> segments = new TreeMap<>();
    /** By class of {@link #KILOMETRES}; -1 for the trips within one zone. */
    final NavigableMap<Integer, Figure> distances = new TreeMap<>();

    final List<WrittenFlows.Durations> durations = new ArrayList<>();
    /** Empty for a report that ends before the result does. */
    final List<WrittenFlows.Expected> forecast;

    final Figure[] bySlot;
    /** The trips that left a zone which lies in several districts. */
    double straddling;

    private final Map<DistrictMonth, Figure> byMonth = new HashMap<>();
    /** With the months before the period, for the comparison. */
    private final Map<DistrictMonth, Figure> byWholeMonth = new HashMap<>();

    private final NavigableMap<YearMonth, Double> everCovered;

    Accounts(WrittenFlows flows, Districts districts, int from, int to) throws IOException {
        this.flows = flows;
        this.districts = districts;
        this.from = from;
        this.to = to;
        spans = flows.spans();
        forecast = to == flows.axis().size() ? flows.forecast() : List.of();
        bySlot = new Figure[flows.axis().size()];
        Arrays.fill(bySlot, Figure.ZERO);
        flows.departures(row -> bySlot[row.slot()] = bySlot[row.slot()].plus(row.trips()));
        months = new Months(flows, spans, Arrays.stream(bySlot).anyMatch(figure -> figure.estimated() > 0));
        covered = months.covered(from, to);
        everCovered = months.covered(0, flows.axis().size());
        flows.departures(this::addDepartures);
        Map<Pair, Figure> ofZones = new HashMap<>();
        flows.rows("flows", row -> add(ofZones, new Pair(row.origin(), row.destination()), row));
        ofZones.forEach(this::addPair);
        flows.rows("segments", row -> add(segments, row.segment(), row));
        flows.durations(each -> {
            if (!each.day().isBefore(months.local(from).toLocalDate())
                    && !each.day().isAfter(lastDay())) {
                durations.add(each);
            }
        });
    }

    LocalDate lastDay() {
        return LocalDate.ofInstant(
                Instant.ofEpochMilli(flows.axis().end(to - 1) - 1), flows.axis().zone());
    }

    private boolean holds(Row row) {
        return row.slot() >= from && row.slot() < to;
    }

    private <K> void add(Map<K, Figure> sums, K key, Row row) {
        if (holds(row)) {
            sums.merge(key, row.trips(), Figure::plus);
        }
    }

    private void addDepartures(Row row) {

        addDepartures(ALL, row, row.trips());
        districts
                .of(row.origin())
                .forEach((district, share) ->
                        addDepartures(district, row, row.trips().times(share)));
        straddling += holds(row) && districts.of(row.origin()).size() > 1
                ? row.trips().trips()
                : 0;
    }

    private void addDepartures(int district, Row row, Figure trips) {
        DistrictMonth key = new DistrictMonth(district, months.of(row.slot()));
        byWholeMonth.merge(key, trips, Figure::plus);
        if (holds(row)) {
            byMonth.merge(key, trips, Figure::plus);
            departures.merge(district, trips, Figure::plus);
        }
    }

    private void addPair(Pair zones, Figure trips) {
        districts
                .of(zones.origin)
                .forEach((origin, leaving) -> districts
                        .of(zones.destination)
                        .forEach((destination, arriving) -> matrix.merge(
                                new Pair(origin, destination), trips.times(leaving * arriving), Figure::plus)));
        if (flows.zones().hasGeometry()) {
            double km =
                    kilometres(flows.zones().centre(zones.origin), flows.zones().centre(zones.destination));
            distances.merge(
                    zones.origin == zones.destination
                            ? -1
                            : (int) Arrays.stream(KILOMETRES)
                                    .filter(end -> end <= km * SPHERE)
                                    .count(),
                    trips,
                    Figure::plus);
        }
    }

    /** By the haversine, on a sphere of the earth's mean radius. */
    private static double kilometres(Coordinate one, Coordinate other) {
        double half = Math.pow(Math.sin(Math.toRadians(other.y - one.y) / 2), 2)
                + Math.cos(Math.toRadians(one.y))
                        * Math.cos(Math.toRadians(other.y))
                        * Math.pow(Math.sin(Math.toRadians(other.x - one.x) / 2), 2);
        return 2 * 6371.0088 * Math.asin(Math.sqrt(half));
    }

    Figure total(int district) {
        return departures.getOrDefault(district, Figure.ZERO);
    }

    /** Empty for a month with no data. */
    Optional<Figure> month(int district, YearMonth month) {
        Figure trips = byMonth.getOrDefault(new DistrictMonth(district, month), Figure.ZERO);
        return covered.getOrDefault(month, 0.0) > 0 || trips.trips() > 0 ? Optional.of(trips) : Optional.empty();
    }

    /** Empty unless both months are whole. The errors of two years are taken to be independent. */
    Optional<Change> change(int district, YearMonth month) {
        Figure before = byWholeMonth.getOrDefault(new DistrictMonth(district, month.minusYears(1)), Figure.ZERO);
        if (!Months.isWhole(covered.getOrDefault(month, 0.0))
                || !Months.isWhole(everCovered.getOrDefault(month.minusYears(1), 0.0))
                || before.trips() < 1) {
            return Optional.empty();
        }
        SumInterval now = month(district, month).orElseThrow().sum();
        double ratio = now.flow() / before.trips();
        double down =
                Math.hypot(now.flow() - now.low(), ratio * (before.sum().high() - before.trips())) / before.trips();
        double up = Math.hypot(
                        now.high() - now.flow(),
                        ratio * (before.trips() - before.sum().low()))
                / before.trips();
        return Optional.of(new Change(ratio - 1, Math.max(-1, ratio - 1 - down), ratio - 1 + up));
    }

    /** The districts with trips, the busiest first. */
    List<Integer> busiest() {
        return departures.keySet().stream()
                .filter(district -> district != ALL)
                .sorted(Comparator.comparingDouble(district -> -total(district).trips()))
                .toList();
    }

    /** Pairs of different districts with both directions together, the busiest first. */
    List<Map.Entry<Pair, Figure>> corridors() {
        Map<Pair, Figure> both =
                new TreeMap<>(Comparator.comparingInt(Pair::origin).thenComparingInt(Pair::destination));
        matrix.forEach((pair, trips) -> {
            if (pair.origin != pair.destination
                    && Math.max(pair.origin, pair.destination)
                            < (districts.given ? districts.shapes.size() : Integer.MAX_VALUE)) {
                both.merge(
                        new Pair(Math.min(pair.origin, pair.destination), Math.max(pair.origin, pair.destination)),
                        trips,
                        Figure::plus);
            }
        });
        return both.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> -each.getValue().trips()))
                .toList();
    }

    /** By the hour in which a slot starts, the mean over the days that have data then; empty where slots are longer than six hours. */
    NavigableMap<Integer, Figure> typical(boolean weekend) {
        NavigableMap<Integer, Figure> sums = new TreeMap<>();
        Map<Integer, Set<LocalDate>> days = new HashMap<>();
        for (int slot = from; slot < to && flows.axis().slot().toHours() <= 6; slot++) {
            if (months.hasData(slot) && (flows.axis().weekday(slot) >= 5) == weekend) {
                sums.merge(months.local(slot).getHour(), bySlot[slot], Figure::plus);
                days.computeIfAbsent(months.local(slot).getHour(), any -> new HashSet<>())
                        .add(months.local(slot).toLocalDate());
            }
        }
        sums.replaceAll(
                (hour, sum) -> sum.times(1.0 / days.getOrDefault(hour, Set.of()).size()));
        return sums;
    }

    /** The minutes within which half of a segment's counted trips ended, or with null of all; NaN without durations. */
    double medianMinutes(@Nullable String segment) {
        Map<List<Double>, Double> classes = durations.stream()
                .filter(each -> segment == null || each.segment().equals(segment))
                .collect(Collectors.groupingBy(
                        each -> List.of(each.minutes(), each.until()),
                        Collectors.summingDouble(WrittenFlows.Durations::trips)));
        double left = classes.values().stream().mapToDouble(Double::doubleValue).sum() / 2;
        for (List<Double> ends : classes.keySet().stream()
                .sorted(Comparator.comparing(ends -> ends.get(0)))
                .toList()) {
            double trips = classes.getOrDefault(ends, 0.0);
            if (left <= trips) {
                return ends.get(1).isNaN() ? ends.get(0) : ends.get(0) + (ends.get(1) - ends.get(0)) * left / trips;
            }
            left -= trips;
        }
        return Double.NaN;
    }

    /** What happened in the period, the worst first. */
    List<String> stories() {
        return spans.stream()
                .filter(span -> span.start() < flows.axis().end(to - 1)
                        && span.end() > flows.axis().start(from)
                        && !span.story().isEmpty())
                .sorted(Comparator.comparingInt(WrittenFlows.Span::incident))
                .map(WrittenFlows.Span::story)
                .distinct()
                .toList();
    }
}
