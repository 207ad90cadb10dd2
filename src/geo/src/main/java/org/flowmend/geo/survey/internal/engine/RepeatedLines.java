package org.flowmend.geo.survey.internal.engine;

import java.io.Serializable;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.tally.Drop;

/**
 * Finds the lines that were logged in more than one chunk. One machine drops a repeat as it reads it, so what the repeats
 * added to a scan is taken back before the zones and the axis are settled.
 */
record RepeatedLines(Track.Content content) implements Cluster.Step<Packet> {
    private static final long DAY = 86_400_000;

    /** Some repeats: their vertices by place and by the start of the day, and the earliest time of a first one. */
    private record Repeats(long lines, long first, Map<Integer, Long> byPlace, Map<Long, Long> byDay)
            implements Serializable {}

    @Override
    public Iterator<Packet> apply(Iterator<Packet> runs) {
        Map<Integer, Long> byPlace = new HashMap<>();
        Map<Long, Long> byDay = new HashMap<>();
        Track track = new Track(content);
        long lines = 0;
        long first = Long.MAX_VALUE;
        for (String last = ""; runs.hasNext(); ) {
            Packet run = runs.next();
            if (run.key().charAt(0) == CutStep.LINE && run.key().equals(last)) {
                track.size = 0;
                track.unpack(run.bytes(), run.bytes().length);
                lines++;
                first = Math.min(first, track.times[0]);
                for (int i = 0; i < track.size; i++) {
                    if (track.places[i] >= 0) {
                        byPlace.merge(track.places[i], 1L, Long::sum);
                        byDay.merge(Math.floorDiv(track.times[i], DAY) * DAY, 1L, Long::sum);
                    }
                }
            }
            last = run.key();
        }
        return lines == 0
                ? Collections.emptyIterator()
                : List.of(Parcels.wrap("", new Repeats(lines, first, byPlace, byDay)))
                        .iterator();
    }

    static void takeBack(Packet packet, MovementScan scan) {
        Repeats repeats = Parcels.unwrap(packet, Repeats.class);
        repeats.byPlace().forEach((place, vertices) -> scan.placer.visits[place] -= vertices);
        repeats.byDay().forEach(scan.timeline::remove);
        scan.tally.drop(Drop.REPEATED_LINE, repeats.lines());
        scan.tally.offer(
                Drop.REPEATED_LINE, repeats.first(), () -> "a line at " + Instant.ofEpochMilli(repeats.first()));
    }
}
