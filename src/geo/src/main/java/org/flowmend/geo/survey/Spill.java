package org.flowmend.geo.survey;

import java.util.function.ObjIntConsumer;
import org.flowmend.core.run.InputException;

/**
 * A store on disk for the records that the heap cannot hold, which gives them back by key. A module that may use the
 * disk provides one as a {@link java.util.ServiceLoader} service; without, such a job is refused.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public interface Spill extends AutoCloseable {
    /** Stores a block. Calls come from one thread at a time. */
    void put(int key, byte[] block);

    /** Passes on the blocks of the lowest key that has not been taken; false when none is left. */
    boolean takeNext(ObjIntConsumer<byte[]> blocks);

    /** Has all blocks taken again, from the lowest key. That is needed only where rows came twice. */
    default void rewind() {
        throw new InputException(
                "Some rows came twice, and this store cannot read them again. Remove them, or keep the repeats.");
    }

    /** Frees the disk. */
    @Override
    void close();
}
