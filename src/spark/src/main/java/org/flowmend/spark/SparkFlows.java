package org.flowmend.spark;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.flowmend.cli.Main;
import org.flowmend.core.run.InputException;
import org.flowmend.io.Job;
import org.flowmend.io.in.Tables;
import org.flowmend.io.postgis.Database;
import org.flowmend.spark.internal.DatasetTable;
import org.flowmend.spark.internal.SparkCluster;

/** Counts flows on Spark, with the flags and the result of {@code flowmend flows}. The driver writes the result. */
public final class SparkFlows {
    private static final String COMMAND = "spark-submit flowmend-spark.jar";

    private SparkFlows() {}

    /** For {@code spark-submit}. Exits with 0, with 2 for the user's error, else with 1. */
    public static void main(String[] arguments) {
        Tables.loadDrivers();
        int status = Main.flows(
                COMMAND,
                List.of(arguments),
                SparkFlows::addMovements,
                new PrintWriter(System.err, true, Charset.defaultCharset()));
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.active().stop();
        }
        // A cluster manager may take any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    /**
     * Counts the rows of a Dataset. It must give the same rows each time it is read.
     *
     * @param flags those of {@code flows}, {@code --out} among them
     * @throws InputException when the rows or a flag are wrong
     */
    public static void count(Dataset<Row> movements, List<String> flags) {
        Tables.loadDrivers();
        StringWriter complaint = new StringWriter();
        int status = Main.flows(
                COMMAND,
                Stream.concat(Stream.of("Dataset"), flags.stream()).toList(),
                (job, words) -> {
                    if (words.size() > 1) {
                        throw new InputException("'" + words.get(1) + "' belongs to no flag.");
                    }
                    job.on(new SparkCluster(movements.sparkSession()))
                            .table(Job.Input.MOVEMENTS, new DatasetTable("the Dataset", movements));
                },
                new PrintWriter(complaint));
        if (status != 0) {
            String cause = complaint.toString().strip();
            throw status == 2 ? new InputException(cause) : new IllegalStateException(cause);
        }
    }

    /** Paths are read by flowmend's own readers, and addresses such as {@code s3a://} by Spark's. */
    private static void addMovements(Job job, List<String> words) {
        List<String> addresses = words.stream()
                .filter(word -> word.matches("(?s)\\p{Alpha}[\\p{Alnum}+.-]+:/.*") && !Database.isAddress(word))
                .toList();
        if (!addresses.isEmpty() && addresses.size() < words.size()) {
            throw new InputException("Give the movements either all as paths or all as addresses.");
        }
        SparkSession spark = SparkSession.builder()
                .config(new SparkConf().setIfMissing("spark.app.name", "flowmend flows"))
                .getOrCreate();
        job.on(new SparkCluster(spark));
        if (addresses.isEmpty()) {
            words.forEach(path -> job.source(Job.Input.MOVEMENTS, path));
        } else {
            job.table(Job.Input.MOVEMENTS, DatasetTable.ofParquet(spark, addresses));
        }
    }
}
