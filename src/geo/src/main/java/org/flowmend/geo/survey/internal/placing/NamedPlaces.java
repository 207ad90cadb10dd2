package org.flowmend.geo.survey.internal.placing;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.internal.Labels;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.survey.internal.placing.Places.Zoning;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;
import org.locationtech.jts.geom.Geometry;

/** Without zones or coordinates, every id that the movements or the gaps name is a zone. */
final class NamedPlaces implements Places {
    private final Numbering<String> names;
    private final Map<Integer, String> spellings = new ConcurrentHashMap<>();
    private final Recognition recognition;
    private final boolean sharing;

    NamedPlaces(Limits limits, Recognition recognition) {
        this.recognition = recognition;
        sharing = recognition.settings().get(InputOptions.HALF_KNOWN) == InputOptions.HalfKnown.SHARE;
        names = new Numbering<>(
                limits.zones(),
                String.format(Locale.ROOT, "The movements name more zones than the limit of %,d.", limits.zones()));
    }

    @Override
    public int at(double[] point) {
        throw new InputException("Some movements have coordinates and others only ids. Give "
                + recognition.settings().spelling("zones") + " or "
                + recognition.settings().spelling("stations")
                + " to place both.");
    }

    @Override
    public int named(String id) {
        if (sharing && Labels.isUnknown(id)) {
            return Drop.NO_POSITION.code();
        }
        // An id such as 7.0 is no zone of its own beside 7.
        int place = names.number(ZoneIds.tidy(id));
        spellings.merge(place, id, NamedPlaces::tidier);
        return place;
    }

    @Override
    public String id(int place) {
        return spellings.getOrDefault(place, "");
    }

    @Override
    public List<String> labels() {
        return IntStream.range(0, spellings.size()).mapToObj(this::id).toList();
    }

    @Override
    public int labelled(String label) {
        return named(label);
    }

    @Override
    public Zoning settle(long[] visits, Collection<String> gapIds, List<Geometry> gapShapes) {
        Set<String> all = new HashSet<>();
        IntStream.range(0, visits.length).filter(place -> visits[place] > 0).forEach(place -> all.add(id(place)));
        ZoneIds moving = new ZoneIds(zones(all));
        gapIds.stream().filter(id -> moving.find(id) < 0).forEach(all::add);
        Zones zones = zones(all);
        warnOfLookalikes(zones);
        return new Zoning(
                zones,
                IntStream.range(0, spellings.size())
                        .mapToObj(this::id)
                        .mapToInt(new ZoneIds(zones)::find)
                        .toArray());
    }

    private static Zones zones(Set<String> all) {
        return Zones.named(all.stream()
                .collect(Collectors.toMap(ZoneIds::tidy, id -> id, NamedPlaces::tidier))
                .values());
    }

    /** Of two spellings of one id, the same whichever came first. */
    private static String tidier(String one, String other) {
        return ZoneIds.tidy(one).equals(one)
                ? one
                : ZoneIds.tidy(other).equals(other) || other.compareTo(one) < 0 ? other : one;
    }

    private void warnOfLookalikes(Zones zones) {
        Map<String, String> first = new HashMap<>();
        for (int zone = 0; zone < zones.size(); zone++) {
            String other =
                    first.putIfAbsent(ZoneIds.loosely(zones.id(zone).replaceFirst("[.,;]$", "")), zones.id(zone));
            if (other != null) {
                recognition.warn("'" + other + "' and '" + zones.id(zone) + "' are taken as two zones. If they are"
                        + " one, list the right ids in "
                        + recognition.settings().spelling("zones") + ".");
                return;
            }
        }
    }
}
