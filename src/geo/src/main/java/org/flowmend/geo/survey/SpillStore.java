package org.flowmend.geo.survey;

import java.util.ServiceLoader;
import java.util.function.ObjIntConsumer;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.survey.internal.log.BlockStore;

/** Lends the log the {@link Spill} that another module provides. */
record SpillStore(Spill spill) implements BlockStore {
    /** Refuses the job where no module may use the disk. */
    static BlockStore open() {
        return new SpillStore(ServiceLoader.load(Spill.class, Spill.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new InputException("The movements do not fit in this server's memory. Count"
                        + " them with the command line, and send the count table.")));
    }

    @Override
    public void put(int key, byte[] block) {
        spill.put(key, block);
    }

    @Override
    public boolean takeNext(ObjIntConsumer<byte[]> blocks) {
        return spill.takeNext(blocks);
    }

    @Override
    public void rewind() {
        spill.rewind();
    }

    @Override
    public void close() {
        spill.close();
    }
}
