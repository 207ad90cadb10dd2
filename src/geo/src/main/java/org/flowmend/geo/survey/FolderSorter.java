package org.flowmend.geo.survey;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.survey.internal.poi.Categories;
import org.flowmend.geo.survey.internal.reshape.Reshaper;
import org.flowmend.geo.table.Table;

/**
 * Sorts out a folder of movements, which often holds their stations, POIs and notes too. Files whose names differ only
 * in their digits are taken to be of one kind.
 */
final class FolderSorter {
    private final Recognition recognition;
    private final List<Table> movements = new ArrayList<>();
    private final List<Table> stations = new ArrayList<>();
    private final List<Table> pois = new ArrayList<>();

    private FolderSorter(Recognition recognition) {
        this.recognition = recognition;
    }

    /** The inputs with only movements as movements, reshaped and in the order of their names. */
    static Inputs sort(Inputs inputs, Recognition recognition) {
        Reshaper reshaper = new Reshaper(recognition, inputs.movements().size());
        Set<String> others = new HashSet<>();
        Stream.of(
                        inputs.zones(),
                        inputs.stations(),
                        inputs.pois(),
                        inputs.gaps(),
                        inputs.closures(),
                        inputs.controlTotals())
                .forEach(tables -> tables.forEach(table -> others.add(table.identity())));
        FolderSorter sorter = new FolderSorter(recognition);
        Set<String> moving = new HashSet<>();
        for (Table table : inputs.movements().stream()
                .sorted(Comparator.comparing(Table::name))
                .toList()) {
            Table shaped = reshaper.reshape(table);
            if (!table.incidental() || (!others.contains(table.identity()) && sorter.moves(shaped, moving, inputs))) {
                sorter.movements.add(shaped);
            }
        }
        return new Inputs(
                sorter.movements,
                inputs.zones(),
                inputs.stations().isEmpty() ? sorter.stations : inputs.stations(),
                inputs.pois().isEmpty() ? sorter.pois : inputs.pois(),
                inputs.gaps(),
                inputs.closures(),
                inputs.controlTotals());
    }

    private boolean moves(Table table, Set<String> moving, Inputs inputs) {
        StringBuilder family = new StringBuilder();
        for (char c : table.name().toCharArray()) {
            family.append(Character.isDigit(c) ? "" : c);
        }
        if (moving.contains(family.toString())) {
            return true;
        }
        Sample sample = new Sample(table);
        Header header = new Header(sample, recognition);
        String file = table.name().replaceFirst(".*[/\\\\]", "").toLowerCase(Locale.ROOT);
        boolean ends = has(header, Role.ORIGIN) && has(header, Role.DESTINATION);
        ends |= has(header, Role.ORIGIN_LON) && has(header, Role.DESTINATION_LON);
        boolean placed = sample.hasGeometry() || Position.has(header, Role.LON, Role.LAT);
        boolean categories = placed && Categories.areIn(header);
        if (sample.isEmpty()) {
            return false;
        } else if (placed
                && !ends
                && file.contains("station")
                && !categories
                && inputs.stations().isEmpty()) {
            stations.add(table);
        } else if (!file.matches("(gap|closure|control.?total).*")
                && (placed || mayHavePlaces(header))
                && (ends || !categories || has(header, Role.TRIP) || hasVehicles(header))
                && (has(header, Role.TIME)
                        || has(header, Role.VERTEX_TIMES)
                        || (ends && !header.isUnnamed())
                        || (!file.matches(".*(zone|readme|licen).*")
                                && TimeColumn.find(header).isPresent()))) {
            moving.add(family.toString());
            return true;
        } else if (categories && inputs.pois().isEmpty() && !file.contains("zone")) {
            pois.add(table);
        } else {
            recognition.warn(table.name() + " holds no movements and is left out.");
        }
        return false;
    }

    /** Beside their times, movements have a geometry or two more columns. */
    private static boolean mayHavePlaces(Header header) {
        return has(header, Role.GEOMETRY)
                || IntStream.range(0, header.plainNames().size())
                                .filter(c -> !header.sample().mostly(c, TimeColumn::isWrittenTime))
                                .count()
                        > 1;
    }

    private static boolean has(Header header, Role role) {
        return header.find(role) != ABSENT;
    }

    /** A type or category beside an object that recurs is that of the vehicle, not of a POI. */
    private static boolean hasVehicles(Header header) {
        int object = header.find(Role.OBJECT);
        List<String> ids = object == ABSENT ? List.of() : header.sample().values(object);
        return object != ABSENT
                && (!header.plainNames().get(object).matches("u?id")
                        || Set.copyOf(ids).size() < ids.size());
    }
}
