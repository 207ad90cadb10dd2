package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flowmend.core.run.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs in a Java of their own, with a small heap. */
class LimitsTest {
    private static final String TRIPS = """
            time,start_lon,start_lat,end_lon,end_lat
            2021-03-01T08:00Z,10.0,50.0,10.7,50.45
            2021-03-01T09:00Z,10.7,50.0,10.0,50.45
            """;

    @TempDir
    Path folder;

    private final List<String> jobs = new ArrayList<>();

    /** Takes a folder and jobs, and prints the flows or the refusal of each. */
    public static void main(String[] args) {
        for (int i = 1; i < args.length; i++) {
            try {
                System.out.println(
                        "> " + new Trial(Path.of(args[0])).with(args[i]).flows());
            } catch (InputException e) {
                System.out.println("> " + e.getMessage());
            }
        }
    }

    private List<String> run(String... javaOptions) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(javaOptions));
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), getClass().getName(), folder.toString()));
        command.addAll(jobs);
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = process.waitFor(3, TimeUnit.MINUTES);
        process.destroyForcibly();
        assertThat(ended && process.exitValue() == 0).as(Files.readString(log)).isTrue();
        return Files.readAllLines(log);
    }

    private void job(String name, String text, String flags) throws IOException {
        Files.writeString(folder.resolve(name), text);
        jobs.add("--movements ../" + name + flags);
    }

    private static void writeBlankLines(OutputStream out) throws IOException {
        out.write(TRIPS.getBytes(UTF_8));
        byte[] blanks = (" ".repeat(4095) + "\n").repeat(256).getBytes(UTF_8);
        for (int megabyte = 0; megabyte < 320; megabyte++) {
            out.write(blanks);
        }
    }

    @Test
    void whatIsBeyondALimitIsRefusedInHalfAGigabyte() throws Exception {
        job("trips.csv", TRIPS, " --cell 10m --bbox 10,50,10.7,50.45");
        job("trips.csv", TRIPS, " --cell 10m");
        job("trips.csv", TRIPS, " --slot 1min --from 2000-01-01T00:00Z --to 2030-01-01T00:00Z");
        job(
                "ids.csv",
                IntStream.range(0, 20_001)
                        .mapToObj(i -> "z" + i + ",z0,2021-03-01T08:00Z\n")
                        .collect(Collectors.joining("", "from,to,time\n", "")),
                "");
        job("long.csv", TRIPS + "x".repeat(9_000_000), "");
        job("wide.csv", TRIPS + "x,".repeat(20_000), "");
        job("long.json", "[{\"a\":[" + "1,".repeat(5_000_000) + "1]}]", "");
        job("deep.json", "[".repeat(100_000), "");
        job("deep.gpx", "<gpx>" + "<a>".repeat(100_000), "");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("large.csv.gz")))) {
            writeBlankLines(out);
        }
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve("large.zip")))) {
            out.putNextEntry(new ZipEntry("trips.csv"));
            writeBlankLines(out);
        }
        jobs.addAll(List.of("--movements ../large.csv.gz", "--movements ../large.zip"));

        assertThat(run("-Xmx512m").stream().filter(line -> line.startsWith("> ")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("limit is 20,000 zones", "--cell"),
                        line -> assertThat(line).contains("cells across", "limit is 2,000"),
                        line -> assertThat(line).contains("slots", "limit is 250,000"),
                        line -> assertThat(line).contains("more zones than the limit of 20,000"),
                        line -> assertThat(line).contains("long.csv line 4", "8,000,000 characters"),
                        line -> assertThat(line).contains("wide.csv line 4", "10,000 cells"),
                        line -> assertThat(line).contains("long.json", "8,000,000 characters"),
                        line -> assertThat(line).contains("deep.json", "nesting depth", "100"),
                        line -> assertThat(line).contains("deep.gpx", "depth", "100"),
                        line -> assertThat(line).contains("large.csv.gz unpacks to more than"),
                        line -> assertThat(line).contains("large.zip unpacks to more than"));
    }

    /** 20,000 vehicles go from A to B and back 60 times; the rows are in no order of vehicle or time. */
    @Test
    void unsortedTracesLargerThanTheHeapAreSortedOnDisk() throws Exception {
        int vehicles = 20_000;
        long fixes = vehicles * 121L;
        try (Writer out = Files.newBufferedWriter(folder.resolve("fleet.csv"))) {
            out.write("vehicle,time,lon,lat\n");
            for (long row = 0; row < fixes; row++) {
                long fix = row * 1_000_003 % fixes;
                long step = fix / vehicles;
                out.write(fix % vehicles + "," + (1_614_585_600_000L + 20_011 * step)
                        + (step % 2 == 0 ? ",10.05" : ",10.15") + ",50.05\n");
            }
        }
        Files.writeString(folder.resolve("zones.csv"), Trial.STRIPS);
        jobs.add("--movements ../fleet.csv --zones ../zones.csv");

        assertThat(Files.size(folder.resolve("fleet.csv"))).isGreaterThan(48L << 20);
        assertThat(run("-Xmx48m", "-verbose:class"))
                .anyMatch(line -> line.contains(SqliteSpill.class.getName()))
                .filteredOn(line -> line.startsWith("> "))
                .containsExactly("> [A>B 2021-03-01T08:00 1200000, B>A 2021-03-01T08:00 1200000]");
    }
}
