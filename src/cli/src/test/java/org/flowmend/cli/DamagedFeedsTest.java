package org.flowmend.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.io.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Feeds that are thinned, half-known, suppressed or sampled, against the counts that they were made from. */
class DamagedFeedsTest {
    @TempDir
    Path folder;

    private static void keepsItsOrder(Town.Mended mended) {
        assertThat(mended.all().filter(row -> row.status() != Status.OBSERVED))
                .isNotEmpty()
                .allMatch(row -> !(row.observed() > row.low())
                        && 0 <= row.low()
                        && row.low() <= row.flow()
                        && row.flow() <= row.high());
        assertThat(mended.all()).allMatch(row -> (row.cause() == Cause.NONE) == (row.status() == Status.OBSERVED));
    }

    private static Set<String> kinds(Town.Mended mended) {
        return mended.all()
                .filter(row -> row.cause() != Cause.NONE)
                .map(row -> row.status().word() + " " + row.cause().word())
                .collect(Collectors.toSet());
    }

    private static Town.Feed thinning(Town town) {
        return (i, j, k, count) -> (i == 3 || j == 3) && k / 48 == 4 ? town.thinned(count, 0.3) : count;
    }

    @Test
    void aThinnedZoneIsFoundAndToppedUp() throws IOException {
        Town town = new Town(folder, 1);

        Town.Mended mended = town.mend(thinning(town));

        keepsItsOrder(mended);
        assertThat(kinds(mended)).containsExactly("suspected thinned");
        assertThat(mended.gaps())
                .singleElement()
                .satisfies(gap -> assertThat(gap.kept()).isCloseTo(0.3, within(0.03)));
        assertThat(mended.totals().departures(3, 192, 240).flow())
                .isCloseTo(town.total(3, true, 192, 240), withinPercentage(5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.3", "?"})
    void aThinnedSpanCanBeDeclared(String kept) throws IOException {
        Town town =
                new Town(folder, 1).with(Job.Input.GAPS, "zone,start,end,kept\nz3," + Town.days(8, 10) + "," + kept);

        Town.Mended mended = town.mend(thinning(town));

        assertThat(kinds(mended)).containsExactly("partial thinned");
        assertThat(mended.gaps())
                .singleElement()
                .satisfies(gap -> assertThat(gap.kept()).isCloseTo(0.3, within(0.03)));
        assertThat(town.coverage(mended, 5)).isBetween(0.85, 0.96);
    }

    private static Town.Mended halfKnown(Town town) throws IOException {
        List<String> lost = new ArrayList<>();
        return town.mend(
                (i, j, k, count) -> {
                    int placed = town.thinned(count, 0.6);
                    lost.add("z" + i + ",," + Town.time(k) + "," + (count - placed));
                    return placed;
                },
                lost);
    }

    @Test
    void halfKnownTripsKeepTheirOriginsTotalInEachSlot() throws IOException {
        Town town = new Town(folder, 1);

        Town.Mended mended = halfKnown(town);

        keepsItsOrder(mended);
        assertThat(kinds(mended)).containsExactly("partial half-known");
        for (int k = 0; k < Town.HOURS; k++) {
            SumInterval sum = mended.totals().departures(k % Town.ZONES, k, k + 1);
            assertThat(List.of(sum.low(), sum.high()))
                    .allSatisfy(end -> assertThat(end).isCloseTo(sum.flow(), within(1e-3)));
            assertThat(sum.flow()).isCloseTo(town.total(k % Town.ZONES, true, k, k + 1), within(1e-3));
        }
        assertThat(town.coverage(mended, 5)).isBetween(0.85, 0.96);
        assertThat(town.dayCoverage(mended)).isBetween(0.85, 0.97);
    }

    @Test
    void halfKnownTripsCanBeDropped() throws IOException {
        Town town = new Town(folder, 1).option("half-known", "drop");

        Town.Mended mended = halfKnown(town);

        assertThat(kinds(mended)).isEmpty();
        assertThat(mended.flow()).isCloseTo(0.6 * town.total(), withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void withheldCountsStayBelowTheirBound(boolean marked) throws IOException {
        Town town = marked ? new Town(folder, 1) : new Town(folder, 1).option("suppressed-below", "5");

        Town.Mended mended = town.mend((i, j, k, count) -> count >= 5 ? count : marked ? "<5" : null);

        keepsItsOrder(mended);
        assertThat(kinds(mended)).containsExactly("imputed suppressed");
        List<FlowRow> withheld =
                mended.all().filter(row -> row.cause() == Cause.SUPPRESSED).toList();
        assertThat(withheld).allMatch(row -> row.high() < 5 && Double.isNaN(row.observed()));
        assertThat(withheld.stream().mapToDouble(FlowRow::flow).sum())
                .isCloseTo(
                        withheld.stream()
                                .mapToDouble(row -> town.truth[row.origin()][row.destination()][row.slot()])
                                .sum(),
                        withinPercentage(6));
    }

    @Test
    void aMarkHoldsATripWhereZerosAreShown() throws IOException {
        Town town = new Town(folder, 1, (i, j, k) -> 0.1);

        Town.Mended mended = town.mend((i, j, k, count) -> count == 0 ? null : count < 5 ? "<5" : count);

        assertThat(mended.all())
                .allMatch(row -> town.truth[row.origin()][row.destination()][row.slot()] > 0 && !(row.low() < 1));
        assertThat(mended.flow()).isCloseTo(town.total(), withinPercentage(5));
    }

    private static String dailyTotals(Town town, double departures) {
        StringBuilder totals = new StringBuilder("zone,start,end,departures,arrivals\n");
        for (int zone = 0; zone < Town.ZONES; zone++) {
            for (int day = 0; day < 21; day++) {
                totals.append("z" + zone + "," + Town.days(day, day + 1) + ","
                        + departures * town.total(zone, true, 24 * day, 24 * day + 24) + ","
                        + town.total(zone, false, 24 * day, 24 * day + 24) + "\n");
            }
        }
        return totals.toString();
    }

    @Test
    void aBiasedSampleMeetsItsControlTotals() throws IOException {
        Town town = new Town(folder, 1);

        Town.Mended mended = town.with(Job.Input.CONTROL_TOTALS, dailyTotals(town, 1))
                .mend((i, j, k, count) -> town.thinned(count, (0.3 + 0.1 * i) * (0.8 - 0.1 * j)));

        keepsItsOrder(mended);
        assertThat(kinds(mended)).containsExactly("partial control-total");
        for (int k = 0; k < Town.HOURS; k += 24) {
            assertThat(mended.totals().departures(2, k, k + 24).low())
                    .isCloseTo(town.total(2, true, k, k + 24), within(0.1));
            assertThat(mended.totals().arrivals(4, k, k + 24).high())
                    .isCloseTo(town.total(4, false, k, k + 24), within(0.1));
        }
        assertThat(town.coverage(mended, 5)).isBetween(0.85, 0.96);
        assertThat(mended.summary()).doesNotContain("contradict");
    }

    @Test
    void totalsThatContradictEachOtherGetAnAnswerBetweenThemAndAWarning() throws IOException {
        Town town = new Town(folder, 1);

        Town.Mended mended = town.with(Job.Input.CONTROL_TOTALS, dailyTotals(town, 1.25))
                .mend((i, j, k, count) -> town.thinned(count, 0.5));

        assertThat(mended.flow() / town.total()).isStrictlyBetween(1.05, 1.2);
        Matcher size = Pattern.compile("contradict.* by ([\\d,.]+) in all").matcher(mended.summary());
        assertThat(size.find()).as(mended.summary()).isTrue();
        assertThat(Double.valueOf(size.group(1).replace(",", ""))).isCloseTo(0.25 * town.total(), withinPercentage(2));
    }

    @Test
    void theKindsCanOccurTogether() throws IOException {
        Town town = new Town(folder, 1)
                .with(
                        Job.Input.GAPS,
                        "zone,start,end,kept\nz3," + Town.days(8, 10) + ",0.3\nz1," + Town.days(15, 16) + ",");
        town.with(
                Job.Input.CONTROL_TOTALS,
                "zone,start,end,departures,arrivals\nz1," + Town.days(15, 16) + "," + town.total(1, true, 360, 384)
                        + ",");
        List<String> lost = new ArrayList<>();

        Town.Mended mended = town.mend(
                (i, j, k, count) -> {
                    int recorded = (int) thinning(town).at(i, j, k, count);
                    int placed = i == 5 ? town.thinned(recorded, 0.7) : recorded;
                    if ((i == 1 || j == 1) && k / 24 == 15) {
                        return null;
                    }
                    lost.add("z" + i + ",," + Town.time(k) + "," + (recorded - placed));
                    return placed < 3 ? "<3" : placed;
                },
                lost);

        keepsItsOrder(mended);
        assertThat(kinds(mended))
                .contains("imputed gap", "partial thinned", "partial half-known", "imputed suppressed");
        assertThat(mended.flow()).isCloseTo(town.total(), withinPercentage(0.5));
        assertThat(mended.totals().departures(1, 360, 384).flow())
                .isCloseTo(town.total(1, true, 360, 384), within(0.1));
    }

    /** Each zone has good and bad days, which no other zone shows. */
    @Test
    void theIntervalOfADayAllowsForErrorsThatMoveTogether() throws IOException {
        Random random = new Random(2);
        double[] moods = DoubleStream.generate(() -> Math.exp(0.15 * random.nextGaussian()))
                .limit(21 * Town.ZONES)
                .toArray();
        Town town = new Town(folder, 1, (i, j, k) -> moods[k / 24 * Town.ZONES + i] * moods[k / 24 * Town.ZONES + j]);
        StringBuilder gaps = new StringBuilder("zone,start,end\n");
        IntStream.range(0, 21)
                .forEach(day -> gaps.append("z" + day % Town.ZONES + "," + Town.days(day, day + 1) + "\n"));

        Town.Mended mended = town.with(Job.Input.GAPS, gaps.toString())
                .mend((i, j, k, count) -> i == k / 24 % Town.ZONES || j == k / 24 % Town.ZONES ? null : count);

        assertThat(town.dayCoverage(mended)).isBetween(0.85, 0.96);
    }

    @Test
    void evaluateSimulatesEachKind() throws IOException {
        Town town = new Town(folder, 1);
        List<String> lines = new ArrayList<>(List.of("origin,destination,time,count"));
        for (int cell = 0; cell < 36 * Town.HOURS; cell++) {
            lines.add("z" + cell % 6 + ",z" + cell / 6 % 6 + "," + Town.time(Math.floorDiv(cell, 36)) + ","
                    + town.truth[cell % 6][cell / 6 % 6][cell / 36]);
        }

        Run run = Run.succeeding(
                "evaluate",
                Files.write(folder.resolve("counts.csv"), lines),
                "--hide thinned,half-known,suppressed,sampled --rates 30 --methods auto,cp --ranks 2 --out",
                folder.resolve("out"));

        // Poisson counts of about 8 cannot be had to better than 0.08; knowing a part of them must do better than that.
        assertThat(Run.csv(folder.resolve("out/evaluation.csv")))
                .filteredOn(row -> row.get("method").equals("auto"))
                .hasSize(4)
                .allSatisfy(row -> {
                    assertThat(Double.valueOf(row.get("re")))
                            .isLessThan(row.get("hide").equals("suppressed") ? 0.15 : 0.07);
                    assertThat(Double.valueOf(row.get("coverage"))).isBetween(0.85, 0.98);
                });
        assertThat(run.out()).contains("cannot fit bounds");
    }
}
