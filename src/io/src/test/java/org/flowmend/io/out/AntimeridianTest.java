package org.flowmend.io.out;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

class AntimeridianTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LINESTRING (179 -16, -179 -18)|MULTILINESTRING ((179 -16, 180 -17), (-180 -17, -179 -18))",
                "LINESTRING (-179 -18, 179 -16)|MULTILINESTRING ((-179 -18, -180 -17), (180 -17, 179 -16))",
                "LINESTRING (179 -16, 181 -18)|MULTILINESTRING ((179 -16, 180 -17), (-180 -17, -179 -18))",
                "LINESTRING (-80 0, 90 1)|LINESTRING (-80 0, 90 1)",
                "POINT (181 5)|POINT (-179 5)"
            })
    void linesAreCutAndKeepTheirDirection(String shape, String cut) throws Exception {
        assertThat(Antimeridian.cut(new WKTReader().read(shape)).toText()).isEqualTo(cut);
    }

    @Test
    void polygonsKeepTheirArea() throws Exception {
        Geometry cut = Antimeridian.cut(new WKTReader().read("POLYGON ((179 0, 182 0, 182 1, 179 1, 179 0))"));

        assertThat(cut.getArea()).isEqualTo(3);
        assertThat(cut.getEnvelopeInternal().getMaxX()).isEqualTo(180);
    }
}
