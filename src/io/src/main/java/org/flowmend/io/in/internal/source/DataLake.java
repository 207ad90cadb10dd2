package org.flowmend.io.in.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;

/** Folders that are tables with a log, in which not every file that lies there is part of the table. */
public final class DataLake {
    /** The folder that marks a Delta table. */
    public static final String DELTA_LOG = "_delta_log";

    private static final ObjectMapper JSON = new ObjectMapper();

    private DataLake() {}

    /** The files that make up the table in a folder now; empty when the folder is no such table. */
    public static Optional<List<Path>> files(Path folder) throws IOException {
        if (Files.isDirectory(folder.resolve(".hoodie"))
                || !listed(folder.resolve("metadata"), ".*\\.metadata\\.json").isEmpty()) {
            throw refusal(folder, "is an Iceberg or a Hudi table, whose log is not read");
        } else if (!Files.isDirectory(folder.resolve(DELTA_LOG))) {
            return Optional.empty();
        }
        List<Path> commits = listed(folder.resolve(DELTA_LOG), "\\d{20}\\.json");
        if (commits.isEmpty()
                || !commits.get(commits.size() - 1)
                        .endsWith(String.format(Locale.ROOT, "%020d.json", commits.size() - 1))) {
            throw refusal(folder, "is a Delta table whose log does not go back to its start");
        }
        Map<String, JsonNode> live = new TreeMap<>();
        for (Path commit : commits) {
            Map<String, JsonNode> added = new HashMap<>();
            try (MappingIterator<JsonNode> actions =
                    JSON.readerFor(JsonNode.class).readValues(commit.toFile())) {
                while (actions.hasNextValue()) {
                    JsonNode action = actions.nextValue();
                    if (!action.at("/metaData/configuration/delta.columnMapping.mode")
                            .asText("none")
                            .equals("none")) {
                        throw refusal(folder, "is a Delta table whose columns have other names in its files");
                    } else if (action.has("add")) {
                        added.put(action.at("/add/path").asText(), action.get("add"));
                    }
                    live.remove(action.at("/remove/path").asText());
                }
            }
            live.putAll(added);
        }
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, JsonNode> file : live.entrySet()) {
            Path path = folder.resolve(unescaped(file.getKey()));
            if (file.getValue().hasNonNull("deletionVector")) {
                throw refusal(folder, "is a Delta table that marks rows within its files as deleted");
            } else if (!Files.isRegularFile(path)
                    || !path.toAbsolutePath()
                            .normalize()
                            .startsWith(folder.toAbsolutePath().normalize())) {
                throw refusal(folder, "is a Delta table that lacks its file " + file.getKey());
            }
            files.add(path);
        }
        return Optional.of(files);
    }

    /** The refusal of a table that only its own engine reads rightly. */
    private static InputException refusal(Object table, String why) {
        return new InputException(
                table + " " + why + ". Export it as plain Parquet, or load it on Spark as a Dataset.");
    }

    private static List<Path> listed(Path folder, String name) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(name))
                    .sorted()
                    .toList();
        }
    }

    /** The columns that folders such as {@code date=2021-03-01} give to the file at the end of a path. */
    static Map<String, String> partitions(String path) {
        Map<String, String> columns = new LinkedHashMap<>();
        List<String> names = List.of(path.split("[/\\\\]", -1));
        for (String name : names.subList(0, names.size() - 1)) {
            int equals = name.indexOf('=');
            if (equals > 0) {
                columns.put(
                        unescaped(name.substring(0, equals)),
                        unescaped(name.substring(equals + 1)).replace("__HIVE_DEFAULT_PARTITION__", ""));
            }
        }
        return columns;
    }

    private static String unescaped(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
