package org.flowmend.spark.internal;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.cluster.Cluster.Packets;
import org.flowmend.geo.cluster.Cluster.Step;

/** Packets in an RDD. */
record SparkPackets(SparkSession spark, JavaRDD<Packet> rdd) implements Packets {
    private static final StructType ROW = new StructType()
            .add("key", DataTypes.StringType, false)
            .add("order", DataTypes.LongType, false)
            .add("bytes", DataTypes.BinaryType, false);

    @Override
    public Packets map(Step<Packet> step) {
        return new SparkPackets(spark, rdd.mapPartitions(step::apply));
    }

    @Override
    public Packets plus(Packets more) {
        return new SparkPackets(spark, rdd.union(((SparkPackets) more).rdd));
    }

    /** Spark SQL sorts rows in their packed form, spills them to disk, and joins partitions that turn out small. */
    @Override
    public Packets grouped() {
        return new SparkPackets(
                spark,
                passingRefusals(() -> spark.createDataFrame(
                                rdd.map(packet -> RowFactory.create(packet.key(), packet.order(), packet.bytes())), ROW)
                        .repartition(col("key"))
                        .sortWithinPartitions("key", "order")
                        .javaRDD()
                        .map(row -> new Packet(row.getString(0), row.getLong(1), (byte[]) row.get(2)))));
    }

    @Override
    public void forEach(Consumer<Packet> action) {
        int partitions = rdd.getNumPartitions();
        int batch = 4 * rdd.context().defaultParallelism();
        for (int first = 0; first < partitions; first += batch) {
            int[] some =
                    IntStream.range(first, Math.min(partitions, first + batch)).toArray();
            for (List<Packet> packets : passingRefusals(() -> rdd.collectPartitions(some))) {
                packets.forEach(action);
            }
        }
    }

    @Override
    public void release() {
        rdd.unpersist(false);
    }

    private static <T> T passingRefusals(Supplier<T> job) {
        try {
            return job.get();
        } catch (Exception e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException refusal) {
                    throw refusal;
                }
            }
            throw e;
        }
    }
}
