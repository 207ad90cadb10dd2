package org.flowmend.core.gaps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;

class GapFinderTest {
    private static final TimeAxis AXIS = Tensors.hours(21 * 24);
    private static final Tensors.Cells CITY = Tensors.commuting(AXIS);

    private interface Silent {
        boolean at(int origin, int destination, int slot);
    }

    private static List<String> found(Silent silent) {
        return foundIn((i, j, k) -> silent.at(i, j, k) ? 0 : CITY.at(i, j, k));
    }

    private static List<String> foundIn(Tensors.Cells means) {
        return foundInCounts(Tensors.poisson(means));
    }

    private static List<String> foundInCounts(Tensors.Cells counts) {
        GapFinder finder = new GapFinder(Tensors.of(5, AXIS, counts), false);
        try (Workers workers = Tensors.workers(1)) {
            return Stream.concat(finder.network(null).stream(), finder.zones(workers).stream())
                    .map(gap -> gap.zone() + " " + gap.origin() + " " + gap.destination() + " "
                            + AXIS.slotOf(gap.start()) + "-" + AXIS.slotOf(gap.end()))
                    .toList();
        }
    }

    @Test
    void findsAZoneTheNetworkAndOneDirection() {
        assertThat(found((i, j, k) -> (i == 2 || j == 2) && k / 24 == 9)).containsExactly("2 -1 -1 216-240");
        assertThat(found((i, j, k) -> k >= 105 && k < 111)).containsExactly("-1 -1 -1 105-111");
        assertThat(found((i, j, k) -> i == 3 && k / 24 == 2)).containsExactly("-1 3 -1 48-72");
    }

    @Test
    void nightsSundaysAndRainAreNoGaps() {
        assertThat(found((i, j, k) -> k % 24 < 6)).isEmpty();
        assertThat(found((i, j, k) -> (i == 1 || j == 1) && AXIS.weekday(k) == 6))
                .isEmpty();
        assertThat(foundIn((i, j, k) -> CITY.at(i, j, k) * (k / 24 == 10 ? 0.02 : 1)))
                .isEmpty();
    }

    @Test
    void aScaledTableHasTheGapsOfItsTrips() {
        Tensors.Cells trips = Tensors.poisson(
                (i, j, k) -> (i == 2 || j == 2) && k / 24 == 9 ? 0 : i == 4 || j == 4 ? 0.05 : CITY.at(i, j, k));

        for (double factor : new double[] {1, 40, 0.003}) {
            assertThat(foundInCounts((i, j, k) -> factor * trips.at(i, j, k)))
                    .as("times %s", factor)
                    .containsExactly("2 -1 -1 216-240");
        }
    }

    @Test
    void aSteadyCountIsNoScaledOne() {
        assertThat(foundInCounts((i, j, k) -> (i == 2 || j == 2) && k == 100 ? 0 : 20))
                .containsExactly("2 -1 -1 100-101");
    }

    @Test
    void aDenseFeedShowsSilencesCloseTogetherAndAFewMinutesEachNight() {
        assertThat(silencesOf(minute -> (minute >= 600 && minute < 618) || (minute >= 624 && minute < 643)))
                .containsExactly("600-618", "624-643");
        assertThat(silencesOf(minute -> minute % 1440 >= 125 && minute % 1440 < 130))
                .containsExactly("125-130", "1565-1570", "3005-3010", "4445-4450");
        assertThat(silencesOf(minute -> minute % 1440 >= 120 && minute % 1440 < 300))
                .as("a closure")
                .isEmpty();
        assertThat(silencesOf(minute -> minute % 60 >= 57)).as("a rhythm").isEmpty();
    }

    /** In minutes, of four days with 100 records a minute. */
    private static List<String> silencesOf(IntPredicate silent) {
        TimeAxis axis = Tensors.hours(96);
        Activity activity = new Activity(axis);
        for (long record = 0; record < 96 * 6000; record++) {
            if (!silent.test((int) (record / 100))) {
                activity.add(axis.start(0) + 600 * record);
            }
        }
        return new GapFinder(Tensors.of(2, axis, (i, j, k) -> 1500), false)
                .network(activity).stream()
                        .map(gap -> (gap.start() - axis.start(0)) / 60_000 + "-" + (gap.end() - axis.start(0)) / 60_000)
                        .toList();
    }

    @Test
    void findsASilenceShorterThanASlot() {
        Activity activity = new Activity(AXIS);
        long from = AXIS.start(50) + 6 * 60_000;
        long to = AXIS.start(50) + 29 * 60_000;
        for (long time = AXIS.start(0); time < AXIS.start(AXIS.size()); time += 6_000) {
            if (time < from || time >= to) {
                activity.add(time);
            }
        }

        List<Gap> gaps = new GapFinder(Tensors.of(2, AXIS, (i, j, k) -> 150), false).network(activity);

        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(List.of(gap.start(), gap.end())).containsExactly(from, to);
            assertThat(gap.expected()).isCloseTo(23 * 10, withinPercentage(1));
        });
    }
}
