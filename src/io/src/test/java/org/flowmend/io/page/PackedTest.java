package org.flowmend.io.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.flowmend.geo.table.Packed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackedTest {
    @ParameterizedTest
    @CsvSource({
        "0, 00",
        "31, 7c",
        "32, 8001",
        "0.0003, 0d",
        "0.00000002, 0a",
        "NaN, 03",
        "0.3333333333333333, 073fd5555555555555",
        "-2, 07c000000000000000",
        "9007199254740992, 074340000000000000"
    })
    void aNumberTakesTheShortestFormThatIsExact(double value, String bytes) {
        assertThat(HexFormat.of().formatHex(new Packed().add(value).bytes())).isEqualTo(bytes);
    }
}
