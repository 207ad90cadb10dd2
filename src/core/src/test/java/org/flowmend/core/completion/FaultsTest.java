package org.flowmend.core.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Activity;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.GapFinder;
import org.flowmend.core.run.Workers;
import org.flowmend.core.testing.Tensors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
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
        return searched(5, AXIS, counts, null).gaps().stream()
                .map(FaultsTest::words)
                .toList();
    }

    private static String words(Gap gap) {
        return gap.zone() + " " + gap.origin() + " " + gap.destination() + " " + AXIS.slotOf(gap.start()) + "-"
                + (AXIS.slotOf(gap.end() - 1) + 1);
    }

    private static Coverage searched(int zones, TimeAxis axis, Tensors.Cells counts, Activity activity) {
        try (Workers workers = Tensors.workers(2)) {
            return Tensors.declared(zones, axis, counts).searched(activity, false, Geography.unknown(zones), workers);
        }
    }

    private static Coverage scaled(Tensors.Cells factor) {
        return searched(5, AXIS, Tensors.poisson((i, j, k) -> CITY.at(i, j, k) * factor.at(i, j, k)), null);
    }

    @ParameterizedTest
    @CsvSource({"0.75, 48, UNCERTAIN", "0.3, 144, UNCERTAIN", "1.5, 24, SURPLUS", "3, 12, SURPLUS"})
    void aZonesFaultOfAnyDepthAndLengthIsToldAndLeft(double ratio, int hours, Closure.Reason reason) {
        Coverage found = scaled((i, j, k) -> (i == 2 || j == 2) && k >= 200 && k < 200 + hours ? ratio : 1);

        assertThat(found.gaps()).isEmpty();
        assertThat(found.closures()).singleElement().satisfies(closure -> {
            assertThat(closure.reason()).isEqualTo(reason);
            assertThat(closure.span().zone()).isEqualTo(2);
            assertThat(closure.span().kept()).isCloseTo(ratio, withinPercentage(10));
            assertThat(AXIS.slotOf(closure.span().start())).isCloseTo(200, within(8));
            assertThat(AXIS.slotOf(closure.span().end())).isCloseTo(200 + hours, within(8));
        });
    }

    @Test
    void aBusyPairIsAPlaceOfItsOwn() {
        Coverage found = scaled((i, j, k) -> i == 3 && j == 1 && k / 24 == 8 ? 0 : 1);

        assertThat(found.gaps()).isEmpty();
        assertThat(found.closures())
                .extracting(closure -> words(closure.span()))
                .containsExactly("-1 3 1 192-216");
    }

    @Test
    void aFaultOfTheLastDayIsAnAlarmThoughNothingFollowsIt() {
        assertThat(scaled((i, j, k) -> k >= 20 * 24 + 12 ? 0 : 1).closures())
                .singleElement()
                .matches(closure -> closure.alarm() && closure.reason() == Closure.Reason.NO_DATA);
        assertThat(scaled((i, j, k) -> k / 24 == 20 ? 0.1 : 1).closures())
                .singleElement()
                .matches(closure -> closure.alarm() && closure.reason() == Closure.Reason.NETWORK_DIP);
        assertThat(scaled((i, j, k) -> k / 24 == 20 && k % 24 > 9 && k % 24 < 20 ? 0.4 : 1)
                        .closures())
                .as("an afternoon's rain")
                .noneMatch(Closure::alarm);
    }

    /** Zones 5 to 24 have three departures a day, among themselves. */
    @Test
    void quietZonesThatFailTogetherAreFoundAsOne() {
        Tensors.Cells means =
                (i, j, k) -> i < 5 && j < 5 ? CITY.at(i, j, k) : i < 5 || j < 5 || k / 48 == 5 ? 0 : 3.0 / 24 / 20;
        List<Gap> gaps = searched(25, AXIS, Tensors.poisson(means), null).gaps();

        assertThat(gaps)
                .extracting(Gap::zone)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(5, 25).boxed().toList());
        assertThat(gaps).extracting(Gap::incident).containsOnly(gaps.get(0).incident());
        assertThat(AXIS.slotOf(gaps.get(0).start())).isBetween(236, 240);
    }

    @Test
    void aDipAtATimeWhenAllZonesAreUnusualIsNotFilled() {
        double[] holiday = {0.9, 0.6, 0.15, 0.45, 0.3};

        assertThat(scaled((i, j, k) -> k >= 216 && k < 288 ? holiday[i] * holiday[j] : 1)
                        .gaps())
                .isEmpty();
    }

    @Test
    void aPlaceThatIsNotThereHasNothingAtStake() {
        assertThat(scaled((i, j, k) -> k % 24 < 5 || ((i == 0 || j == 0) && k < 100) || ((i == 4 || j == 4) && k >= 300)
                                ? 0
                                : 1)
                        .closures())
                .allMatch(closure -> closure.span().expected() == 0 && !closure.alarm())
                .extracting(Closure::reason)
                .containsOnly(Closure.Reason.RECURRING, Closure.Reason.NOT_YET_OPEN, Closure.Reason.NOT_REOPENED);
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedFinderGivesTheSameGaps() {
        GapFinder finder = new GapFinder(
                Tensors.of(
                        5,
                        AXIS,
                        Tensors.poisson((i, j, k) ->
                                k / 6 == 18 || ((i == 2 || j == 2) && k / 24 == 9) ? 0 : CITY.at(i, j, k))),
                false);

        assertThat(finder.network(null)).extracting(FaultsTest::words).containsExactly("-1 -1 -1 108-114");
        try (Workers workers = Tensors.workers(1)) {
            assertThat(finder.zones(workers)).extracting(FaultsTest::words).containsExactly("2 -1 -1 216-240");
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
        return searched(2, axis, (i, j, k) -> 1500, activity).gaps().stream()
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

        List<Gap> gaps = searched(2, AXIS, (i, j, k) -> 150, activity).gaps();

        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(List.of(gap.start(), gap.end())).containsExactly(from, to);
            assertThat(gap.expected()).isCloseTo(23 * 10, withinPercentage(1));
        });
    }
}
