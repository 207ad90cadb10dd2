package org.flowmend.wps.internal.server;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.flowmend.core.run.InputException;
import org.flowmend.io.publish.Catalogue;
import org.geotools.api.filter.Filter;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.locationtech.jts.geom.Envelope;

/** The catalogue of this GeoServer, changed as its REST interface would. It holds the configuration's lock until closed. */
public final class ServerCatalogue implements Catalogue, AutoCloseable {
    private static final String INFO = "org.geoserver.catalog.";

    private final Host catalog = Host.bean("catalog");
    private final Host lock = Host.bean("configurationLock");

    public ServerCatalogue() {
        requireAdministrator();
        lock.call(
                "lock",
                Host.statics("org.geoserver.GeoServerConfigurationLock$LockType")
                        .get("valueOf", "WRITE"));
    }

    public static void requireAdministrator() {
        if (!Host.bean("authenticationManager")
                .get("checkAuthenticationForAdminRole")
                .isTrue()) {
            throw new InputException("Publishing needs the login of one of GeoServer's administrators.");
        }
    }

    private Optional<Host> lookUp(Item item) {
        return catalog.call("getWorkspaceByName", item.workspace()).flatMap(workspace -> switch (item.kind()) {
            case WORKSPACE -> Optional.of(workspace);
            case STORE -> catalog.call("getDataStoreByName", workspace, item.name());
            case STYLE -> catalog.call("getStyleByName", workspace, item.name());
            case FEATURE_TYPE -> catalog.call("getFeatureTypeByName", item.workspace(), item.name());
            case LAYER -> catalog.call("getLayerByName", item.qualified());
            case GROUP -> catalog.call("getLayerGroupByName", workspace, item.name());
        });
    }

    private Host existing(Item item) throws IOException {
        return lookUp(item).orElseThrow(() -> new IOException("GeoServer has no " + item.qualified() + "."));
    }

    private Host xml() {
        Host persister = Host.bean("xstreamPersisterFactory").get("createXMLPersister");
        persister.call("setCatalog", catalog);
        persister.call("setReferenceByName", true);
        persister.call("setExcludeIds");
        return persister;
    }

    private static InputStream bytes(String document) {
        return new ByteArrayInputStream(document.getBytes(StandardCharsets.UTF_8));
    }

    private static String typeOf(Kind kind) {
        return switch (kind) {
            case WORKSPACE -> "Workspace";
            case STORE -> "DataStore";
            case STYLE -> "Style";
            case FEATURE_TYPE -> "FeatureType";
            case LAYER -> "Layer";
            case GROUP -> "LayerGroup";
        };
    }

    private Host parsed(Item item, String document) {
        return xml().get("load", bytes(document), Host.required(INFO + typeOf(item.kind()) + "Info"));
    }

    private Host builder() {
        return Host.create(INFO + "CatalogBuilder", catalog);
    }

    @Override
    public Optional<String> find(Item item) throws IOException {
        Optional<Host> found = lookUp(item);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        if (item.kind() == Kind.STYLE) {
            try (Reader style = (Reader)
                    catalog.get("getResourcePool").get("readStyle", found.get()).value()) {
                StringWriter text = new StringWriter();
                style.transferTo(text);
                return Optional.of(text.toString());
            }
        }
        ByteArrayOutputStream document = new ByteArrayOutputStream();
        xml().call("save", found.get(), document);
        return Optional.of(document.toString(StandardCharsets.UTF_8));
    }

    @Override
    public void create(Item item, String document) {
        switch (item.kind()) {
            case WORKSPACE -> {
                Host namespace = catalog.get("getFactory").get("createNamespace");
                namespace.call("setPrefix", item.name());
                namespace.call("setURI", "http://" + item.name());
                catalog.call("add", parsed(item, document));
                catalog.call("add", namespace);
            }
            case STYLE -> {
                Host style = catalog.get("getFactory").get("createStyle");
                style.call("setName", item.name());
                style.call("setFilename", item.name() + ".sld");
                style.call("setWorkspace", catalog.get("getWorkspaceByName", item.workspace()));
                catalog.get("getResourcePool").call("writeStyle", style, bytes(document));
                catalog.call("add", style);
            }
            case FEATURE_TYPE -> {
                Host type = parsed(item, document);
                Host builder = builder();
                type.call("setNamespace", catalog.get("getNamespaceByPrefix", item.workspace()));
                builder.call(
                        "setStore", catalog.get("getDataStoreByName", item.workspace(), Catalogue.storeOf(document)));
                builder.call("initFeatureType", type);
                catalog.call("add", type);
                catalog.call("add", builder.get("buildLayer", type));
            }
            default -> catalog.call("add", parsed(item, document));
        }
    }

    @Override
    public void replace(Item item, String document) throws IOException {
        Host old = existing(item);
        if (item.kind() == Kind.STYLE) {
            catalog.get("getResourcePool").call("writeStyle", old, bytes(document));
        } else {
            Host update = parsed(item, document);
            if (item.kind() == Kind.LAYER) {
                update.call("setResource", old.get("getResource"));
            }
            keepUnstated(old, update, document);
            builder().call("update" + typeOf(item.kind()), old, update);
        }
        catalog.call("save", old);
        if (item.kind() != Kind.LAYER && item.kind() != Kind.GROUP) {
            catalog.get("getResourcePool").call("clear", old);
        }
    }

    /** A number or a switch that a document leaves out is parsed as 0 or off, which would undo an administrator's choice. */
    private static void keepUnstated(Host old, Host update, String document) {
        Host properties = Host.statics("org.geoserver.ows.util.OwsUtils");
        for (Method setter : update.value().getClass().getMethods()) {
            if (setter.getName().matches("set\\w+")
                    && setter.getParameterCount() == 1
                    && setter.getParameterTypes()[0].isPrimitive()) {
                String name = Character.toLowerCase(setter.getName().charAt(3))
                        + setter.getName().substring(4);
                if (!document.contains("<" + name + ">")
                        && properties.get("has", old, name).isTrue()) {
                    properties.call("get", old, name).ifPresent(value -> update.call(setter.getName(), value));
                }
            }
        }
    }

    @Override
    public void delete(Item item) {
        lookUp(item).ifPresent(found -> {
            if (item.kind() == Kind.STYLE) {
                catalog.call("remove", found);
                catalog.get("getResourcePool").call("deleteStyle", found, true);
            } else {
                // The visitor of a feature type leaves its layer, and that of a layer takes the feature type too.
                Host top = item.kind() == Kind.FEATURE_TYPE
                        ? catalog.call("getLayerByName", item.qualified()).orElse(found)
                        : found;
                top.call("accept", Host.create(INFO + "CascadeDeleteVisitor", catalog));
            }
        });
    }

    @Override
    public void offerSystems(String workspace, List<Integer> codes) {
        Host server = Host.bean("geoServer");
        Host global = server.get("getService", Host.required("org.geoserver.wms.WMSInfo"));
        if (global.get("getSRS").elements().isEmpty()) {
            Host own = Host.create("org.geoserver.wms.WMSInfoImpl");
            Host.statics("org.geoserver.ows.util.OwsUtils")
                    .call("copy", global, own, Host.required("org.geoserver.wms.WMSInfo"));
            own.call("setId", "wms-" + UUID.randomUUID());
            own.call("setWorkspace", catalog.get("getWorkspaceByName", workspace));
            own.call(
                    "setSRS",
                    new ArrayList<>(codes.stream().map(String::valueOf).toList()));
            server.call("add", own);
        }
    }

    /** No map is drawn here: the layer's style must parse, and its features must open. */
    @Override
    public void checkDraws(Item item, Envelope box) throws IOException {
        if (item.kind() == Kind.LAYER) {
            existing(item).get("getDefaultStyle").get("getStyle");
            try (SimpleFeatureIterator features = ServerLayers.features(
                            existing(item).get("getResource"), item.qualified(), Filter.INCLUDE)
                    .features()) {
                if (features.hasNext()) {
                    features.next();
                }
            }
        }
    }

    private static Optional<Host> tileCache(Item item) {
        return Host.type("org.geoserver.gwc.GWC")
                .map(gwc -> new Host(gwc).get("get"))
                .filter(gwc -> gwc.get("tileLayerExists", item.qualified()).isTrue());
    }

    @Override
    public void cacheTilesBy(Item item, List<String> parameters) {
        tileCache(item).ifPresent(gwc -> {
            Host layer = gwc.get("getTileLayerByName", item.qualified());
            List<String> missing = parameters.stream()
                    .filter(key ->
                            layer.get("getInfo").call("getParameterFilter", key).isEmpty())
                    .toList();
            for (String key : missing) {
                Host filter = Host.create("org.geowebcache.filter.parameters.RegexParameterFilter");
                filter.call("setKey", key);
                filter.call("setDefaultValue", "");
                filter.call("setRegex", ".*");
                layer.get("getInfo").call("addParameterFilter", filter);
            }
            if (!missing.isEmpty()) {
                gwc.call("save", layer);
            }
        });
    }

    @Override
    public void emptyTiles(Item item) {
        tileCache(item).ifPresent(gwc -> Host.bean("gwcStorageBroker").call("delete", item.qualified()));
    }

    @Override
    public void upload(String path, Path file) throws IOException {
        try (OutputStream out =
                (OutputStream) ServerFiles.resource(path).get("out").value()) {
            Files.copy(file, out);
        }
    }

    @Override
    public List<String> files(String folder) {
        return ServerFiles.resource(folder).get("list").elements().stream()
                .map(file -> file.get("name").value().toString())
                .toList();
    }

    @Override
    public void deleteFile(String path) {
        ServerFiles.resource(path).call("delete");
    }

    @Override
    public void close() {
        lock.call("unlock");
    }
}
