package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.io.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** True zeros stay zeros. */
class ClosuresTest {
    @TempDir
    Path folder;

    private static boolean touches(int zone, int origin, int destination) {
        return origin == zone || destination == zone;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aFeedWithoutDamageComesBackAsItWentIn(long seed) throws IOException {
        Town town = new Town(folder, seed);

        Town.Mended mended = town.mend();

        assertThat(mended.all())
                .allMatch(row -> row.status() == Status.OBSERVED
                        && row.flow() == town.truth[row.origin()][row.destination()][row.slot()]);
        assertThat(mended.flow()).isEqualTo(town.total());
        assertThat(mended.closures()).isEmpty();
    }

    /** The zone is shut on the days that the pattern marks. */
    @ParameterizedTest
    @CsvSource({
        "xxxxx................, NOT_YET_OPEN",
        "..................xxx, NOT_REOPENED",
        "......xxxxxxxx......., LONG_CLOSURE",
        "....xx.....xx.....xx., RECURRING"
    })
    void aZonesLifeIsNoOutage(String pattern, Closure.Reason reason) throws IOException {
        Town town = new Town(folder, 1, (i, j, k) -> touches(3, i, j) && pattern.charAt(k / 24) == 'x' ? 0 : 1);

        Town.Mended mended = town.mend();

        assertThat(mended.flow()).isEqualTo(town.total());
        assertThat(mended.closures())
                .isNotEmpty()
                .allMatch(closure -> closure.reason() == reason
                        && closure.span().zone() == 3
                        && (closure.span().expected() > 1000)
                                == (pattern.contains(".xxxxxxxx.") || pattern.endsWith("x")));
    }

    @Test
    void aLastingFallAndADipOfTheNetworkAreReportedAndLeft() throws IOException {
        Town town = new Town(
                folder, 1, (i, j, k) -> (touches(3, i, j) && k >= 12 * 24 ? 0.3 : 1) * (k / 24 == 4 ? 0.4 : 1));

        Town.Mended mended = town.mend();

        assertThat(mended.flow()).isEqualTo(town.total());
        assertThat(mended.closures())
                .extracting(Closure::reason)
                .contains(Closure.Reason.NETWORK_DIP, Closure.Reason.LASTING_CHANGE);
    }

    @Test
    void aDeclaredGapBeforeAnOpeningIsNotFilled() throws IOException {
        Town town = new Town(folder, 1, (i, j, k) -> touches(3, i, j) && k < 8 * 24 ? 0 : 1);

        Town.Mended mended = town.with(Job.Input.GAPS, "zone,start,end\n," + Town.days(2, 3))
                .mend((i, j, k, count) -> k / 24 == 2 ? null : count);

        assertThat(mended.totals().departures(3, 48, 72).flow()).isZero();
        assertThat(mended.totals().departures(4, 48, 72).flow())
                .isCloseTo(town.total(4, true, 48, 72), withinPercentage(10));
    }

    @Test
    void aDeclaredClosureWinsOverADeclaredGap() throws IOException {
        Town town = new Town(folder, 1)
                .with(Job.Input.GAPS, "zone,start,end\nz3," + Town.days(5, 8))
                .with(Job.Input.CLOSURES, "zone,start,end\nz3," + Town.days(6, 7));

        Town.Mended mended = town.mend((i, j, k, count) -> touches(3, i, j) && k >= 120 && k < 192 ? null : count);

        assertThat(mended.totals().departures(3, 144, 168).high()).isZero();
        assertThat(mended.totals().departures(3, 168, 192).flow())
                .isCloseTo(town.total(3, true, 168, 192), withinPercentage(10));
    }

    @Test
    void aGapsExpectedFlowIsWhatWasFilledAndMuchOfItIsWarnedOf() throws IOException {
        Town.Mended mended = new Town(folder, 1).mend((i, j, k, count) -> k / 48 == 4 ? null : count);

        assertThat(mended.gaps())
                .singleElement()
                .satisfies(gap -> assertThat(gap.expected())
                        .isCloseTo(
                                mended.all()
                                        .filter(row -> row.status() == Status.SUSPECTED)
                                        .mapToDouble(FlowRow::flow)
                                        .sum(),
                                within(0.1)));
        assertThat(mended.summary()).contains("Gaps that nobody declared add 10.");
    }

    @ParameterizedTest
    @ValueSource(doubles = {100.5, 107, 111.25})
    void splittingAGapChangesNothing(double cut) throws IOException {
        Town.Feed feed = (i, j, k, count) -> touches(2, i, j) && k >= 100 && k < 124 ? null : count;
        String whole = "zone,start,end\nz2," + Town.time(100) + "," + Town.time(124);
        String split = "zone,start,end\nz2," + Town.time(100) + "," + Town.time(cut) + "\nz2," + Town.time(cut) + ","
                + Town.time(124);

        assertThat(new Town(folder, 1)
                        .with(Job.Input.GAPS, split)
                        .mend(feed)
                        .all()
                        .toList())
                .isEqualTo(new Town(folder, 1)
                        .with(Job.Input.GAPS, whole)
                        .mend(feed)
                        .all()
                        .toList());
    }

    @Test
    void theFillFollowsAZoneThatGrows() throws IOException {
        Town town = new Town(folder, 1, (i, j, k) -> touches(3, i, j) ? 0.3 + k / 300.0 : 1)
                .with(Job.Input.GAPS, "zone,start,end\nz3," + Town.days(2, 3) + "\nz3," + Town.days(18, 19));

        Town.Mended mended =
                town.mend((i, j, k, count) -> touches(3, i, j) && (k / 24 == 2 || k / 24 == 18) ? null : count);

        for (int k : new int[] {2 * 24, 18 * 24}) {
            assertThat(mended.totals().departures(3, k, k + 24).flow())
                    .isCloseTo(town.total(3, true, k, k + 24), withinPercentage(12));
        }
    }

    @Test
    void roundedTimesAndANightlyClosureAcrossAClockChangeAreNoGaps() throws IOException {
        Random random = new Random(1);
        List<String> trips = new ArrayList<>(List.of("start_time,origin,destination"));
        ZonedDateTime start = ZonedDateTime.of(2021, 3, 20, 0, 0, 0, 0, ZoneId.of("Europe/Oslo"));
        for (int quarter = 0; quarter < 16 * 96; quarter++) {
            ZonedDateTime time = start.plusMinutes(15L * quarter);
            for (int n = time.getHour() == 4 ? 0 : 70 + random.nextInt(20); n > 0; n--) {
                trips.add(time.toInstant() + ",z" + random.nextInt(3) + ",z" + random.nextInt(3));
            }
        }

        Result found = new Job()
                .input(Job.Input.MOVEMENTS, Files.write(folder.resolve("trips.csv"), trips))
                .option("timezone", "Europe/Oslo")
                .run(Progress.NONE, Pipeline::findGaps);

        assertThat(found.gaps()).isEmpty();
        assertThat(found.closures()).hasSize(16).allMatch(closure -> closure.reason() == Closure.Reason.RECURRING);
    }
}
