package org.flowmend.geo.features;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.flowmend.geo.features.internal.geometry.Projection;
import org.flowmend.geo.features.internal.words.UtcTimestamp;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes what {@link PackedSums} reads. It takes the rows of flows or of zone totals slot by slot.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class SumPacker {
    /** Where the parts go. */
    @FunctionalInterface
    public interface Sink {
        void put(int part, byte[] bytes) throws IOException;
    }

    private record Pair(Place origin, Place destination) {}

    private final long stamp = UUID.randomUUID().getLeastSignificantBits();
    private final Sink sink;
    private final SimpleFeature row;
    private final FeatureRows reader;
    private final List<Long> bounds = new ArrayList<>();
    private final Map<String, Map<String, Integer>> numbers = new HashMap<>();
    private final List<Pair> pairs = new ArrayList<>();

    /** The block that is open at each level, by the number of the pair. A zone's total is under its pair with itself. */
    private final List<Map<Integer, FlowSum>> flows = new ArrayList<>();

    private final List<Map<Integer, ZoneTotal>> totals = new ArrayList<>();

    /** {@code fields} are those of the layer, without its geometry and its times. */
    public SumPacker(List<String> fields, Sink sink) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("rows");
        fields.forEach(field -> builder.add(field, Object.class));
        builder.add("time", Object.class);
        builder.add("time_last", Object.class);
        builder.add(Layer.GEOMETRY, Geometry.class, Projection.lonLat());
        SimpleFeatureType type = builder.buildFeatureType();
        this.sink = sink;
        this.row = SimpleFeatureBuilder.template(type, "a row");
        this.reader = new FeatureRows(type);
        for (int level = 0; level < PackedSums.LEVELS; level++) {
            flows.add(new HashMap<>());
            totals.add(new HashMap<>());
        }
    }

    /** Begins the next slot, which starts where the last one ended. */
    public void slot(Instant first, Instant last) throws IOException {
        if (bounds.isEmpty()) {
            bounds.add(first.toEpochMilli());
        } else {
            closeBlocks(false);
        }
        bounds.add(last.toEpochMilli() + 1);
        row.setAttribute("time", new UtcTimestamp(first));
        row.setAttribute("time_last", new UtcTimestamp(last));
    }

    /** Adds a row to the slot, with a value for each of the fields. */
    public void add(@Nullable Geometry geometry, List<@Nullable Object> values) {
        for (int field = 0; field < values.size(); field++) {
            row.setAttribute(field, values.get(field));
        }
        row.setAttribute(Layer.GEOMETRY, geometry);
        if (reader.areZoneTotals()) {
            ZoneTotal total = reader.zoneTotal(row);
            totals.get(0).merge(number(total.zone(), total.zone()), total, ZoneTotal::plus);
        } else {
            Flow flow = reader.flow(row);
            flows.get(0).merge(number(flow.origin(), flow.destination()), FlowSum.of(flow), FlowSum::add);
        }
    }

    private int number(Place origin, Place destination) {
        return numbers.computeIfAbsent(origin.id(), id -> new HashMap<>()).computeIfAbsent(destination.id(), id -> {
            pairs.add(new Pair(origin, destination));
            return pairs.size() - 1;
        });
    }

    /** Writes the blocks that end with the latest slot, and hands their sums up a level. */
    private void closeBlocks(boolean all) throws IOException {
        int slots = bounds.size() - 1;
        for (int level = 0; level < PackedSums.LEVELS && (all || slots % PackedSums.length(level) == 0); level++) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream out = new DataOutputStream(bytes);
            boolean top = level == PackedSums.LEVELS - 1;
            out.writeLong(stamp);
            for (Map.Entry<Integer, FlowSum> sum : flows.get(level).entrySet()) {
                out.writeInt(sum.getKey());
                sum.getValue().sum().write(out);
                if (!top) {
                    flows.get(level + 1).merge(sum.getKey(), sum.getValue(), FlowSum::add);
                }
            }
            for (Map.Entry<Integer, ZoneTotal> sum : totals.get(level).entrySet()) {
                out.writeInt(sum.getKey());
                sum.getValue().departures().write(out);
                sum.getValue().arrivals().write(out);
                if (!top) {
                    totals.get(level + 1).merge(sum.getKey(), sum.getValue(), ZoneTotal::plus);
                }
            }
            flows.get(level).clear();
            totals.get(level).clear();
            sink.put(PackedSums.part(level, slots - 1), bytes.toByteArray());
        }
    }

    /** Ends the last slot, and writes the directory. {@code names} are those of the zones that have one, by id. */
    public void finish(Map<String, String> names, ZoneId clock) throws IOException {
        if (bounds.isEmpty()) {
            return;
        }
        closeBlocks(true);
        Map<Place, Integer> places = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            places.putIfAbsent(pair.origin(), places.size());
            places.putIfAbsent(pair.destination(), places.size());
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(PackedSums.VERSION);
        out.writeLong(stamp);
        out.writeBoolean(reader.areZoneTotals());
        text(out, clock.getId());
        out.writeInt(bounds.size());
        for (long bound : bounds) {
            out.writeLong(bound);
        }
        out.writeInt(places.size());
        for (Place place : places.keySet()) {
            Coordinate centre = place.centre();
            text(out, place.id());
            text(out, names.getOrDefault(place.id(), place.id()));
            out.writeDouble(centre == null ? Double.NaN : centre.x);
            out.writeDouble(centre == null ? Double.NaN : centre.y);
        }
        out.writeInt(2 * pairs.size());
        for (Pair pair : pairs) {
            out.writeInt(places.getOrDefault(pair.origin(), 0));
            out.writeInt(places.getOrDefault(pair.destination(), 0));
        }
        sink.put(PackedSums.DIRECTORY, bytes.toByteArray());
    }

    private static void text(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
