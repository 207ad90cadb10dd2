package org.flowmend.io.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.flowmend.core.gaps.Cause;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.RowSum;
import org.flowmend.geo.pipeline.Status;
import org.junit.jupiter.api.Test;

/** The page runs the same vectors. Their intervals are SciPy's quantiles of the gamma distribution. */
class SumVectorsTest {
    private static FlowRow row(JsonNode row) {
        ToDoubleFunction<String> number = field -> row.get(field).asDouble(Double.NaN);
        Cause cause = Stream.of(Cause.values())
                .filter(each -> each.word().equals(row.get("cause").asText()))
                .findFirst()
                .orElseThrow();
        return new FlowRow(
                0,
                0,
                0,
                number.applyAsDouble("flow"),
                number.applyAsDouble("observed"),
                Option.parseChoice(row.get("status").asText(), Status.class),
                number.applyAsDouble("low"),
                number.applyAsDouble("high"),
                cause,
                number.applyAsDouble("own"),
                number.applyAsDouble("shared"));
    }

    @Test
    void eachSumIsAsWorkedOut() throws IOException {
        JsonNode vectors = new ObjectMapper().readTree(getClass().getResourceAsStream("/sums.json"));
        assertThat(vectors).isNotEmpty().allSatisfy(vector -> {
            RowSum sum = vector.get("rows")
                    .valueStream()
                    .map(row -> RowSum.of(row(row), 0))
                    .reduce(RowSum::plus)
                    .orElseThrow();
            assertThat(sum.row(0, 0, 0, value -> value))
                    .as(vector.get("name").asText())
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) < 0.02, Double.class)
                    .isEqualTo(row(vector.get("sum")));
        });
    }
}
