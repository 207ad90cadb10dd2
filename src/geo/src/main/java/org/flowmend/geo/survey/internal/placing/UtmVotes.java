package org.flowmend.geo.survey.internal.placing;

import java.io.Serializable;
import java.util.Arrays;
import org.flowmend.geo.crs.Utm;

/** Finds the UTM zone that holds most points. For one thread. */
public final class UtmVotes implements Serializable {
    private static final long serialVersionUID = 1L;

    private final long[] votes = new long[Utm.COUNT];

    public void add(double lon, double lat) {
        votes[Utm.indexOf(lon, lat)]++;
    }

    public void addAll(UtmVotes other) {
        Arrays.setAll(votes, i -> votes[i] + other.votes[i]);
    }

    public Utm winner() {
        int best = 0;
        for (int i = 1; i < votes.length; i++) {
            best = votes[i] > votes[best] ? i : best;
        }
        return Utm.ofIndex(best);
    }
}
