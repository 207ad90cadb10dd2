package org.flowmend.io.update;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowmend.geo.survey.tail.Tail;

/** A tail as numbers: its trips, each after the one before, and then its traces. */
final class TailBytes {
    private TailBytes() {}

    static byte[] of(Tail tail) {
        Packing out = new Packing().number(tail.trips().size());
        long last = 0;
        for (Tail.Trip trip : tail.trips()) {
            out.number(trip.time() - last).number(trip.origin() + 1L).number(trip.destination() + 1L);
            last = trip.time();
        }
        tail.traces().forEach((name, trace) -> {
            out.text(name);
            Stream.of(trace.opening(), trace.last())
                    .forEach(fix -> out.number(fix.time()).number(fix.zone() + 1L));
            out.number(trace.recent());
        });
        return out.packed();
    }

    static Tail read(ByteBuffer in) {
        List<Tail.Trip> trips = new ArrayList<>();
        long time = 0;
        for (long left = Packing.readNumber(in); left > 0; left--) {
            time += Packing.readNumber(in);
            trips.add(new Tail.Trip(time, zone(in), zone(in)));
        }
        SortedMap<String, Tail.Trace> traces = new TreeMap<>();
        while (in.hasRemaining()) {
            traces.put(Packing.readText(in), new Tail.Trace(fix(in), fix(in), (int) Packing.readNumber(in)));
        }
        return new Tail(trips, traces);
    }

    private static Tail.Fix fix(ByteBuffer in) {
        return new Tail.Fix(Packing.readNumber(in), zone(in));
    }

    private static int zone(ByteBuffer in) {
        return (int) Packing.readNumber(in) - 1;
    }
}
