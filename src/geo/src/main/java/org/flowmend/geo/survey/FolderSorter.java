package org.flowmend.geo.survey;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.options.InputKind;
import org.flowmend.geo.options.InputOptions;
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
        FolderSorter sorter = new FolderSorter(recognition);
        List<Table> zones = sorter.places(inputs.zones());
        List<Table> stations = sorter.places(inputs.stations());
        Set<String> others = new HashSet<>();
        Inputs given = inputs.with(InputKind.ZONES, zones).with(InputKind.STATIONS, stations);
        InputKind.context().forEach(kind -> given.get(kind).forEach(table -> others.add(table.identity())));
        Set<String> moving = new HashSet<>();
        for (Table table : inputs.movements().stream()
                .sorted(Comparator.comparing(Table::name))
                .toList()) {
            Table shaped = reshaper.reshape(table);
            if (!table.incidental() || (!others.contains(table.identity()) && sorter.moves(shaped, moving, inputs))) {
                sorter.movements.add(shaped);
            }
        }
        sorter.dropTotals();
        return given.with(InputKind.MOVEMENTS, sorter.movements)
                .with(InputKind.STATIONS, stations.isEmpty() ? sorter.stations : stations)
                .with(InputKind.POIS, inputs.pois().isEmpty() ? sorter.pois : inputs.pois());
    }

    /** Of the sheets of a workbook or the files of a folder, those that list places, if any do. */
    private List<Table> places(List<Table> tables) {
        List<Table> places = tables.stream()
                .filter(table -> tables.size() == 1
                        || !table.incidental()
                        || listsPlaces(new Header(new Sample(table), recognition)))
                .toList();
        if (!places.isEmpty() && places.size() < tables.size()) {
            recognition.note("Of " + tables.size() + " tables, only " + places.size() + " list places, such as "
                    + places.get(0).name() + ".");
        }
        return places.isEmpty() ? tables : places;
    }

    private static boolean listsPlaces(Header header) {
        return (header.sample().hasGeometry() || has(header, Role.GEOMETRY) || Position.has(header, Role.LON, Role.LAT))
                && !has(header, Role.DESTINATION_LON);
    }

    /** A sheet or a file called Total sums up those beside it. */
    private void dropTotals() {
        List<Table> totals = movements.stream()
                .filter(table -> table.incidental()
                        && Labels.isSum(
                                table.name().replaceFirst(".*[/\\\\\\[]", "").replaceFirst("\\..*", "")))
                .toList();
        if (totals.size() < movements.size() && !recognition.keeps(InputOptions.Fault.TOTALS)) {
            movements.removeAll(totals);
            totals.forEach(table ->
                    recognition.warn(table.name() + " is taken as a total of the other tables, and is left out. "
                            + recognition.spelling(InputOptions.KEEP) + " totals counts it."));
        }
    }

    /** A table's name without its digits. */
    static String family(Table table) {
        StringBuilder family = new StringBuilder();
        table.name().chars().filter(c -> !Character.isDigit(c)).forEach(c -> family.append((char) c));
        return family.toString();
    }

    private boolean moves(Table table, Set<String> moving, Inputs inputs) {
        if (moving.contains(family(table))) {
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
                && file.replaceFirst(".*\\[", "").contains("station")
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
            moving.add(family(table));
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
