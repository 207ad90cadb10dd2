package org.flowmend.geo.survey.internal.engine;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.survey.internal.counting.CountingRules;
import org.flowmend.geo.survey.internal.log.PairEntry;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.scan.Chunk;
import org.flowmend.geo.survey.internal.time.Timeline;

/**
 * Cuts chunks into runs: a few entries of one key, in order of time and with the driver's numbers for places. A run's
 * order is its first time. So an object's runs overlap only where they come from different chunks, and it can be counted
 * in little memory, however large it is.
 *
 * @param places the driver's number for each label
 * @param unknown the driver's end for each unknown id
 */
record CutStep(Map<String, Integer> places, Map<String, Integer> unknown, CountingRules rules)
        implements Cluster.Step<Packet> {
    /** The first character of a key. */
    static final char LINE = 'L';

    private static final char OBJECT = 'O';
    private static final char PLACE = 'P';

    /** The most entries in a run. No result depends on it. */
    private static final int RUN = 512;

    /** A time and an index of so many bits are sorted as one number. */
    private static final int INDEX_BITS = 21;

    @Override
    public Iterator<Packet> apply(Iterator<Packet> chunks) {
        return Batches.of(chunks, (packet, runs) -> {
            if (packet.key().equals(ReadStep.CHUNK)) {
                Chunk chunk = Parcels.unwrap(packet, Chunk.class);
                cut(chunk, chunk.legend().renumbering(label -> number(places, label), id -> number(unknown, id)), runs);
            } else if (packet.key().equals(ReadStep.REFUSAL)) {
                throw new InputException(Parcels.unwrap(packet, String.class));
            }
        });
    }

    /** {@code end} gives the driver's number for each of the chunk's. */
    void cut(Chunk chunk, IntUnaryOperator end, List<Packet> runs) {
        Track track = new Track(rules.content());
        for (Chunk.Entry entry : chunk.entries()) {
            track.key = entry.key();
            track.size = 0;
            track.unpack(entry.block(), entry.block().length);
            renumber(track, end);
            String key = rules.traces()
                    ? (entry.line() ? LINE : OBJECT) + entry.name()
                    : PLACE + String.valueOf(end.applyAsInt(entry.key()));
            cut(track, key, runs);
        }
    }

    private static int number(Map<String, Integer> numbers, String label) {
        return Optional.ofNullable(numbers.get(label)).orElseThrow(ClusterEngine::changed);
    }

    private void renumber(Track track, IntUnaryOperator end) {
        for (int i = 0; i < track.size; i++) {
            if (track.places[i] >= 0) {
                track.places[i] = end.applyAsInt(track.places[i]);
            } else if (!rules.traces()) {
                PairEntry trip = PairEntry.of(track, i);
                track.places[i] = trip.between(end.applyAsInt(trip.origin()), end.applyAsInt(trip.destination()))
                        .otherEnd();
            }
        }
    }

    /** A line is one record, and stays whole. */
    private void cut(Track track, String key, List<Packet> runs) {
        if (key.charAt(0) == LINE) {
            runs.add(
                    new Packet(key, 0, track.pack(IntStream.range(0, track.size).toArray(), 0, track.size)));
            return;
        }
        for (int first = 0; first < track.size; first += 1 << INDEX_BITS) {
            int[] order = byTime(track, first, Math.min(track.size - first, 1 << INDEX_BITS));
            for (int from = 0; from < order.length; from += RUN) {
                runs.add(new Packet(
                        key, track.times[order[from]], track.pack(order, from, Math.min(order.length, from + RUN))));
            }
        }
    }

    private static int[] byTime(Track track, int first, int count) {
        long[] stamped = new long[count];
        Arrays.setAll(stamped, i -> (track.times[first + i] - Timeline.START) << INDEX_BITS | i);
        Arrays.sort(stamped);
        int[] order = new int[count];
        Arrays.setAll(order, i -> first + (int) (stamped[i] & ((1 << INDEX_BITS) - 1)));
        return order;
    }
}
