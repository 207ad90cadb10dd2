package org.flowmend.geo.survey.internal.log;

import java.util.function.ObjIntConsumer;

/** Where a log puts the blocks that the heap cannot hold. */
public interface BlockStore {
    /** Stores a block. Calls come from one thread at a time. */
    void put(int key, byte[] block);

    /** Passes on the blocks of the lowest key that has not been taken; false when none is left. */
    boolean takeNext(ObjIntConsumer<byte[]> blocks);

    /** Has all blocks taken again, from the lowest key. */
    void rewind();

    void close();
}
