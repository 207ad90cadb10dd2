package org.flowmend.cli.publish;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.flowmend.core.run.InputException;
import org.flowmend.io.gpkg.Attachments;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.page.ServedPage;
import org.flowmend.io.postgis.Database;
import org.flowmend.io.postgis.PostgisStorage;
import org.flowmend.io.publish.Catalogue;
import org.flowmend.io.publish.Names;
import org.flowmend.io.publish.Publisher;
import org.flowmend.io.publish.Storage;
import org.flowmend.io.update.Counts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code flowmend publish}. */
@Command(
        name = "publish",
        header = "Publish a result to GeoServer as WMS layers with time.",
        description = {
            "Run it again to replace them. If it fails, the old layers go on serving.",
            "The password comes from GEOSERVER_PASSWORD, or is asked for."
        },
        footer = {"%nExample:", "  flowmend publish oslo --server http://localhost:8080/geoserver"},
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class PublishCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The folder of a result, or its GeoPackage.")
    private Path folder;

    @Option(names = "--server", paramLabel = "URL", description = "GeoServer's address.")
    private @Nullable String server;

    @Option(
            names = "--postgis",
            paramLabel = "URL",
            description =
                    "Keep the layers in this database, as in postgresql://user@host/city?schema=flows. Its password"
                            + " comes from PGPASSWORD or .pgpass. Without --server, only the tables are written.")
    private @Nullable String postgis;

    @Option(
            names = "--user",
            paramLabel = "NAME",
            defaultValue = "${env:GEOSERVER_USER:-admin}",
            description = "An administrator. Default GEOSERVER_USER, or admin.")
    private String user;

    @Option(
            names = "--workspace",
            paramLabel = "NAME",
            defaultValue = "flowmend",
            description = "Made if it does not exist. Default flowmend.")
    private String workspace;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The layer group's name, and the start of the layers'. Default: that of DIR.")
    private @Nullable String name;

    @Option(
            names = "--updatable",
            description = "Also send the counts, so that the process Update can add records there.")
    private boolean updatable;

    @Override
    public Integer call() throws IOException {
        Path file = (Files.isRegularFile(folder) ? folder : folder.resolve("flows.gpkg"))
                .toAbsolutePath()
                .normalize();
        StoredResult result = StoredResult.open(file);

        Names names = Names.checked(workspace, name == null ? Names.ofFile(file) : name);
        PrintWriter out = spec.commandLine().getOut();
        PostgisStorage tables = postgis == null ? null : new PostgisStorage(Database.of(postgis), names);
        if (server != null) {
            try (Scratch scratch = new Scratch()) {
                toServer(Address.of(server), updatable ? withCounts(result, scratch) : result, names, tables);
            }
        } else if (tables != null) {
            tables.write(result);
        } else {
            throw new InputException("Give GeoServer's address with --server, or a database with --postgis.");
        }
        if (tables != null) {
            out.println("Tables:  "
                    + String.join(
                            ", ",
                            Publisher.layersOf(result).stream()
                                    .map(tables::table)
                                    .toList()));
        }
        out.flush();
        return 0;
    }

    private static StoredResult withCounts(StoredResult result, Scratch scratch) throws IOException {
        Path folder = Objects.requireNonNull(result.file().getParent());
        if (!result.file().endsWith("flows.gpkg") || !Files.exists(folder.resolve(Counts.FILE))) {
            if (!Attachments.of(result.file()).containsKey(Counts.FILE)) {
                throw new InputException("--updatable needs the folder of a result, with its " + Counts.FILE + ".");
            }
            return result;
        }
        Path copy = Files.copy(result.file(), scratch.folder().resolve("result.gpkg"));
        Attachments.attach(folder, copy);
        return StoredResult.open(copy);
    }

    private void toServer(Address address, StoredResult result, Names names, @Nullable Storage tables)
            throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (address.isExposed()) {
            err.println("Warning: over http the password travels unencrypted. Use https where the server has it.");
        }
        Rest rest = new Rest(address, user, password());
        rest.checkIsGeoServer();
        Catalogue catalogue = new RestCatalogue(rest);
        Publisher publisher = new Publisher(catalogue, names, err::println);
        if (tables == null) {
            publisher.publish(result);
        } else {
            publisher.publish(result, tables);
        }

        PrintWriter out = spec.commandLine().getOut();
        String wms = address.resolve(names.workspace() + "/wms").toString();
        out.println("WMS:     " + wms + "?service=WMS&request=GetCapabilities");
        out.println("Group:   " + names.qualified());
        out.println("Layers:  "
                + String.join(
                        ", ", Publisher.layersOf(result).stream().map(names::of).toList()));
        out.println("Preview: " + wms + "/reflect?format=application/openlayers&srs=EPSG:3857&width=1024&layers="
                + names.qualified() + "&env=caption:true&time=" + result.busiestSlot());
        if (ServedPage.publish(result, names, catalogue, err::println)) {
            out.println("Page:    " + address.resolve(ServedPage.path(names)));
        }
    }

    @SuppressWarnings("SystemConsoleNull") // A console that is no terminal reads a line or nothing, which serves too.
    private String password() {
        String given = Objects.requireNonNullElse(System.getenv("GEOSERVER_PASSWORD"), "");
        if (!given.isEmpty()) {
            return given;
        }
        Console console = System.console();
        char[] typed = console == null ? null : console.readPassword("Password of %s: ", user);
        if (typed == null) {
            throw new InputException("Set GEOSERVER_PASSWORD, or run this in a terminal to be asked for the password.");
        }
        return new String(typed);
    }
}
