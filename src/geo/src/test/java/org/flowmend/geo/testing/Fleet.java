package org.flowmend.geo.testing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random traces over {@link Trial#STRIPS}, with long pauses, fixes outside, and several fixes at one time. */
public final class Fleet {
    private Fleet() {}

    public static List<String> rows(Random random, int vehicles, int fixes) {
        List<String> rows = new ArrayList<>();
        for (int vehicle = 0; vehicle < vehicles; vehicle++) {
            Instant time = Instant.parse("2021-03-01T00:00:00Z");
            for (int fix = 0; fix < fixes; fix++) {
                time = time.plusSeconds(60L * random.nextInt(random.nextInt(10) == 0 ? 90 : 18));
                rows.add(vehicle + "," + time + ",10." + random.nextInt(7) / 2 + "5,50.05");
            }
        }
        return rows;
    }

    public static String csv(List<String> rows) {
        return "vehicle,time,lon,lat\n" + String.join("\n", rows) + "\n";
    }
}
