package org.flowmend.geo.survey.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.flowmend.geo.cluster.Cluster.Packet;

/** The packets of a step, made a batch at a time as they are asked for. */
abstract class Batches implements Iterator<Packet> {
    private Iterator<Packet> batch = Collections.emptyIterator();
    private boolean ended;

    /** Adds the next packets, if any; false when no more will follow those. */
    abstract boolean fill(List<Packet> packets);

    /** What {@code work} makes of each packet in turn. */
    static Batches of(Iterator<Packet> source, BiConsumer<Packet, List<Packet>> work) {
        return new Batches() {
            @Override
            boolean fill(List<Packet> packets) {
                if (source.hasNext()) {
                    work.accept(source.next(), packets);
                }
                return source.hasNext();
            }
        };
    }

    @Override
    public final boolean hasNext() {
        while (!batch.hasNext() && !ended) {
            List<Packet> packets = new ArrayList<>();
            ended = !fill(packets);
            batch = packets.iterator();
        }
        return batch.hasNext();
    }

    @Override
    public final Packet next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return batch.next();
    }
}
