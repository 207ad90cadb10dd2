package org.flowmend.geo.features;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.urban.UrbanFeatures;
import org.flowmend.core.urban.UrbanSimilarity;
import org.flowmend.geo.zones.Zones;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;

/**
 * Zones' ids, and the urban features of each.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public record DescribedZones(List<String> ids, List<UrbanFeatures> urban) {
    public static DescribedZones of(Zones zones, List<UrbanFeatures> urban) {
        return new DescribedZones(
                IntStream.range(0, zones.size()).mapToObj(zones::id).toList(), urban);
    }

    /** From the features of a zones layer. */
    public static DescribedZones read(List<SimpleFeatureCollection> layers) {
        List<String> ids = new ArrayList<>();
        List<UrbanFeatures> urban = new ArrayList<>();
        for (SimpleFeatureCollection layer : layers) {
            try (SimpleFeatureIterator zones = layer.features()) {
                while (zones.hasNext()) {
                    SimpleFeature zone = zones.next();
                    ids.add(
                            zone.getAttribute("id") == null
                                    ? zone.getID()
                                    : zone.getAttribute("id").toString());
                    urban.add(new UrbanFeatures(
                            (long) number(zone, "pois"),
                            (int) number(zone, "richness"),
                            number(zone, "diversity"),
                            number(zone, "concentration"),
                            number(zone, "convenience")));
                }
            }
        }
        return new DescribedZones(ids, urban);
    }

    private static double number(SimpleFeature zone, String field) {
        double value = FeatureRows.number(zone, field);
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InputException("The zone " + zone.getID() + " has no " + field
                    + ". Give pois too, or the zones that UrbanFeatures made.");
        }
        return value;
    }

    /** The cosine matrix as a table with a row for each ordered pair of zones. A row is the pair's index. */
    public Layer<Integer> similarity() {
        UrbanSimilarity cosines = new UrbanSimilarity(urban);
        int size = ids.size();
        List<Field<Integer>> fields = List.of(
                Field.text("zone", pair -> ids.get(pair / size)),
                Field.text("other", pair -> ids.get(pair % size)),
                Field.number("similarity", pair -> cosines.between(pair / size, pair % size)));
        return new Layer<>(
                "similarity",
                null,
                pair -> null,
                fields,
                () -> IntStream.range(0, size * size).iterator());
    }
}
