package org.flowmend.geo.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.internal.geometry.Geometries;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.pipeline.Status;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

class FlowMapTest {
    private static final double NONE = Double.NaN;
    private static final long HOUR = 3_600_000;
    private static final Place A = new Place("a", new Coordinate(0.1, 0.5));
    private static final Place B = new Place("b", new Coordinate(0.9, 0.5));
    private static final Place C = new Place("c", new Coordinate(0.5, 0.9));

    /** A pixel is a thousandth of a degree. */
    private static final Screen WHOLE = screen(0, 1, 0, 1);

    private static Screen screen(double west, double east, double south, double north) {
        return new Screen(
                new ReferencedEnvelope(west, east, south, north, Projection.lonLat()),
                (int) Math.round(1000 * (east - west)),
                (int) Math.round(1000 * (north - south)));
    }

    private static Flow counted(Place from, Place to, int hour, double count) {
        return new Flow(from, to, hour * HOUR, (hour + 1) * HOUR, count, count, Status.OBSERVED, NONE, NONE);
    }

    private static FlowMap map(Flow... rows) {
        try (Workers workers = new Workers(1, Progress.NONE)) {
            return new FlowMap(Flow.layer(List.of(rows)).features(), workers);
        }
    }

    private static List<SimpleFeature> list(Layer<?> layer) {
        return DataUtilities.list(layer.features());
    }

    private static Geometry shape(SimpleFeature feature) {
        return (Geometry) feature.getDefaultGeometry();
    }

    /** Where a vertical line cuts a shape. */
    private static Geometry cut(SimpleFeature feature, double x) {
        return shape(feature).intersection(Geometries.line(new Coordinate(x, 0), new Coordinate(x, 1)));
    }

    @Test
    void aSumWithAnEstimateInItIsNotAMeasurement() {
        // The variance is 4^2 * 4 + (1.5 * 4)^2 = 100. Wilson and Hilferty's points for a mean of 100 are 84.14 and
        // 117.00.
        Flow lost = new Flow(A, B, HOUR, 2 * HOUR, 40, NONE, Status.IMPUTED, 30, 50, Cause.GAP, 4, 1.5);
        Flow thin = new Flow(A, B, HOUR, 2 * HOUR, 20, 0, Status.SUSPECTED, 12, 30, Cause.THINNED, 4, 1.5);

        assertThat(map(counted(A, B, 0, 4), lost, thin, thin, thin, counted(B, A, 0, 5), counted(A, C, 0, 1))
                        .sums(2)
                        .rows())
                .map(Object.class::cast)
                .containsExactly(
                        new Flow(A, B, 0, 2 * HOUR, 104, 4, Status.PARTIAL, 88.1394, 120.9964, Cause.THINNED, 8, 6),
                        new Flow(B, A, 0, 2 * HOUR, 5, 5, Status.OBSERVED, NONE, NONE));
    }

    @Test
    void aSumWithAMissingCountInItHasNoFlow() {
        Flow missing = new Flow(A, B, HOUR, 2 * HOUR, NONE, NONE, Status.MISSING, NONE, NONE);

        assertThat(map(counted(A, B, 0, 4), missing).sums(1).rows())
                .map(Object.class::cast)
                .containsExactly(new Flow(A, B, 0, 2 * HOUR, NONE, 4, Status.MISSING, NONE, NONE));
    }

    @Test
    void theTwoDirectionsLieApartAndTheirWidthsFollowTheScale() {
        List<SimpleFeature> arrows =
                list(map(counted(A, B, 0, 20), counted(B, A, 0, 10)).drawn(9, 40, WHOLE));

        assertThat(arrows).extracting(arrow -> arrow.getAttribute("origin")).containsExactly("b", "a");
        assertThat(shape(arrows.get(0)).intersects(shape(arrows.get(1)))).isFalse();
        assertThat(cut(arrows.get(1), 0.5).getLength()).isCloseTo(0.007, within(1e-4));
        assertThat(cut(arrows.get(0), 0.5).getLength()).isCloseTo(0.0035, within(1e-4));
        assertThat(cut(arrows.get(1), 0.5).getCentroid().getY())
                .as("eastward keeps south")
                .isLessThan(0.5);
    }

    @Test
    void aFlowWithinAZoneIsACircleWithAnAreaInProportion() {
        List<SimpleFeature> circles =
                list(map(counted(A, A, 0, 8), counted(B, B, 0, 2)).drawn(9, 0, WHOLE));

        assertThat(shape(circles.get(0)).getArea() / shape(circles.get(1)).getArea())
                .isCloseTo(4, within(1e-6));
        assertThat(shape(circles.get(0)).getCentroid().getCoordinate().distance(A.centre()))
                .isLessThan(1e-9);
        assertThat(counted(A, A, 0, 8).line().isValid()).isTrue();
    }

    @Test
    void aTileThatHoldsNeitherEndGetsTheSameArrow() {
        FlowMap map = map(counted(A, B, 0, 5), counted(B, C, 0, 9));

        List<SimpleFeature> tile = list(map.drawn(9, 0, screen(0.3, 0.4, 0.4, 0.48)));

        assertThat(tile).hasSize(1);
        assertThat(shape(tile.get(0))
                        .equalsExact(shape(list(map.drawn(9, 0, WHOLE)).get(0)), 1e-9))
                .isTrue();
    }

    @Test
    void anEstimateIsLabelledAsOneAndASpeckIsLeftOut() {
        Flow estimate = new Flow(B, A, 0, HOUR, 60.4, NONE, Status.IMPUTED, 40, 80);

        List<SimpleFeature> drawn = list(map(counted(A, B, 0, 100), estimate, counted(A, C, 0, 10), counted(C, C, 0, 2))
                .drawn(9, 0, WHOLE));

        assertThat(drawn).extracting(symbol -> symbol.getAttribute("label")).containsExactly(null, "≈60", "100");
        assertThat(drawn).extracting(symbol -> symbol.getAttribute("opacity")).containsExactly(0.48, 1.0, 1.0);
    }

    @Test
    void shortArrowsCountForLess() {
        // The network is 0.8 wide, so an arrow of 0.12 counts in full and one of 0.07 for 7/12.
        Place near = new Place("near", new Coordinate(0.17, 0.5));
        FlowMap map = map(counted(A, near, 0, 9), counted(near, A, 0, 8), counted(A, B, 0, 7));

        assertThat(list(map.drawn(1, 0, WHOLE)))
                .extracting(arrow -> arrow.getAttribute("flow"))
                .containsExactly(8.0, 9.0);
    }

    @Test
    void zoomingInKeepsMoreFlows() {
        FlowMap map = map(counted(A, B, 0, 5), counted(B, A, 0, 4), counted(A, C, 0, 3));
        Screen close = new Screen(new ReferencedEnvelope(0, 1, 0, 1, Projection.lonLat()), 3200, 3200);

        assertThat(list(map.drawn(1, 0, WHOLE))).hasSize(1);
        assertThat(list(map.drawn(1, 0, close))).hasSize(2);
    }
}
