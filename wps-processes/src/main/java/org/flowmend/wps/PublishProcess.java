package org.flowmend.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.publish.Catalogue;
import org.flowmend.io.publish.Names;
import org.flowmend.io.publish.Publisher;
import org.flowmend.wps.internal.server.ServerCatalogue;
import org.flowmend.wps.internal.server.ServerFiles;
import org.geotools.api.data.Parameter;
import org.geotools.process.ProcessException;

/** Makes a result into WMS layers of this server. */
final class PublishProcess {
    private static final Parameter<?> RESULT = Signature.file(
            "geopackage", "The GeoPackage of a result: the output of that name of Complete, or a flows.gpkg.");
    private static final Option<String> UPLOAD = Option.of(
            "upload",
            "ID",
            null,
            "Instead, 32 hexadecimal digits that name a GeoPackage which was put into " + ServerFiles.UPLOADS
                    + " as ID.gpkg over REST. It is deleted.",
            PublishProcess::uploadId);
    private static final Option<String> WORKSPACE = Option.of(
            "workspace", "NAME", "flowmend", "The workspace, which is made if it does not exist.", text -> text);
    private static final Option<String> NAME = Option.of(
            "name", "NAME", null, "The name of the layer group, and the start of the layers' names.", text -> text);

    private static final Option<String> FEATURE_TYPE = Option.of(
            "feature-type",
            "XML",
            null,
            "Instead, for the command line: the new document of the one layer that name names. REST could not move it to another store without failing the requests under way.",
            text -> text);

    static final FlowmendProcess PUBLISH = new FlowmendProcess(
            new Signature(
                    "Publish",
                    "Publish to GeoServer",
                    "Makes a result into styled WMS layers with time and legends, or replaces those that it made before. It needs the login of an administrator.",
                    List.of(RESULT),
                    List.of(UPLOAD, WORKSPACE, NAME, FEATURE_TYPE),
                    List.of(Signature.text(
                            "published",
                            "JSON: the workspace, the group, the layers, their period, and any warnings."))),
            PublishProcess::publish);

    private PublishProcess() {}

    private static String uploadId(String text) {
        if (!text.matches("[0-9a-f]{32}")) {
            throw new IllegalArgumentException("32 hexadecimal digits");
        }
        return text;
    }

    private static Outputs publish(Request request) {
        ServerCatalogue.requireAdministrator();
        Settings settings = request.settings();
        if (settings.given(FEATURE_TYPE)) {
            return Outputs.of(replaceLayer(settings));
        }
        ServerFiles.Content content = settings.find(UPLOAD)
                .map(ServerFiles::upload)
                .or(() -> request.value(RESULT.key).map(ServerFiles::input))
                .orElseThrow(() -> new InputException("Publish needs geopackage. " + RESULT.description));
        try {
            Path file = Files.createTempFile("flowmend-", ".gpkg");
            try {
                try (InputStream in = content.open();
                        OutputStream out = Files.newOutputStream(file)) {
                    in.transferTo(out);
                }
                Names names = Names.checked(
                        settings.get(WORKSPACE), settings.find(NAME).orElse(""), "");
                return Outputs.of(publish(StoredResult.open(file), names, request.workers()));
            } catch (InputException e) {
                throw new InputException(String.valueOf(e.getMessage()).replace(file.toString(), "The GeoPackage"), e);
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new ProcessException("Publishing failed: " + e.getMessage(), e);
        }
    }

    private static String replaceLayer(Settings settings) {
        try (ServerCatalogue catalogue = new ServerCatalogue()) {
            catalogue.replace(
                    new Catalogue.Item(
                            Catalogue.Kind.FEATURE_TYPE,
                            settings.get(WORKSPACE),
                            settings.find(NAME).orElse("")),
                    settings.get(FEATURE_TYPE));
            return "{}";
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static String publish(StoredResult result, Names names, Workers workers) throws IOException {
        List<String> warnings = new ArrayList<>();
        workers.report("Publishing", 0.5);
        try (ServerCatalogue catalogue = new ServerCatalogue()) {
            new Publisher(catalogue, names, line -> {
                        if (line.startsWith("Warning")) {
                            warnings.add(line.replaceAll("[\"\\\\\\p{Cntrl}]", " "));
                        }
                    })
                    .publish(result);
        }
        return String.format(
                Locale.ROOT,
                """
                {"workspace": "%s", "group": "%s", "layers": %s, "first": "%s", "last": "%s", "slot": "%s", "busiest": "%s", "warnings": %s}
                """,
                names.workspace(),
                names.name(),
                list(Publisher.layersOf(result).stream().map(names::of).toList()),
                result.firstTime(),
                result.lastTime(),
                result.slot(),
                result.busiestSlot(),
                list(warnings));
    }

    private static String list(List<String> plainTexts) {
        return plainTexts.stream().map(text -> '"' + text + '"').collect(Collectors.joining(", ", "[", "]"));
    }
}
