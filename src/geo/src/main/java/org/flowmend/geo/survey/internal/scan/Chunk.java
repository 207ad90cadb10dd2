package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.util.List;

/** A few megabytes of one reader's log: a block for each key. */
public record Chunk(Legend legend, List<Entry> entries) implements Serializable {
    /**
     * The block of a key.
     *
     * @param name that of the object or the line; blank for trips, whose key is a place
     */
    public record Entry(int key, String name, boolean line, byte[] block) implements Serializable {}
}
