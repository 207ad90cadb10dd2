package org.flowmend.io.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;
import org.flowmend.io.Job;
import org.flowmend.io.in.Tables;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.update.JobOptions;
import org.jspecify.annotations.Nullable;

/** One run of a tool: what a front end gives it, and what it tells the user. */
public final class Call {
    private final Tool tool;
    private final Progress progress;
    private final Consumer<List<String>> user;
    private final Job job = new Job();
    private final Map<String, String> options = new LinkedHashMap<>();
    private final Map<String, List<Table>> tables = new HashMap<>();
    private final List<Path> files = new ArrayList<>();
    private Settings.Spelling spelling = Settings.Spelling.FLAG;
    private @Nullable Path result;
    private @Nullable Path out;
    private @Nullable Path collected;
    private String shown = "";
    private boolean alarmed;

    /** {@code user} hears the lines that are meant for people. */
    public Call(Tool tool, Progress progress, Consumer<List<String>> user) {
        this.tool = tool;
        this.progress = progress;
        this.user = user;
    }

    /** For a front end that writes options as parameters, and has limits of its own. */
    public Call within(Limits limits) {
        spelling = Settings.Spelling.PARAMETER;
        job.within(limits, spelling);
        return this;
    }

    public Call option(String name, String text) {
        options.put(name, text);
        if (JobOptions.ALL.stream().anyMatch(option -> option.name().equals(name))) {
            job.option(name, text);
        }
        return this;
    }

    /** Gives it a table of one of its own {@link Tool#tables}. */
    public Call table(String name, Table table) {
        tables.computeIfAbsent(name, key -> new ArrayList<>()).add(table);
        return this;
    }

    /** The same, from a file or a folder. */
    public Call file(String name, Path path) {
        files.add(path);
        Tables.open(List.of(path), settings()).forEach(table -> table(name, table));
        return this;
    }

    /** Names the result to work on: its folder or its GeoPackage. */
    public Call on(Path folderOrFile) {
        result = folderOrFile;
        return this;
    }

    public Call into(Path folder) {
        out = folder;
        return this;
    }

    /** Has the tool's {@link Tool#outputs} copied into a folder. */
    public Call collectingInto(Path folder) {
        collected = folder;
        return this;
    }

    /** Runs the tool. */
    public void run() throws IOException {
        settings();
        if (!tool.has(Tool.Need.RESULT)) {
            tool.work().run(this);
            collect(out);
            return;
        }
        boolean changes = tool.has(Tool.Need.CHANGES_RESULT);
        try (OpenResult open = new OpenResult(result(), changes)) {
            result = open.folder();
            if (changes && open.isPacked()) {
                options.put(Format.OPTION.name(), collected == null ? "gpkg" : "gpkg,html");
            }
            shown = open.name();
            tool.work().run(this);
            collect(changes ? result : out);
            say(open.save());
        }
    }

    private void collect(@Nullable Path from) throws IOException {
        for (Tool.Output output : tool.outputs()) {
            if (from != null && collected != null && Files.exists(from.resolve(output.file()))) {
                Files.copy(from.resolve(output.file()), collected.resolve(output.file()));
            }
        }
    }

    /** The movements, their context and their options. */
    public Job job() {
        return job;
    }

    public Settings settings() {
        return Settings.parse(tool.localOptions(), options, spelling);
    }

    /** The text that was given for an option, if any. */
    public Optional<String> given(Option<?> option) {
        return Optional.ofNullable(options.get(option.name())).filter(text -> !text.isBlank());
    }

    public List<Table> tables(String name) {
        return tables.getOrDefault(name, List.of());
    }

    /** The folder of the result. That of a GeoPackage is a temporary one, with {@code flows.gpkg} and what that carries. */
    public Path result() {
        return Objects.requireNonNull(result);
    }

    /** What messages call the result. */
    public String resultName() {
        return shown;
    }

    public Optional<Path> out() {
        return Optional.ofNullable(out);
    }

    /** Opens a folder to write into, in which no input of this call will be replaced. */
    public OutputFolder open(Path folder) throws IOException {
        return new OutputFolder(
                folder, Stream.concat(job.inputs().stream(), files.stream()).toList());
    }

    public Progress progress() {
        return progress;
    }

    public void say(List<String> lines) {
        user.accept(lines);
    }

    /** Says which files were written. Where a front end collects them, the folder means nothing to the user. */
    public void sayWritten(List<String> names, Path folder) {
        if (collected == null) {
            say(List.of("Wrote " + String.join(", ", names) + " in " + folder + "."));
            names.stream()
                    .filter(name -> name.endsWith(".html"))
                    .forEach(page -> say(List.of("Open " + folder.resolve(page) + " in a browser"
                            + (page.equals("index.html") ? " to see the map." : "."))));
        }
    }

    /** The work is done, but the user asked to hear of what it found. The command line then ends with 3. */
    public void alarm() {
        alarmed = true;
    }

    public boolean isAlarmed() {
        return alarmed;
    }
}
