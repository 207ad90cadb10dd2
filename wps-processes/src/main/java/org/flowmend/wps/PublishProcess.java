package org.flowmend.wps;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.page.ServedPage;
import org.flowmend.io.postgis.Database;
import org.flowmend.io.postgis.PostgisStorage;
import org.flowmend.io.publish.Catalogue;
import org.flowmend.io.publish.Names;
import org.flowmend.io.publish.PagePatch;
import org.flowmend.io.publish.Publisher;
import org.flowmend.io.publish.Storage;
import org.flowmend.wps.internal.server.ServerCatalogue;
import org.flowmend.wps.internal.server.ServerFiles;
import org.geotools.api.data.Parameter;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** Makes a result into WMS layers of this server. */
final class PublishProcess {
    private static final Parameter<?> RESULT = Signature.file(
            "geopackage", "The GeoPackage of a result: the output of that name of Complete, or a flows.gpkg.");
    private static final Option<String> UPLOAD = Option.of(
            "upload",
            "ID",
            null,
            "Instead, 32 hexadecimal digits that name a GeoPackage which was put into " + Names.UPLOADS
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

    private static final Option<String> CHANGES = Option.of(
            "changes",
            "STEP",
            null,
            "Instead, for the command line: digests gives those of the published file's pages, and apply makes a new file of it and an upload of what differs.",
            text -> text);
    private static final Option<String> POSTGIS = Option.of(
            "postgis",
            "URL",
            null,
            "Keep the layers in this database, as in postgresql://user@host/city?schema=flows.",
            text -> text);
    private static final Option<String> POSTGIS_PASSWORD = Option.of(
            "postgis-password",
            "TEXT",
            null,
            "The database's password. Default: PGPASSWORD or the .pgpass file, where the process runs.",
            text -> text);

    static final FlowmendProcess PUBLISH = new FlowmendProcess(
            new Signature(
                    "Publish",
                    "Publish to GeoServer",
                    "Makes a result into styled WMS layers with time and legends, or replaces those that it made before. It needs the login of an administrator.",
                    List.of(RESULT),
                    List.of(UPLOAD, WORKSPACE, NAME, FEATURE_TYPE, CHANGES, POSTGIS, POSTGIS_PASSWORD),
                    List.of(
                            Signature.text(
                                    "published",
                                    "JSON: the workspace, the group, the layers, their period, the address of the page below the server's, and any warnings."))),
            PublishProcess::publish);

    private PublishProcess() {}

    private static String uploadId(String text) {
        if (!text.matches("[0-9a-f]{32}")) {
            throw new IllegalArgumentException("32 hexadecimal digits");
        }
        return text;
    }

    private static Outputs publish(Request request) {
        Settings settings = request.settings();
        Optional<Path> local = request.path("result");
        if (local.isPresent()) {
            return Outputs.of(tablesAlone(StoredResult.open(local.get()), settings));
        }
        ServerCatalogue.requireAdministrator();
        if (settings.given(FEATURE_TYPE)) {
            return Outputs.of(replaceLayer(settings));
        } else if (settings.given(CHANGES)) {
            return Outputs.of(changes(settings));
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
                request.workers().report("Publishing", 0.5);
                return Outputs.of(publish(StoredResult.open(file), settings));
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

    private static String changes(Settings settings) {
        Names names = names(settings);
        try (Scratch scratch = new Scratch()) {
            if (!settings.get(CHANGES).equals("apply")) {
                return HexFormat.of().formatHex(PagePatch.digests(published(names)));
            }
            String id =
                    settings.find(UPLOAD).orElseThrow(() -> new InputException("To apply changes, name their upload."));
            Path file = scratch.folder().resolve("patched.gpkg");
            try (InputStream patch = ServerFiles.upload(id).open()) {
                PagePatch.apply(published(names), patch, file);
            }
            try (ServerCatalogue catalogue = new ServerCatalogue()) {
                catalogue.upload(
                        names.upload(new UUID(
                                HexFormat.fromHexDigitsToLong(id, 0, 16), HexFormat.fromHexDigitsToLong(id, 16, 32))),
                        file);
            }
            return "{}";
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Names names(Settings settings) {
        return Names.checked(settings.get(WORKSPACE), settings.find(NAME).orElse(""), "");
    }

    private static Optional<PostgisStorage> tables(Settings settings) {
        return settings.find(POSTGIS)
                .map(Database::of)
                .map(database -> settings.find(POSTGIS_PASSWORD)
                        .map(database::withPassword)
                        .orElse(database))
                .map(database -> new PostgisStorage(database, names(settings)));
    }

    /** What QGIS does on its own machine when it is given a database and no server. */
    private static String tablesAlone(StoredResult result, Settings settings) {
        PostgisStorage tables =
                tables(settings).orElseThrow(() -> new InputException("Give GeoServer's address, or a database."));
        try {
            tables.write(result);
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        return Json.of(Map.of(
                "tables", Publisher.layersOf(result).stream().map(tables::table).toList()));
    }

    /** The file from which a published result is served. */
    static Path published(Names names) throws IOException {
        try (ServerCatalogue catalogue = new ServerCatalogue()) {
            return new Publisher(catalogue, names, line -> {})
                    .servedFile()
                    .flatMap(ServerFiles::file)
                    .orElseThrow(() -> new InputException("flowmend has published no result as " + names.qualified()
                            + ", or its layers are in a database."));
        }
    }

    /** Publishes the layers and their page, and gives the warnings. */
    static List<String> install(StoredResult result, Names names, @Nullable Storage tables) throws IOException {
        List<String> lines = new ArrayList<>();
        try (ServerCatalogue catalogue = new ServerCatalogue()) {
            Publisher publisher = new Publisher(catalogue, names, lines::add);
            if (tables == null) {
                publisher.publish(result);
            } else {
                publisher.publish(result, tables);
            }
            ServedPage.publish(result, names, catalogue, lines::add);
        }
        return lines.stream().filter(line -> line.startsWith("Warning")).toList();
    }

    private static String publish(StoredResult result, Settings settings) throws IOException {
        Names names = names(settings);
        List<String> warnings = install(result, names, tables(settings).orElse(null));
        Map<String, Object> published = new LinkedHashMap<>();
        published.put("workspace", names.workspace());
        published.put("group", names.name());
        published.put(
                "layers", Publisher.layersOf(result).stream().map(names::of).toList());
        published.put("first", result.firstTime());
        published.put("last", result.lastTime());
        published.put("slot", result.slot());
        published.put("busiest", result.busiestSlot());
        published.put("page", ServedPage.path(names));
        published.put("warnings", warnings);
        return Json.of(published);
    }
}
