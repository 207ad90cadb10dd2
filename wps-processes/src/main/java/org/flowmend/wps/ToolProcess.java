package org.flowmend.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.out.FolderLock;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.publish.Names;
import org.flowmend.io.tools.Call;
import org.flowmend.io.tools.Tool;
import org.flowmend.wps.internal.server.ServerCatalogue;
import org.geotools.api.data.Parameter;

/** The process of a tool. Its parameters and outputs are made from the tool's description. */
final class ToolProcess {
    static final Option<Names> RESULT = Option.of(
            "result",
            "WORKSPACE:NAME",
            null,
            "The published result to work on, as in flowmend:oslo. It needs the login of an administrator.",
            ToolProcess::names);

    private final Tool tool;
    private final Request request;
    private final List<String> lines = new ArrayList<>();

    private ToolProcess(Tool tool, Request request) {
        this.tool = tool;
        this.request = request;
    }

    private static Names names(String text) {
        String[] parts = text.split(":", -1);
        if (parts.length != 2) {
            throw new IllegalArgumentException("a workspace and a name, such as flowmend:oslo");
        }
        return Names.checked(parts[0], parts[1], "");
    }

    static FlowmendProcess of(Tool tool) {
        List<Parameter<?>> inputs = new ArrayList<>(
                tool.has(Tool.Need.MOVEMENTS) ? Parameters.ofMovements(!tool.has(Tool.Need.RESULT)) : List.of());
        tool.tables().forEach(table -> inputs.add(Signature.tables(table.name(), false, table.help())));
        List<Option<?>> options = new ArrayList<>(tool.has(Tool.Need.RESULT) ? List.of(RESULT) : List.of());
        options.addAll(tool.options());
        List<Parameter<?>> outputs = new ArrayList<>();
        tool.outputs().forEach(output -> outputs.add(Parameters.output(output)));
        outputs.add(Parameters.SUMMARY);
        if (tool.writes()) {
            outputs.add(Parameters.FILES);
        }
        return new FlowmendProcess(
                new Signature(tool.process(), tool.title(), tool.description(), inputs, options, outputs), request -> {
                    try (Scratch scratch = new Scratch()) {
                        return new ToolProcess(tool, request).run(scratch.folder());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private Outputs run(Path scratch) throws IOException {
        Path collected = Files.createDirectory(scratch.resolve("outputs"));
        Path out = request.path(Parameters.FILES.key).orElse(scratch.resolve("out"));
        Call call = call().collectingInto(collected).into(out);
        Optional<Path> local = request.path(RESULT.name());
        if (tool.has(Tool.Need.RESULT) && local.isEmpty()) {
            onPublished(call, scratch.resolve("published.gpkg"));
        } else {
            local.ifPresent(call::on);
            call.run();
        }
        List<Object> values = new ArrayList<>();
        for (Tool.Output output : tool.outputs()) {
            Path file = collected.resolve(output.file());
            byte[] content = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            values.add(
                    output.file().endsWith(".json")
                            ? new String(content, StandardCharsets.UTF_8)
                            : Outputs.bytes(content));
        }
        values.add(Json.of(new TreeMap<>(Map.of("summary", lines, "alarm", call.isAlarmed()))));
        if (tool.writes()) {
            values.add(held(request.path(Parameters.FILES.key).isPresent() ? scratch.resolve("none") : out));
        }
        return Outputs.of(values.toArray());
    }

    private Call call() {
        Call call = new Call(tool, request.progress(), lines::addAll)
                .within(request.limits().ofJob());
        request.given().forEach((name, text) -> {
            if (tool.options().stream().anyMatch(option -> option.name().equals(name))) {
                call.option(name, text);
            }
        });
        if (tool.has(Tool.Need.MOVEMENTS)) {
            Stream.concat(GeoJsonLosses.check(request).stream(), GmlLosses.check(request).stream())
                    .forEach(warning -> lines.add("Warning: " + warning));
            request.inputs()
                    .byKind()
                    .forEach(
                            (kind, tables) -> tables.forEach(table -> call.job().table(kind, table)));
        }
        tool.tables()
                .forEach(
                        input -> request.tables(input.name(), false).forEach(table -> call.table(input.name(), table)));
        return call;
    }

    /** Works on a copy of the published file, and publishes that if it has changed. */
    private void onPublished(Call call, Path copy) throws IOException {
        Names names = request.settings()
                .find(RESULT)
                .orElseThrow(() -> new InputException(tool.process() + " needs result. " + RESULT.description()));
        ServerCatalogue.requireAdministrator();
        // Two updates at once would each publish a result without the other's records.
        FolderLock lock = new FolderLock(
                Path.of(
                        System.getProperty("java.io.tmpdir"),
                        "flowmend-" + names.workspace() + "." + names.name() + ".lock"),
                Path.of(names.name()));
        try (lock) {
            Files.copy(PublishProcess.published(names), copy);
            Object before = Files.getLastModifiedTime(Files.setLastModifiedTime(copy, FileTime.fromMillis(0)));
            try {
                call.on(copy).run();
            } catch (InputException e) {
                throw new InputException(String.valueOf(e.getMessage()).replace(copy.toString(), names.qualified()), e);
            }
            lines.replaceAll(line -> line.replace(copy.toString(), names.qualified()));
            if (!Files.getLastModifiedTime(copy).equals(before)) {
                request.workers().report("Publishing", 0.95);
                lines.addAll(PublishProcess.install(StoredResult.open(copy), names, null));
            }
        }
    }

    /** The files of a folder, held in memory since the folder goes before the answer is written. */
    private static Outputs.Folder held(Path folder) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        for (Path file : OutputFolder.written(folder)) {
            files.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
        return target -> {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(target.resolve(file.getKey()), file.getValue());
            }
        };
    }
}
