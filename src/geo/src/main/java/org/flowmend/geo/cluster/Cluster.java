package org.flowmend.geo.cluster;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.flowmend.geo.table.Table;

/**
 * An engine that runs steps on many machines. A step may be run again, and gives the same packets then.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public interface Cluster {
    /** Some bytes, and the key and the order by which they are grouped. */
    record Packet(String key, long order, byte[] bytes) implements Serializable {}

    /** Some consecutive rows of the table with this number. They are read once. */
    record Portion(int table, Table rows) implements Serializable {}

    /** The work on one partition. */
    @FunctionalInterface
    interface Step<T> extends Serializable {
        Iterator<Packet> apply(Iterator<T> partition);
    }

    /** Packets in partitions, which are made when they are asked for. */
    interface Packets {
        Packets map(Step<Packet> step);

        Packets plus(Packets more);

        /** All packets of a key in one partition, next to each other and in their order. */
        Packets grouped();

        /** Brings the packets here, a few partitions at a time. An {@code InputException} of a step is passed on. */
        void forEach(Consumer<Packet> action);

        /** Frees what was stored. */
        void release();
    }

    /** Spreads packets over partitions. */
    Packets of(List<Packet> packets);

    /** Has a step read all rows of the tables, and stores its packets so that they are read only once. */
    Packets read(List<Table> tables, Step<Portion> step);

    /** A {@link Serializable} copy of a small table. */
    Table copyOf(Table table);
}
