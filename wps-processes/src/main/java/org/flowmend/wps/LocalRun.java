package org.flowmend.wps;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.LogManager;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.Tables;

/**
 * Runs a process without a server, as the QGIS provider does when it is given no address. Not for other callers.
 *
 * <p>It works in the current folder. Each line of {@code request.txt} is {@code process}, {@code option}, {@code features} or {@code path}, a name, and a URL-encoded value or file name, with spaces between. Progress is printed as a percentage and a
 * task on each line. A path is the {@code result} to work on, or where an output that is a file or a folder goes. It leaves those and a JSON file for each text output, or {@code error.txt}.
 */
final class LocalRun {
    private LocalRun() {}

    public static void main(String[] arguments) throws IOException {
        LogManager.getLogManager().reset();
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        System.exit(run(Path.of(""), (task, fraction) -> out.println(Math.round(100 * fraction) + " " + task)));
    }

    /** Gives the exit code: 0, or 2 with an error file. */
    static int run(Path folder, Progress progress) throws IOException {
        try {
            execute(folder, progress);
            return 0;
        } catch (InputException e) {
            Files.writeString(folder.resolve("error.txt"), String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            Files.writeString(
                    folder.resolve("error.txt"),
                    "Java ran out of memory. Choose larger cells, longer slots or a shorter period.");
        }
        return 2;
    }

    private static void execute(Path folder, Progress progress) throws IOException {
        String name = "";
        Map<String, Object> input = new HashMap<>();
        Map<String, List<Table>> tables = new HashMap<>();
        Map<String, Path> paths = new HashMap<>();
        Settings none = Settings.parse(List.of(), Map.of(), Settings.Spelling.PARAMETER);
        for (String line : Files.readAllLines(folder.resolve("request.txt"))) {
            String[] words = line.split(" ", 3);
            String value = words.length < 3 ? "" : URLDecoder.decode(words[2], StandardCharsets.UTF_8);
            switch (words[0]) {
                case "process" -> name = words[1];
                case "features" ->
                    tables.computeIfAbsent(words[1], key -> new ArrayList<>())
                            .addAll(Tables.open(List.of(folder.resolve(value)), none));
                case "path" -> paths.put(words[1], folder.resolve(value));
                default -> input.put(words[1], value);
            }
        }
        input.putAll(tables);
        input.put(Request.PATHS, new Request.Paths(paths));
        FlowmendProcessFactory.find(name)
                .run(input, new ServerLimits(Limits.standard(), Integer.MAX_VALUE), progress, (output, value) -> {
                    Path asked = paths.get(output.key);
                    if (value instanceof String text) {
                        Files.writeString(folder.resolve(output.key + ".json"), text);
                    } else if (asked != null && value instanceof Outputs.Written file) {
                        file.write(asked, progress);
                    } else if (asked != null && value instanceof Outputs.Folder files) {
                        files.write(asked);
                    }
                });
    }
}
