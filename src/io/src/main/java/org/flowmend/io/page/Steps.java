package org.flowmend.io.page;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;

/** The page's time steps: the result's slots, or runs of them where there are too many. */
final class Steps {
    private static final long DAY = Duration.ofDays(1).toMillis();

    private final TimeAxis axis;
    private final Duration length;
    private final int[] stepOfSlot;
    /** Each step's first slot, then the number of slots. */
    private final int[] firstSlots;

    private Steps(TimeAxis axis, Duration length) {
        this.axis = axis;
        this.length = length;
        stepOfSlot = new int[axis.size()];
        long midnight = Math.floorDiv(clock(0), DAY) * DAY;
        for (int k = 1; k < axis.size(); k++) {
            boolean joins = joinsSlots()
                    && (clock(k) - midnight) / length.toMillis() == (clock(k - 1) - midnight) / length.toMillis();
            stepOfSlot[k] = stepOfSlot[k - 1] + (joins ? 0 : 1);
        }
        firstSlots = IntStream.rangeClosed(0, axis.size())
                .filter(k -> k == 0 || k == axis.size() || stepOfSlot[k] != stepOfSlot[k - 1])
                .toArray();
    }

    /** The shortest steps of which there are no more than {@code most}. Joined ones follow the local clock. */
    static Steps of(TimeAxis axis, int most) {
        Stream<Duration> longer = Stream.concat(
                        IntStream.of(15, 30, 60, 120, 180, 360, 1440).mapToObj(Duration::ofMinutes),
                        Stream.iterate(Duration.ofDays(7), weeks -> weeks.multipliedBy(2)))
                .filter(length -> length.compareTo(axis.slot()) > 0)
                .filter(length -> length.toMillis() >= DAY
                        || length.toMillis() % axis.slot().toMillis() == 0);
        return Stream.concat(Stream.of(axis.slot()), longer)
                .map(length -> new Steps(axis, length))
                .filter(steps -> steps.size() <= Math.max(1, most))
                .findFirst()
                .orElseThrow();
    }

    int size() {
        return firstSlots.length - 1;
    }

    Duration length() {
        return length;
    }

    boolean joinsSlots() {
        return !length.equals(axis.slot());
    }

    int ofSlot(int slot) {
        return stepOfSlot[slot];
    }

    /** A step's slots end before {@code firstSlot(step + 1)}. */
    int firstSlot(int step) {
        return firstSlots[step];
    }

    /** The start of each step, then the end of the last, in milliseconds since the epoch. */
    long[] bounds() {
        return IntStream.of(firstSlots).mapToLong(axis::start).toArray();
    }

    /** The bounds as the local clock shows them, so that the page needs no rules of time zones. */
    long[] clocks() {
        return IntStream.of(firstSlots).mapToLong(this::clock).toArray();
    }

    private long clock(int slot) {
        return TimeAxis.toClock(axis.start(slot), axis.zone());
    }
}
