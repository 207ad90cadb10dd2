package org.flowmend.io.out;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvTextTest {
    @Test
    void formulasStayTextAndOrdinaryIdsStayAsTheyAre() {
        assertThat(Stream.of("=1+1", "@SUM(A1)", "+A1", "-2+3", " =x", "0012", "-7", "-3_12", "Grünerløkka", "a,\"b\"")
                        .map(CsvText::text))
                .containsExactly(
                        "'=1+1",
                        "'@SUM(A1)",
                        "'+A1",
                        "'-2+3",
                        "' =x",
                        "0012",
                        "-7",
                        "-3_12",
                        "Grünerløkka",
                        "\"a,\"\"b\"\"\"");
    }

    @Test
    void numbersAreWrittenInFull() {
        assertThat(DoubleStream.of(3, 0.25, 1e-5, 1.5e10, Double.NaN).mapToObj(CsvText::number))
                .containsExactly("3", "0.25", "0.00001", "15000000000", "");
    }
}
