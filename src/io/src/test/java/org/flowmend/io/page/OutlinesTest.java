package org.flowmend.io.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.flowmend.geo.zones.Zones;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class OutlinesTest {
    @Test
    void holesStayAndAPointHasNoOutline() throws ParseException {
        Zones zones = Zones.of(Map.of(
                "a", new WKTReader().read("POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 2.00000001 1, 1 2, 1 1))"),
                "b", new WKTReader().read("POINT (20 20)")));

        List<List<double[][][]>> outlines = Outlines.of(zones, 100);

        assertThat(outlines.get(0).get(0)[1]).isDeepEqualTo(new double[][] {{1, 1}, {2, 1}, {1, 2}, {1, 1}});
        assertThat(outlines.get(1)).isEmpty();
    }

    @Test
    void onlyTooManyPointsAreThinned() throws ParseException {
        Geometry disc = new WKTReader().read("POINT (10 60)").buffer(1, 500);
        Zones zones = Zones.of(Map.of("a", disc));

        assertThat(Outlines.of(zones, 3000).get(0).get(0)[0].length).isEqualTo(2001);
        assertThat(Outlines.of(zones, 100).get(0).get(0)[0].length).isBetween(50, 100);
    }
}
