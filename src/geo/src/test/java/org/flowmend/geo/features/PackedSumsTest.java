package org.flowmend.geo.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.pipeline.Status;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;

class PackedSumsTest {
    private static final double NONE = Double.NaN;
    private static final long HOUR = 3_600_000;
    private static final Place A = new Place("a", new Coordinate(0.1, 0.5));
    private static final Place B = new Place("b", new Coordinate(0.9, 0.5));

    private final Workers workers = new Workers(1, Progress.NONE);
    private final Map<Integer, byte[]> parts = new HashMap<>();
    private int partsRead;

    @AfterEach
    void stop() {
        workers.close();
    }

    private static Screen screen(double west) {
        return new Screen(new ReferencedEnvelope(west, west + 1, 0, 1, Projection.lonLat()), 1000, 1000);
    }

    private static Flow row(int hour, double flow, double observed, Status status) {
        boolean estimate = status != Status.OBSERVED && status != Status.MISSING;
        return new Flow(
                A,
                B,
                hour * HOUR,
                (hour + 1) * HOUR,
                flow,
                observed,
                status,
                estimate ? flow - 1 : NONE,
                estimate ? flow + 2 : NONE);
    }

    private PackedSums pack(int hours, List<Flow> rows) throws IOException {
        List<Field<Flow>> fields = Flow.FIELDS.stream()
                .filter(field -> field.type() != Field.Type.TIME)
                .toList();
        SumPacker packer = new SumPacker(fields.stream().map(Field::name).toList(), parts::put);
        int next = 0;
        for (int hour = 0; hour < hours; hour++) {
            packer.slot(Instant.ofEpochMilli(hour * HOUR), Instant.ofEpochMilli((hour + 1) * HOUR - 1));
            while (next < rows.size() && rows.get(next).start() == hour * HOUR) {
                Flow row = rows.get(next++);
                packer.add(
                        row.line(),
                        fields.stream().map(field -> field.value().apply(row)).toList());
            }
        }
        packer.finish(Map.of("a", "Aker <brygge>"), ZoneId.of("Europe/Oslo"));
        return PackedSums.open(part -> {
                    partsRead++;
                    return Optional.ofNullable(parts.get(part));
                })
                .orElseThrow();
    }

    private FlowMap hours(PackedSums sums, int from, int to) {
        return sums.map(
                        (first, last) -> first >= from * HOUR && last < to * HOUR,
                        (origin, destination) -> true,
                        workers)
                .orElseThrow();
    }

    private static List<SimpleFeature> drawn(FlowMap map) {
        return DataUtilities.list(map.drawn(10, 0, screen(0), true).features());
    }

    @Test
    void anyRangeOfAYearIsTheSumOfItsRowsAndNeedsFewParts() throws IOException {
        Random random = new Random(1);
        List<Flow> rows = new ArrayList<>();
        for (int hour = 0; hour < 8760; hour++) {
            int count = 1 + random.nextInt(9);
            rows.add(
                    random.nextInt(20) == 0
                            ? row(hour, count + 1.25, count, Status.PARTIAL)
                            : row(hour, count, count, Status.OBSERVED));
        }
        PackedSums sums = pack(8760, rows);
        for (int trial = 0; trial < 100; trial++) {
            int from = trial == 0 ? 0 : random.nextInt(8760);
            int to = trial < 10 ? 8760 : from + 1 + random.nextInt(8760 - from);
            partsRead = 0;
            SimpleFeature sum = drawn(hours(sums, from, to)).get(0);
            List<Flow> chosen = rows.subList(from, to);
            assertThat((Double) sum.getAttribute("flow"))
                    .isCloseTo(chosen.stream().mapToDouble(Flow::flow).sum(), within(1e-6));
            assertThat(sum.getAttribute("observed"))
                    .isEqualTo(chosen.stream().mapToDouble(Flow::observed).sum());
            assertThat(partsRead).isLessThan(100);
        }
    }

    @Test
    void aSumSaysInWordsAndLocalTimeHowMuchOfItIsEstimated() throws IOException {
        PackedSums sums = pack(
                48,
                List.of(
                        row(7, 1497, 1497, Status.OBSERVED),
                        row(8, 3, NONE, Status.IMPUTED),
                        row(9, 2, 2, Status.OBSERVED)));

        List<SimpleFeature> morning = drawn(hours(sums, 7, 9));
        assertThat(morning.get(0).getAttribute("places")).isEqualTo("Aker <brygge> → b");
        assertThat(morning.get(0).getAttribute("amount")).isEqualTo("About 1,500 trips");
        assertThat((Double) morning.get(0).getAttribute("estimated")).isCloseTo(0.002, within(1e-9));
        assertThat(morning.get(0).getAttribute("label")).isEqualTo("1500");
        assertThat(morning.get(1).getAttribute("caption"))
                .isEqualTo("Thu 1 Jan 1970, 08:00 to 10:00 (Europe/Oslo)\nWidest arrow: 1,500 trips in this period");

        assertThat(drawn(hours(sums, 8, 10)).get(0).getAttribute("label")).isEqualTo("≈5");
        assertThat((String) drawn(hours(sums, 8, 10)).get(0).getAttribute("basis"))
                .startsWith("60% is estimated, because of a gap in the data. Counted: 2.");
        assertThat(drawn(hours(sums, 8, 9)).get(0).getAttribute("basis"))
                .isEqualTo("Estimated, because of a gap in the data. 90% interval: 2 to 5.");
    }

    @Test
    void aGapThatWasLeftUnfilledCountsByItsShareOfTheTime() throws IOException {
        PackedSums sums = pack(48, List.of(row(7, 9, 9, Status.OBSERVED), row(8, NONE, 1, Status.MISSING)));
        SimpleFeature sum = drawn(hours(sums, 0, 20)).get(0);
        assertThat(sum.getAttribute("flow")).isNull();
        assertThat(sum.getAttribute("amount")).isEqualTo("At least 10 trips");
        assertThat(sum.getAttribute("estimated")).isEqualTo(0.05);
    }

    @Test
    void sumsThatWereReplacedMeanwhileAreNotMixedWithTheOldDirectory() throws IOException {
        List<Flow> rows = List.of(row(0, 1, 1, Status.OBSERVED));
        PackedSums old = pack(2, rows);
        assertThat(old.reaches(screen(0))).isTrue();
        assertThat(old.reaches(screen(5))).isFalse();
        pack(2, rows);
        assertThat(old.map((first, last) -> true, (origin, destination) -> true, workers))
                .isEmpty();
    }
}
