package org.flowmend.io.in.internal.osm;

import crosby.binary.Osmformat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowmend.io.in.internal.osm.PbfFile.Element;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds the elements that mean something and reach into a box, in passes over the file. It holds those alone, so its memory
 * follows the box and not the file.
 */
final class OsmSelection {
    /** For every so many nodes in the box, ways lose one more vertex between those they keep. */
    private static final long NODES_A_STRIDE = 10_000_000;

    private static final long[] ABSENT = {};

    /** A way, or the ways of a multipolygon. */
    private record Ways(Meaning meaning, List<long[]> nodeIds) {}

    /** Remembers ids in a fixed room. It may take a stranger for one of them, which is cut off later with all that lies outside. */
    private static final class Sieve {
        private static final int BITS = 27;
        private final BitSet bits = new BitSet();

        void add(long id) {
            bits.set(bit(id));
        }

        boolean mayHold(long id) {
            return bits.get(bit(id));
        }

        boolean mayHoldAny(long[] ids) {
            for (long id : ids) {
                if (mayHold(id)) {
                    return true;
                }
            }
            return false;
        }

        /** Ids in a row share a word, since a file lists them so. */
        private static int bit(long id) {
            return (int) (((id >> 6) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS + 6) << 6 | (id & 63));
        }
    }

    /** That of all nodes in the file. */
    final Envelope extent = new Envelope();

    private final PbfFile file;
    private final Envelope box;
    private final double km;
    private final Sieve nodesInside = new Sieve();
    private final Sieve waysInside = new Sieve();
    private final List<Ways> found = new ArrayList<>();
    private long inside;

    OsmSelection(PbfFile file, Envelope box) {
        this.file = file;
        this.box = box;
        Envelope drawn = file.bounds().intersects(box) ? file.bounds().intersection(box) : box;
        this.km = 111.2 * Math.hypot(drawn.getHeight(), drawn.getWidth() * Math.cos(Math.toRadians(drawn.centre().y)));
    }

    /** Passes on the nodes, and then each way or multipolygon as its lines. A node that the file lacks is left out. */
    void read(BiConsumer<Meaning, Coordinate> nodes, BiConsumer<Meaning, List<Coordinate[]>> ways) throws IOException {
        file.forEach(
                Element.NODE,
                (block, group) -> block.nodes(group, true, (id, lon, lat, tags) -> {
                    extent.expandToInclude(lon, lat);
                    if (box.contains(lon, lat)) {
                        inside++;
                        nodesInside.add(id);
                        Meaning meaning = Meaning.of(tags, true, km);
                        if (meaning.isWanted()) {
                            nodes.accept(meaning, new Coordinate(lon, lat));
                        }
                    }
                }));
        file.forEach(Element.WAY, (block, group) -> group.getWaysList().forEach(way -> select(block, way)));
        selectMultipolygons();
        locate(ways);
    }

    private void select(Block block, Osmformat.Way way) {
        long[] ids = Block.nodeIds(way);
        if (nodesInside.mayHoldAny(ids)) {
            waysInside.add(way.getId());
            Meaning meaning = Meaning.of(block.tags(way.getKeysList(), way.getValsList()), false, km);
            if (meaning.isWanted()) {
                found.add(new Ways(meaning, List.of(thinned(ids))));
            }
        }
    }

    private long[] thinned(long[] ids) {
        long stride = 1 + inside / NODES_A_STRIDE;
        return stride == 1
                ? ids
                : IntStream.range(0, ids.length)
                        .filter(i -> i % stride == 0 || i == ids.length - 1)
                        .mapToLong(i -> ids[i])
                        .toArray();
    }

    private void selectMultipolygons() throws IOException {
        List<Map.Entry<Meaning, long[]>> relations = new ArrayList<>();
        Map<Long, long[]> members = new HashMap<>();
        file.forEach(Element.RELATION, (block, group) -> {
            for (Osmformat.Relation relation : group.getRelationsList()) {
                Map<String, String> tags = block.tags(relation.getKeysList(), relation.getValsList());
                Meaning meaning = Meaning.of(tags, false, km);
                long[] ways = Block.wayIds(relation);
                if ("multipolygon".equals(tags.get("type")) && meaning.isWanted() && waysInside.mayHoldAny(ways)) {
                    relations.add(Map.entry(meaning, ways));
                    LongStream.of(ways).forEach(way -> members.put(way, ABSENT));
                }
            }
        });
        if (!members.isEmpty()) {
            file.forEach(
                    Element.WAY,
                    (block, group) -> group.getWaysList()
                            .forEach(way -> members.computeIfPresent(
                                    way.getId(), (id, absent) -> thinned(Block.nodeIds(way)))));
        }
        relations.forEach(relation -> found.add(new Ways(
                relation.getKey(),
                LongStream.of(relation.getValue())
                        .mapToObj(way -> members.getOrDefault(way, ABSENT))
                        .toList())));
    }

    private void locate(BiConsumer<Meaning, List<Coordinate[]>> ways) throws IOException {
        long[] ids = neededNodes();
        Sieve needed = new Sieve();
        LongStream.of(ids).forEach(needed::add);
        // In the 100 nanodegrees that OpenStreetMap stores.
        int[] lons = new int[ids.length];
        int[] lats = new int[ids.length];
        BitSet located = new BitSet();
        file.forEach(
                Element.NODE,
                (block, group) -> block.nodes(group, false, (id, lon, lat, tags) -> {
                    int at = needed.mayHold(id) ? Arrays.binarySearch(ids, id) : -1;
                    if (at >= 0 && Math.abs(lon) <= 180 && Math.abs(lat) <= 90) {
                        lons[at] = (int) Math.round(lon * 1e7);
                        lats[at] = (int) Math.round(lat * 1e7);
                        located.set(at);
                    }
                }));
        for (Ways each : found) {
            List<Coordinate[]> lines = each.nodeIds().stream()
                    .map(line -> LongStream.of(line)
                            .mapToInt(id -> Arrays.binarySearch(ids, id))
                            .filter(located::get)
                            .mapToObj(at -> new Coordinate(lons[at] / 1e7, lats[at] / 1e7))
                            .toArray(Coordinate[]::new))
                    .filter(line -> line.length > 0)
                    .toList();
            if (!lines.isEmpty()) {
                ways.accept(each.meaning(), lines);
            }
        }
    }

    /** In order, each once. */
    private long[] neededNodes() {
        long[] ids = found.stream()
                .map(Ways::nodeIds)
                .flatMap(List::stream)
                .flatMapToLong(LongStream::of)
                .toArray();
        Arrays.sort(ids);
        int count = 0;
        for (long id : ids) {
            if (count == 0 || ids[count - 1] != id) {
                ids[count++] = id;
            }
        }
        return Arrays.copyOf(ids, count);
    }
}
