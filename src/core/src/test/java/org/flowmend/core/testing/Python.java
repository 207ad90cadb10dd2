package org.flowmend.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's Python, whose libraries write and read the formats independently of flowmend. */
public final class Python {
    private static final String PROGRAM = "/usr/bin/python3";

    private Python() {}

    /** Runs a script in a folder once {@code module} is imported, and returns what it prints. */
    public static String run(String module, Path folder, String script) throws IOException, InterruptedException {
        Needs.that(Files.isExecutable(Path.of(PROGRAM)), PROGRAM + " is not there");
        ProcessBuilder python = new ProcessBuilder(PROGRAM, "-X", "utf8", "-W", "ignore", "-");
        Process process =
                python.directory(folder.toFile()).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(("import " + module + "\n" + script).getBytes(UTF_8));
        }
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        Needs.that(!output.contains("No module named '" + module + "'"), "Python has no " + module);
        assertThat(process.waitFor()).as(output).isZero();
        return output.strip();
    }
}
