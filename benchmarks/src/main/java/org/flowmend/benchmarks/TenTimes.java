package org.flowmend.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Ten copies of T-Drive, written into a folder. */
final class TenTimes {
    private TenTimes() {}

    /** Each copy under other ids. */
    static Path theFleet(Path traces, Path folder) throws IOException {
        return copy(traces, folder, (copy, row) -> (10 + copy) + row);
    }

    /** Each copy a week after the last. */
    static Path theWeek(Path traces, Path folder) throws IOException {
        Map<String, LocalDate> days = new HashMap<>();
        return copy(traces, folder, (copy, row) -> {
            int date = row.indexOf(',') + 1;
            LocalDate day = days.computeIfAbsent(row.substring(date, date + 10), LocalDate::parse);
            return row.substring(0, date) + day.plusWeeks(copy) + row.substring(date + 10);
        });
    }

    private static Path copy(Path traces, Path folder, BiFunction<Integer, String, String> change) throws IOException {
        Files.createDirectories(folder);
        try (Stream<Path> files = Files.list(traces)) {
            for (Path file : files.toList()) {
                List<String> rows = Files.readAllLines(file);
                try (Writer out = Files.newBufferedWriter(folder.resolve(file.getFileName()))) {
                    for (int copy = 0; copy < 10; copy++) {
                        for (String row : rows) {
                            out.write(change.apply(copy, row) + "\n");
                        }
                    }
                }
            }
        }
        return folder;
    }
}
