package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.breakdown.Breakdown;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.log.Tag;

/** The names of the segments by their codes, which are hashes so that readers need not agree on them. For one thread. */
public final class SegmentNames implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String column;
    private final Map<Integer, String> names = new HashMap<>();

    SegmentNames(String column) {
        this.column = column;
    }

    /** From 1 up. */
    int code(String name) {
        int code = (int) (Hashes.mix(name.chars().asLongStream().reduce(1, (hash, letter) -> Hashes.mix(hash) + letter))
                >>> (Long.SIZE - Tag.SEGMENT_BITS));
        code = Math.max(1, code);
        String other = names.putIfAbsent(code, name);
        if (other != null && !other.equals(name)) {
            throw new InputException("By a rare chance the segments '" + other + "' and '" + name
                    + "' cannot be told apart. Rename one of them.");
        } else if (names.size() > Breakdown.MOST) {
            throw Breakdown.tooMany(column);
        }
        return code;
    }

    void addAll(SegmentNames other) {
        other.names.values().forEach(this::code);
    }

    public String column() {
        return column;
    }

    public String name(int code) {
        return names.getOrDefault(code, "");
    }
}
