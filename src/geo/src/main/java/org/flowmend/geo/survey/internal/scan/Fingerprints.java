package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.log.Tag;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.locationtech.jts.geom.Geometry;

/** Hashes the rows of trips and counts, so that one that comes twice is known again. For one thread. */
final class Fingerprints {
    /** The number of a row in its file differs between two exports of one record. */
    private static final Pattern ROW_NUMBER =
            Pattern.compile("(?i)(ogc_?)?fid|objectid|_?index_?|row_?(id|num|number)?|unnamed: ?0|__index_level_0__");

    private int trip = ABSENT;
    private Tag.Proof proof = Tag.Proof.NONE;
    private int[] fields = {};
    private long[] salts = {};

    /** Is told of each table. Columns count by name, so their order does not matter. */
    void begin(Layout layout, Rows rows) {
        List<String> names = rows.columns();
        boolean unnamed = names.stream().allMatch(String::isEmpty);
        trip = layout.trip();
        proof = layout.distinct() ? Tag.Proof.FIELDS : Tag.Proof.NONE;
        fields = IntStream.range(0, names.size())
                .filter(column -> unnamed
                        || !(names.get(column).isEmpty()
                                || ROW_NUMBER.matcher(names.get(column)).matches()))
                .toArray();
        salts = Arrays.stream(fields)
                .mapToLong(column ->
                        Hashes.mix(unnamed ? column : names.get(column).hashCode()))
                .toArray();
    }

    long tag(Rows rows) {
        long hash = 0;
        if (trip != ABSENT && !Numbers.isMissing(rows.cell(trip))) {
            Cell id = rows.cell(trip);
            for (int i = 0; i < id.length(); i++) {
                hash = (hash + id.charAt(i)) * 0x9E3779B97F4A7C15L;
            }
            return Tag.of(hash, Tag.Proof.ID);
        }
        for (int i = 0; i < fields.length; i++) {
            hash += Hashes.mix(salts[i] + rows.hash(fields[i]));
        }
        Geometry shape = rows.geometry();
        return Tag.of(shape == null ? hash : Hashes.mix(hash + Arrays.hashCode(shape.getCoordinates())), proof);
    }
}
