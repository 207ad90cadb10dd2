package org.flowmend.core.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. Where it is absent the test is skipped with the reason, or fails in CI. */
public final class Needs {
    private Needs() {}

    /** The root of the checkout. */
    public static Path root() {
        return Path.of(System.getProperty("flowmend.root")).toAbsolutePath().normalize();
    }

    /** A file or folder of the real data beside the checkout, such as {@code data/raw/oslo}. */
    public static Path shared(String relative) {
        Path path = root().resolveSibling("shared").resolve(relative);
        that(Files.exists(path), "../shared/" + relative + " is absent");
        return path;
    }

    /** A program on the PATH. */
    public static Path program(String name) {
        Optional<Path> found = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name + " is not on the PATH");
        return found.orElseThrow();
    }

    public static void that(boolean present, String reason) {
        if (!present && "true".equals(System.getenv("CI"))) {
            throw new AssertionError(reason);
        }
        Assumptions.assumeTrue(present, reason);
    }
}
