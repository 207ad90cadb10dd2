package org.flowmend.geo.survey.internal.poi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.placing.Misses;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneFinder;
import org.flowmend.geo.zones.ZoneNames;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Points of interest, and the urban features they give to zones. A line or an area counts once, at a point in it. */
public final class Pois {
    private record Source(Header header, Position position, Categories categories, int name, int link) {}

    @FunctionalInterface
    private interface Visitor {
        void at(double[] point, String category, Rows row);
    }

    private static final Pattern NOT_ITS_OWN =
            Pattern.compile("categ|type|class|kind|zone|district|neighbo|city|street");

    private final List<Source> sources = new ArrayList<>();
    private final Recognition recognition;

    /** Recognises the tables at once, so that a fault in them shows before the movements are read. */
    public Pois(List<Table> tables, Recognition recognition) {
        this.recognition = recognition;
        tables.forEach(this::add);
    }

    /** Takes one more table. */
    public void add(Table table) {
        Header header = new Header(new Sample(table), recognition);
        if (header.sample().isEmpty()) {
            throw new InputException(table.name() + " holds no POIs.");
        }
        Position position =
                Position.find(header, InputOptions.POIS_CRS).orElseThrow(() -> header.lacks("coordinates", Role.LON));
        sources.add(new Source(
                header,
                position,
                new Categories(header),
                header.find(
                        Role.NAME,
                        c -> !NOT_ITS_OWN.matcher(header.plainNames().get(c)).find()),
                header.plainNames().indexOf("wikidata")));
    }

    /** Passes on the longitude and latitude of every POI. */
    public void forEach(BiConsumer<double[], String> poi) {
        sources.forEach(source -> read(source, (point, category, row) -> poi.accept(point, category)));
    }

    /** Returns how many rows had no position or no category. */
    private long read(Source source, Visitor poi) {
        long unusable = 0;
        double[] point = new double[2];
        try (Rows rows = source.header().sample().table().open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                String category = source.categories().read(rows);
                if (!category.isEmpty() && !rows.overfull() && source.position().read(rows, point)) {
                    poi.at(point, category, rows);
                } else {
                    unusable++;
                }
            }
            rows.guesses().forEach(recognition::note);
        }
        return unusable;
    }

    /** One for each zone; none without POIs. The POIs' names are offered to their zones. */
    public List<UrbanFeatures> features(Zones zones, ZoneNames names) {
        if (sources.isEmpty()) {
            return List.of();
        } else if (!zones.hasGeometry()) {
            recognition.warn("The POIs are not used, since the zones have no geometry. Give "
                    + recognition.settings().spelling("zones") + " or "
                    + recognition.settings().spelling("stations") + ".");
            return List.of();
        }
        List<Map<String, Long>> counts = Stream.<Map<String, Long>>generate(HashMap::new)
                .limit(zones.size())
                .toList();
        ZoneFinder finder = ZoneFinder.of(zones);
        sources.forEach(source -> count(source, zones, finder, counts, names));
        Set<String> transport = recognition
                .settings()
                .find(InputOptions.TRANSPORT)
                .map(given -> given.stream().map(Categories::plain).collect(Collectors.toSet()))
                .orElse(Categories.TRANSPORT);
        List<UrbanFeatures> features = counts.stream()
                .map(own -> UrbanFeatures.of(
                        own.values().stream().mapToLong(Long::longValue).toArray(),
                        transport.stream()
                                .mapToLong(category -> own.getOrDefault(category, 0L))
                                .sum()))
                .toList();
        if (features.stream().allMatch(own -> own.convenience() == 0)) {
            recognition.warn("No POI in the zones has a transport category, so convenience is 0 throughout. "
                    + recognition.spelling(InputOptions.TRANSPORT) + " names those categories.");
        }
        return features;
    }

    private void count(Source source, Zones zones, ZoneFinder finder, List<Map<String, Long>> counts, ZoneNames names) {
        long[] insideAndOut = new long[2];
        List<Coordinate> misses = new ArrayList<>();
        Envelope around = new Envelope();
        for (int zone = 0; zone < zones.size(); zone++) {
            around.expandToInclude(zones.geometry(zone).getEnvelopeInternal());
        }
        boolean[] between = {false};
        long unusable = read(source, (point, category, row) -> {
            int zone = finder.at(point[0], point[1]);
            insideAndOut[zone < 0 ? 1 : 0]++;
            between[0] |= around.contains(point[0], point[1]);
            if (zone >= 0) {
                counts.get(zone).merge(category, 1L, Long::sum);
                if (source.name() != Header.ABSENT && !Numbers.isMissing(row.cell(source.name()))) {
                    boolean linked =
                            source.link() >= 0 && !row.cell(source.link()).isEmpty();
                    names.offer(
                            zone,
                            ZoneNames.Source.POI,
                            Fame.of(category, linked),
                            row.cell(source.name()).toString());
                }
            } else if (misses.size() < 1000) {
                misses.add(new Coordinate(point[0], point[1]));
            }
        });
        Table table = source.header().sample().table();
        if (insideAndOut[0] == 0) {
            String message = misses.isEmpty()
                    ? "No POI of " + table.name() + " has both a position and a category."
                    : "The POIs of " + table.name() + " all miss the zones, as does the one at " + misses.get(0).x
                            + ", "
                            + misses.get(0).y + ". "
                            + Misses.whyOutside(
                                    misses,
                                    point -> around.contains(point[0], point[1]),
                                    recognition.spelling(InputOptions.POIS_CRS),
                                    recognition.settings());
            if (!between[0] && !table.incidental()) {
                throw new InputException(message);
            }
            recognition.warn(message);
        }
        recognition.note(String.format(
                Locale.ROOT,
                "%s: %,d POIs in the zones, %,d outside, %,d without a position or category; by %s%s%s.",
                table.name(),
                insideAndOut[0],
                insideAndOut[1],
                unusable,
                source.categories().describe(),
                source.position().describe(),
                source.header().describe()));
    }
}
