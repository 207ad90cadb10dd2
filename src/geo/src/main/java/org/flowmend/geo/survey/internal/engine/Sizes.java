package org.flowmend.geo.survey.internal.engine;

import java.io.Serializable;

/**
 * How much a worker holds at a time. No result depends on these.
 *
 * @param chunkBytes the heap that a reader's log may take
 * @param run the most entries in a packet of the shuffle
 * @param piece the entries of one key from which they are counted in pieces
 * @param counted the entries after which a counter passes on its cells
 */
public record Sizes(long chunkBytes, int run, int piece, long counted) implements Serializable {
    public static final Sizes STANDARD = new Sizes(8 << 20, 512, 1 << 16, 1 << 22);
}
