package org.flowmend.io.in.internal.osm;

import crosby.binary.Osmformat;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Undoes the string table and the deltas of one block. */
final class Block {
    /** Is told of a node. */
    @FunctionalInterface
    interface NodeVisitor {
        void at(long id, double lon, double lat, Map<String, String> tags);
    }

    private final Osmformat.PrimitiveBlock data;
    private final @Nullable String[] strings;

    Block(Osmformat.PrimitiveBlock data) {
        this.data = data;
        this.strings = new String[data.getStringtable().getSCount()];
    }

    private String string(int index) {
        String known = strings[index];
        if (known == null) {
            known = data.getStringtable().getS(index).toStringUtf8();
            strings[index] = known;
        }
        return known;
    }

    Map<String, String> tags(List<Integer> keys, List<Integer> values) {
        Map<String, String> tags = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            tags.put(string(keys.get(i)), string(values.get(i)));
        }
        return tags;
    }

    /** Without {@code tagged}, the tags are left out. */
    void nodes(Osmformat.PrimitiveGroup group, boolean tagged, NodeVisitor visitor) {
        for (Osmformat.Node node : group.getNodesList()) {
            visitor.at(
                    node.getId(),
                    lon(node.getLon()),
                    lat(node.getLat()),
                    tagged ? tags(node.getKeysList(), node.getValsList()) : Map.of());
        }
        Osmformat.DenseNodes dense = group.getDense();
        long id = 0;
        long lon = 0;
        long lat = 0;
        int at = 0;
        for (int i = 0; i < dense.getIdCount(); i++, at++) {
            id += dense.getId(i);
            lon += dense.getLon(i);
            lat += dense.getLat(i);
            Map<String, String> tags = Map.of();
            for (; tagged && at < dense.getKeysValsCount() && dense.getKeysVals(at) != 0; at += 2) {
                tags = tags.isEmpty() ? new HashMap<>() : tags;
                tags.put(string(dense.getKeysVals(at)), string(dense.getKeysVals(at + 1)));
            }
            visitor.at(id, lon(lon), lat(lat), tags);
        }
    }

    private double lon(long units) {
        return (data.getLonOffset() + data.getGranularity() * units) / 1e9;
    }

    private double lat(long units) {
        return (data.getLatOffset() + data.getGranularity() * units) / 1e9;
    }

    static long[] nodeIds(Osmformat.Way way) {
        long[] ids = new long[way.getRefsCount()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = (i == 0 ? 0 : ids[i - 1]) + way.getRefs(i);
        }
        return ids;
    }

    static long[] wayIds(Osmformat.Relation relation) {
        long[] ids = new long[relation.getMemidsCount()];
        int ways = 0;
        long id = 0;
        for (int i = 0; i < ids.length; i++) {
            id += relation.getMemids(i);
            if (relation.getTypes(i) == Osmformat.Relation.MemberType.WAY) {
                ids[ways++] = id;
            }
        }
        return Arrays.copyOf(ids, ways);
    }
}
