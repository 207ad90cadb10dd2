package org.flowmend.spark.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.jspecify.annotations.Nullable;

/**
 * A Dataset as a table. The driver can read all of it. A worker has its first rows, from which the columns are recognised,
 * and is given the rest by partition.
 */
public final class DatasetTable implements Table, Serializable {
    private static final long serialVersionUID = 1L;

    /** A line is the number of its partition, then this many bits for its row. */
    private static final int ROW_BITS = 33;

    private final String name;
    private final List<String> columns;
    private final List<Object[]> head;
    private final transient @Nullable Dataset<Row> dataset;

    public DatasetTable(String name, Dataset<Row> nested) {
        Dataset<Row> dataset = flat(nested);
        this.name = name;
        this.dataset = dataset;
        columns = List.of(dataset.columns());
        head = dataset.takeAsList(Sample.MOST_ROWS + 1).stream()
                .map(DatasetTable::values)
                .toList();
    }

    /** The Parquet files at some addresses. One that cannot be read is never skipped, whatever the cluster's settings. */
    public static DatasetTable ofParquet(SparkSession spark, List<String> addresses) {
        String name = addresses.get(0) + (addresses.size() > 1 ? " and the other addresses" : "");
        try {
            for (String address : addresses) {
                Path log = new Path(address, "_delta_log");
                if (log.getFileSystem(spark.sparkContext().hadoopConfiguration())
                        .exists(log)) {
                    throw new InputException(
                            address
                                    + " is a Delta table, whose log is not read from an address. Give it as a path, or load it as a Dataset.");
                }
            }
            return new DatasetTable(
                    name,
                    spark.read()
                            .option("mergeSchema", true)
                            .option("ignoreCorruptFiles", false)
                            .option("ignoreMissingFiles", false)
                            .parquet(addresses.toArray(String[]::new)));
        } catch (Exception e) {
            if (e instanceof RuntimeException other && !(e instanceof SparkThrowable)) {
                throw other;
            }
            throw new InputException(
                    name + " cannot be read as Parquet, the one format that is read from an address: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    private static Object[] values(Row row) {
        Object[] values = new Object[row.size()];
        Arrays.setAll(values, column -> value(row.get(column)));
        return values;
    }

    /** The members of a struct become columns, as they do when flowmend reads the Parquet itself. */
    private static Dataset<Row> flat(Dataset<Row> dataset) {
        List<Column> columns = new ArrayList<>();
        for (StructField field : dataset.schema().fields()) {
            flatten(field, field.name(), functions.col("`" + field.name().replace("`", "``") + "`"), columns);
        }
        return Arrays.stream(dataset.schema().fields()).anyMatch(field -> field.dataType() instanceof StructType)
                ? dataset.select(columns.toArray(Column[]::new))
                : dataset;
    }

    private static void flatten(StructField field, String name, Column column, List<Column> columns) {
        if (field.dataType() instanceof StructType struct && !Cell.isPosition(List.of(struct.fieldNames()))) {
            for (StructField member : struct.fields()) {
                flatten(member, name + "." + member.name(), column.getField(member.name()), columns);
            }
        } else {
            columns.add(column.as(name));
        }
    }

    /** Arrays, maps and what structs are left become lists. */
    private static @Nullable Object value(@Nullable Object value) {
        scala.collection.Iterator<?> items = value instanceof Row struct
                ? struct.toSeq().iterator()
                : value instanceof scala.collection.Iterable<?> many
                        ? many.iterator()
                        : value instanceof scala.Tuple2<?, ?> pair ? pair.productIterator() : null;
        if (items == null) {
            return value;
        }
        List<@Nullable Object> list = new ArrayList<>();
        while (items.hasNext()) {
            list.add(value(items.next()));
        }
        return list;
    }

    /** One portion in each partition. */
    JavaRDD<Cluster.Portion> portions() {
        return Objects.requireNonNull(dataset).javaRDD().mapPartitions(rows -> {
            long before = (long) TaskContext.getPartitionId() << ROW_BITS;
            return List.of(new Cluster.Portion(0, new Partition(rows, before))).iterator();
        });
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String where(long line) {
        long partition = line >>> ROW_BITS;
        return name + " row " + (line - (partition << ROW_BITS)) + (partition > 0 ? " of partition " + partition : "");
    }

    @Override
    public Rows open() {
        return new ValueRows(columns) {
            private int taken;
            private Object[] row = {};
            private @Nullable Iterator<Row> rest;

            @Override
            protected boolean advance() {
                if (taken < head.size()) {
                    row = head.get(taken++);
                    return true;
                } else if (head.size() <= Sample.MOST_ROWS) {
                    return false;
                }
                rest = rest == null ? rest() : rest;
                boolean more = rest.hasNext();
                row = more ? values(rest.next()) : row;
                return more;
            }

            @Override
            protected @Nullable Object value(int column) {
                return row[column];
            }

            @Override
            public void close() {}
        };
    }

    private Iterator<Row> rest() {
        if (dataset == null) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The first %,d rows of %s do not show how its times or counts are written. Give it a column of"
                            + " timestamps, and counts as numbers.",
                    Sample.MOST_ROWS,
                    name));
        }
        Iterator<Row> rows = dataset.toLocalIterator();
        for (Object[] known : head) {
            if (!rows.hasNext() || !Arrays.equals(known, values(rows.next()))) {
                throw new InputException(name + " gave other rows when it was read again. Store it first.");
            }
        }
        return rows;
    }

    private final class Partition implements Table {
        private final Iterator<Row> rows;
        private final long before;

        Partition(Iterator<Row> rows, long before) {
            this.rows = rows;
            this.before = before;
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public String where(long line) {
            return DatasetTable.this.where(line);
        }

        @Override
        public Rows open() {
            return new ValueRows(columns) {
                private Row row = Row.empty();

                @Override
                protected boolean advance() {
                    boolean more = rows.hasNext();
                    row = more ? rows.next() : row;
                    return more;
                }

                @Override
                protected @Nullable Object value(int column) {
                    return DatasetTable.value(row.get(column));
                }

                @Override
                public long line() {
                    return before + super.line();
                }

                @Override
                public void close() {}
            };
        }
    }
}
