package org.flowmend.wps;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.process.Processors;

/** Calls processes through GeoTools' own registry, on small made-up tables. */
final class Calls {
    static final SimpleFeatureCollection ZONES = table("id,lon,lat", "home,10.72,59.93", "work,10.75,59.91");
    static final SimpleFeatureCollection POIS = table(
            "category,lon,lat",
            "cafe,10.741,59.911",
            "cafe,10.742,59.912",
            "school,10.743,59.912",
            "bus_stop,10.742,59.913",
            "bank,10.761,59.911");

    private Calls() {}

    /** The inputs are names and values in turn. */
    static Map<String, Object> call(String process, Object... inputs) {
        return call(null, process, inputs);
    }

    static Map<String, Object> call(ProgressListener listener, String process, Object... inputs) {
        Map<String, Object> byName = new HashMap<>();
        for (int i = 0; i < inputs.length; i += 2) {
            byName.put((String) inputs[i], inputs[i + 1]);
        }
        return Processors.createProcess(new NameImpl("flowmend", process)).execute(byName, listener);
    }

    static List<SimpleFeature> rows(Map<String, Object> outputs, String output) {
        return DataUtilities.list((SimpleFeatureCollection) outputs.get(output));
    }

    static List<Object> column(Map<String, Object> outputs, String output, String field) {
        return rows(outputs, output).stream()
                .map(row -> row.getAttribute(field))
                .toList();
    }

    static SimpleFeatureCollection table(String header, String... lines) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("table");
        List.of(header.split(",", -1)).forEach(name -> type.add(name, String.class));
        ListFeatureCollection table = new ListFeatureCollection(type.buildFeatureType());
        for (String line : lines) {
            table.add(SimpleFeatureBuilder.build(table.getSchema(), (Object[]) line.split(",", -1), null));
        }
        return table;
    }

    /**
     * Twelve days from 4 March 2024 in slots of six hours: 4, 60, 24 and 12 go to work each day, and half as many go
     * home. Slots {@code from} to {@code to - 1} have {@code instead} as their count.
     */
    static SimpleFeatureCollection commute(int from, int to, String instead) {
        int[] day = {4, 60, 24, 12};
        List<String> lines = new ArrayList<>();
        for (int slot = 0; slot < 48; slot++) {
            Instant time = Instant.parse("2024-03-04T00:00:00Z").plus(Duration.ofHours(6L * slot));
            boolean changed = slot >= from && slot < to;
            lines.add("home,work," + time + "," + (changed ? instead : day[slot % 4]));
            lines.add("work,home," + time + "," + (changed ? instead : day[slot % 4] / 2));
        }
        return table("origin,destination,time,count", lines.toArray(String[]::new));
    }

    /** The morning of the sixth day is missing. */
    static SimpleFeatureCollection commute() {
        return commute(21, 22, "NA");
    }
}
