package org.flowmend.io.out;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder, which goes with all that it holds when it is closed. */
public final class Scratch implements Closeable {
    private final Path folder;

    public Scratch() throws IOException {
        folder = Files.createTempDirectory("flowmend-");
    }

    public Path folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(each);
                }
            }
        }
    }
}
