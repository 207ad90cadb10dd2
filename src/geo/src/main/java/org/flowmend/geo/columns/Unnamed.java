package org.flowmend.geo.columns;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.columns.internal.GeometryText;
import org.flowmend.geo.table.Cell;

/** Guesses the roles in a table without a header from its values, taking columns in their usual order. */
final class Unnamed {
    private Unnamed() {}

    static Map<Role, Integer> guess(Sample sample) {
        List<Integer> dates = new ArrayList<>();
        List<Integer> epochs = new ArrayList<>();
        List<Integer> clocks = new ArrayList<>();
        List<Integer> decimals = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        List<Integer> shapes = new ArrayList<>();
        for (int c = 0; c < sample.columns().size(); c++) {
            if (sample.mostly(c, value -> GeometryText.parse(value) != null)) {
                shapes.add(c);
            } else if (sample.mostly(c, TimeReader::isTime)) {
                (sample.mostly(c, value -> Double.isNaN(number(value))) ? dates : epochs).add(c);
            } else if (sample.mostly(c, TimeColumn::isClock)) {
                clocks.add(c);
            } else if (sample.mostly(c, value -> !Double.isNaN(number(value)))
                    && sample.values(c).stream().anyMatch(value -> Math.abs(number(value) % 1) > 0)) {
                decimals.add(c);
            } else {
                others.add(c);
            }
        }
        // A long number is an id when another column is the time; of several, the time varies most.
        if (dates.isEmpty() && !epochs.isEmpty()) {
            epochs.sort(Comparator.comparingLong(
                    c -> -sample.values(c).stream().distinct().count()));
            dates.add(epochs.remove(0));
        }
        // A date, an hour, an origin, a destination and a count.
        if (dates.equals(List.of(0))
                && sample.columns().size() == 5
                && others.containsAll(List.of(1, 2, 3))
                && sample.values(0).stream().noneMatch(value -> value.contains(":"))
                && sample.values(1).stream().allMatch(TimeColumn::isHour)) {
            clocks.add(others.remove(0));
        }
        boolean twoTimes = dates.size() + epochs.size() > 1;
        Map<Role, Integer> roles = new EnumMap<>(Role.class);
        assign(roles, dates, Role.START, Role.END);
        if (clocks.isEmpty()) {
            assign(roles, dates, Role.TIME);
        } else {
            assign(roles, clocks, Role.TIME);
            assign(roles, dates, Role.DATE);
        }
        others.addAll(epochs);
        others.sort(null);
        if (shapes.size() > 1) {
            assign(roles, shapes, Role.ORIGIN, Role.DESTINATION);
        } else if (shapes.size() == 1) {
            assign(roles, shapes, Role.GEOMETRY);
            List.of(Role.OBJECT, Role.ZONE_ID, Role.STATION_ID).forEach(role -> assign(roles, others, role));
        } else if (decimals.size() >= 4 && (twoTimes || near(sample, decimals.get(0), decimals.get(2)))) {
            assignPoint(roles, sample, decimals.subList(0, 2), Role.ORIGIN_LON, Role.ORIGIN_LAT);
            assignPoint(roles, sample, decimals.subList(2, 4), Role.DESTINATION_LON, Role.DESTINATION_LAT);
        } else if (decimals.size() >= 2) {
            assignPoint(roles, sample, decimals.subList(0, 2), Role.LON, Role.LAT);
            // Of several spare columns, only a leading one is surely the object.
            if (!others.isEmpty() && others.get(0) < decimals.get(0)) {
                List.of(Role.OBJECT, Role.ZONE_ID, Role.STATION_ID).forEach(role -> assign(roles, others, role));
            }
            others.stream()
                    .filter(c -> sample.mostly(c, value -> Double.isNaN(number(value))))
                    .forEach(c -> roles.put(Role.CATEGORY, c));
        } else if (others.size() == 1 && decimals.isEmpty()) {
            List.of(Role.ZONE, Role.ZONE_ID).forEach(role -> assign(roles, others, role));
        } else if (others.size() >= 2 && others.size() + decimals.size() <= (dates.size() > 1 ? 2 : 3)) {
            others.addAll(decimals);
            assign(roles, others, Role.ORIGIN, Role.DESTINATION, Role.COUNT);
        }
        return roles;
    }

    private static void assign(Map<Role, Integer> roles, List<Integer> columns, Role... order) {
        for (int i = 0; i < Math.min(columns.size(), order.length); i++) {
            roles.put(order[i], columns.get(i));
        }
    }

    /** Longitude first, unless the second cannot be a latitude and the first can. */
    private static void assignPoint(Map<Role, Integer> roles, Sample sample, List<Integer> pair, Role lon, Role lat) {
        boolean latFirst = Math.abs(median(sample, pair.get(1))) > 90 && Math.abs(median(sample, pair.get(0))) <= 90;
        assign(roles, pair, latFirst ? lat : lon, latFirst ? lon : lat);
    }

    private static boolean near(Sample sample, int column, int other) {
        return Math.abs(median(sample, column) - median(sample, other)) < 1;
    }

    private static double median(Sample sample, int column) {
        double[] sorted = sample.values(column).stream()
                .mapToDouble(Unnamed::number)
                .sorted()
                .toArray();
        return sorted[(sorted.length - 1) / 2];
    }

    private static double number(String value) {
        return Numbers.parse(Cell.of(value));
    }
}
