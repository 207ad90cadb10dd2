package org.flowmend.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** T-Drive ten times over, each copy under other ids. */
final class TenFleets {
    private TenFleets() {}

    static Path of(Path traces, Path folder) throws IOException {
        Files.createDirectory(folder);
        try (Stream<Path> files = Files.list(traces)) {
            for (Path file : files.toList()) {
                List<String> rows = Files.readAllLines(file);
                try (Writer out = Files.newBufferedWriter(folder.resolve(file.getFileName()))) {
                    for (int copy = 10; copy < 20; copy++) {
                        for (String row : rows) {
                            out.write(copy + row + "\n");
                        }
                    }
                }
            }
        }
        return folder;
    }
}
