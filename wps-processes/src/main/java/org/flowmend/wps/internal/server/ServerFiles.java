package org.flowmend.wps.internal.server;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.flowmend.core.run.InputException;
import org.flowmend.io.publish.Names;

/** Files as the inputs and outputs of a process, which GeoServer calls raw data, and files that were uploaded to it. */
public final class ServerFiles {

    public static final String GEOPACKAGE = "application/geopackage+sqlite3";

    private static final String RAW_DATA = "org.geoserver.wps.process.RawData";

    /** The bytes of a file, made when they are asked for. */
    @FunctionalInterface
    public interface Content {
        InputStream open() throws IOException;
    }

    private ServerFiles() {}

    /** The type of such a parameter. Outside GeoServer it is {@link Content}. */
    public static Class<?> type() {
        return Host.type(RAW_DATA).orElse(Content.class);
    }

    /** A file as a value of that type. */
    public static Object output(Content content, String mimeType) {
        if (type() == Content.class) {
            return content;
        }
        return Proxy.newProxyInstance(
                type().getClassLoader(),
                new Class<?>[] {type()},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getMimeType" -> mimeType;
                    case "getFileExtension" ->
                        mimeType.equals(GEOPACKAGE) ? "gpkg" : mimeType.substring(mimeType.indexOf('/') + 1);
                    case "getInputStream" -> content.open();
                    default -> method.invoke(content, arguments);
                });
    }

    public static Content input(Object value) {
        return value instanceof Content content
                ? content
                : () -> (InputStream) new Host(value).get("getInputStream").value();
    }

    /** An uploaded file, which is deleted once it has been read. */
    public static Content upload(String id) {
        Host resource = resource(Names.UPLOADS + id + ".gpkg");
        if (!resource.get("getType").value().toString().equals("RESOURCE")) {
            throw new InputException("Nothing was uploaded as " + Names.UPLOADS + id + ".gpkg.");
        }
        return () -> Files.newInputStream(
                ((File) resource.get("file").value()).toPath(), StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Where a path of the data directory lies, if there is such a file. */
    public static Optional<Path> file(String path) {
        Host resource = resource(path);
        return resource.get("getType").value().toString().equals("RESOURCE")
                ? Optional.of(((File) resource.get("file").value()).toPath())
                : Optional.empty();
    }

    public static boolean isOnServer() {
        return Host.isPresent();
    }

    static Host resource(String path) {
        return Host.bean("resourceLoader").get("get", path);
    }
}
