package org.flowmend.spark.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.PortableTable;
import org.flowmend.io.update.Counts;

/** Runs the steps of counting as Spark's tasks. */
public final class SparkCluster implements Cluster {
    private static final long BYTES_OF_A_TASK = 128 << 20;

    /** Opening a file costs about as much as reading so many bytes. */
    private static final long BYTES_OF_OPENING = 16 << 10;

    private final SparkSession spark;
    private final JavaSparkContext context;

    public SparkCluster(SparkSession spark) {
        this.spark = spark;
        context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    }

    @Override
    public Packets of(List<Packet> packets) {
        int partitions = Math.max(1, Math.min(packets.size(), context.defaultParallelism()));
        return new SparkPackets(spark, context.parallelize(packets, partitions));
    }

    @Override
    public Packets read(List<Table> tables, Step<Portion> step) {
        JavaRDD<Portion> portions = tables.get(0) instanceof DatasetTable dataset ? dataset.portions() : files(tables);
        return new SparkPackets(spark, portions.mapPartitions(step::apply).persist(StorageLevel.DISK_ONLY()));
    }

    /** Consecutive files make up a task. A file is not divided. */
    private JavaRDD<Portion> files(List<Table> tables) {
        long[] sizes = tables.stream()
                .mapToLong(table -> ((PortableTable) table).size() + BYTES_OF_OPENING)
                .toArray();
        long share = Math.min(BYTES_OF_A_TASK, Arrays.stream(sizes).sum() / (2L * context.defaultParallelism()));
        List<List<Portion>> tasks = new ArrayList<>();
        long bytes = Long.MAX_VALUE;
        for (int table = 0; table < sizes.length; bytes += sizes[table++]) {
            if (bytes >= share) {
                tasks.add(new ArrayList<>());
                bytes = 0;
            }
            tasks.get(tasks.size() - 1).add(new Portion(table, tables.get(table)));
        }
        return context.parallelize(tasks, tasks.size()).flatMap(List::iterator);
    }

    @Override
    public Table copyOf(Table table) {
        return Counts.copyOf(table);
    }
}
