package org.flowmend.geo.survey.internal.placing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.zones.ZoneIds;

/** Numbers the ids at the ends of trips that no list has. Number 0 is a blank end. Safe for many threads. */
public final class UnknownEnds {
    /** The end of a trip that names no place. */
    public static final int BLANK = ~0;

    /** The numbers below this mean the same to every reader. */
    public static final int RESERVED = 2;

    /** Further ids are taken as one. */
    private static final int MOST = 50_000;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> ids = new ArrayList<>(List.of("", "(others)"));

    /** The end with this id: a negative number. */
    public synchronized int end(String id) {
        String tidy = ZoneIds.tidy(id);
        if (ids.size() < MOST && numbers.putIfAbsent(tidy, ids.size()) == null) {
            ids.add(tidy);
        }
        return ~numbers.getOrDefault(tidy, 1);
    }

    public synchronized String id(int end) {
        return ids.get(~end);
    }

    /** By number, the ids that were met. */
    public synchronized List<String> ids() {
        return List.copyOf(ids);
    }

    /** Why a record with an unknown end is in no cell; {@code stations} says whether ends are stations or zones. */
    public static Drop reason(int end, boolean stations) {
        return end == BLANK ? Drop.NO_POSITION : stations ? Drop.UNKNOWN_STATION : Drop.UNKNOWN_ZONE;
    }
}
