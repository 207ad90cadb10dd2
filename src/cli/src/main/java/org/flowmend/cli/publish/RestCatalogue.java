package org.flowmend.cli.publish;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.publish.Catalogue;
import org.flowmend.io.publish.Names;
import org.flowmend.io.publish.PagePatch;
import org.locationtech.jts.geom.Envelope;

/** A GeoServer's catalogue, reached through its REST interface and that of its tile cache. */
final class RestCatalogue implements Catalogue {
    private static final String RESOURCES = "rest/resource/";

    private final Rest rest;

    RestCatalogue(Rest rest) {
        this.rest = rest;
    }

    private static String collection(Item item) {
        String workspace = "rest/workspaces/" + item.workspace();
        return switch (item.kind()) {
            case WORKSPACE -> "rest/workspaces";
            case STORE -> workspace + "/datastores";
            case STYLE -> workspace + "/styles";
            case FEATURE_TYPE -> workspace + "/featuretypes";
            case LAYER -> workspace + "/layers";
            case GROUP -> workspace + "/layergroups";
        };
    }

    private static String path(Item item) {
        return collection(item) + "/" + item.name();
    }

    /** A feature type can be read without its store, but not changed. */
    private static String inStore(Item item, String document) {
        return "rest/workspaces/" + item.workspace() + "/datastores/" + Catalogue.storeOf(document) + "/featuretypes";
    }

    @Override
    public Optional<String> find(Item item) throws IOException {
        return rest.find(path(item) + (item.kind() == Kind.STYLE ? ".sld" : ".xml"));
    }

    @Override
    public void create(Item item, String document) throws IOException {
        switch (item.kind()) {
            // Without raw, GeoServer parses a style and writes it out again, and its legend options are lost.
            case STYLE -> rest.send("POST", collection(item) + "?raw=true&name=" + item.name(), Rest.SLD, document);
            case FEATURE_TYPE -> rest.send("POST", inStore(item, document), Rest.XML, document);
            default -> rest.send("POST", collection(item), Rest.XML, document);
        }
    }

    @Override
    public void replace(Item item, String document) throws IOException {
        switch (item.kind()) {
            case STYLE -> rest.send("PUT", path(item) + "?raw=true", Rest.SLD, document);
            case FEATURE_TYPE -> {
                String old = find(item).orElse(document);
                if (Catalogue.storeOf(old).equals(Catalogue.storeOf(document)) || !movedByProcess(item, document)) {
                    rest.send("PUT", inStore(item, old) + "/" + item.name(), Rest.XML, document);
                }
            }
            default -> rest.send("PUT", path(item), Rest.XML, document);
        }
    }

    /**
     * REST closes the store that a layer moves into, which fails the requests that are using it. So the extension does
     * the move, where the server lets its process run.
     */
    private boolean movedByProcess(Item item, String document) throws IOException {
        return publish(item.workspace(), item.name(), input("featureType", document))
                .equals("{}");
    }

    /** The answer of the process Publish, or its error. */
    private String publish(String workspace, String name, String inputs) throws IOException {
        String request = """
            <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1">
            <ows:Identifier>flowmend:Publish</ows:Identifier><wps:DataInputs>%s</wps:DataInputs>
            <wps:ResponseForm><wps:RawDataOutput><ows:Identifier>published</ows:Identifier></wps:RawDataOutput></wps:ResponseForm>
            </wps:Execute>""".formatted(input("workspace", workspace) + input("name", name) + inputs);
        return rest.tryPost("ows", request).strip();
    }

    private static String input(String name, String text) {
        return "<wps:Input><ows:Identifier>" + name + "</ows:Identifier><wps:Data><wps:LiteralData>"
                + text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                + "</wps:LiteralData></wps:Data></wps:Input>";
    }

    @Override
    public void delete(Item item) throws IOException {
        Optional<String> document = find(item);
        if (document.isPresent()) {
            String path =
                    item.kind() == Kind.FEATURE_TYPE ? inStore(item, document.get()) + "/" + item.name() : path(item);
            rest.delete(path + "?recurse=true" + (item.kind() == Kind.STYLE ? "&purge=true" : ""));
        }
    }

    /** A workspace's own settings replace the server's, so they start as a copy of those. */
    @Override
    public void offerSystems(String workspace, List<Integer> codes) throws IOException {
        String global = rest.find("rest/services/wms/settings.xml").orElse("");
        if (global.contains("</wms>") && !global.contains("<srs>")) {
            String own = "<workspace><name>" + workspace + "</name></workspace>"
                    + codes.stream()
                            .map(code -> "<string>" + code + "</string>")
                            .collect(Collectors.joining("", "<srs>", "</srs>"));
            rest.send(
                    "PUT",
                    "rest/services/wms/workspaces/" + workspace + "/settings",
                    Rest.XML,
                    global.replaceFirst("<id>[^<]*</id>", "")
                            .replace("<srs/>", "")
                            .replace("</wms>", own + "</wms>"));
        }
    }

    @Override
    public void checkDraws(Item item, Envelope box) throws IOException {
        rest.checkDraws("wms?service=WMS&version=1.1.1&request=GetMap&format=image/png&width=256&height=256&styles="
                + "&srs=EPSG:4326&layers=" + item.qualified() + "&bbox=" + box.getMinX() + "," + box.getMinY()
                + "," + box.getMaxX() + "," + box.getMaxY());
    }

    private static String tiles(Item item) {
        return "gwc/rest/layers/" + item.qualified() + ".xml";
    }

    @Override
    public void cacheTilesBy(Item item, List<String> parameters) throws IOException {
        Optional<String> found = rest.find(tiles(item));
        if (found.isEmpty()) {
            return;
        }
        String layer = found.get().replace("<parameterFilters/>", "");
        String filters = parameters.stream()
                .filter(key -> !layer.toUpperCase(Locale.ROOT).contains("<KEY>" + key + "</KEY>"))
                .map(key -> "<regexParameterFilter><key>" + key
                        + "</key><defaultValue></defaultValue><regex>.*</regex></regexParameterFilter>")
                .collect(Collectors.joining());
        if (!filters.isEmpty()) {
            rest.send(
                    "PUT",
                    tiles(item),
                    Rest.XML,
                    layer.contains("</parameterFilters>")
                            ? layer.replace("</parameterFilters>", filters + "</parameterFilters>")
                            : layer.replace(
                                    "</GeoServerLayer>",
                                    "<parameterFilters>" + filters + "</parameterFilters></GeoServerLayer>"));
        }
    }

    @Override
    public void emptyTiles(Item item) throws IOException {
        if (rest.find(tiles(item)).isPresent()) {
            rest.send(
                    "POST",
                    "gwc/rest/masstruncate",
                    "text/xml",
                    "<truncateLayer><layerName>" + item.qualified() + "</layerName></truncateLayer>");
        }
    }

    @Override
    public void upload(String path, Path file) throws IOException {
        rest.upload(RESOURCES + path, file);
    }

    @Override
    public Optional<Long> uploadChanges(Names names, String path, Path file) throws IOException {
        String digests = publish(names.workspace(), names.name(), input("changes", "digests"));
        if (!digests.matches("\\p{XDigit}++")) {
            return Optional.empty();
        }
        String id = path.replaceAll(".*/|\\.gpkg|-", "");
        try (Scratch scratch = new Scratch()) {
            Path patch = scratch.folder().resolve("patch");
            PagePatch.write(HexFormat.of().parseHex(digests), file, patch);
            upload(Names.UPLOADS + id + ".gpkg", patch);
            boolean applied = publish(names.workspace(), names.name(), input("changes", "apply") + input("upload", id))
                    .equals("{}");
            return applied ? Optional.of(Files.size(patch)) : Optional.empty();
        }
    }

    @Override
    public List<String> files(String folder) throws IOException {
        return new ObjectMapper()
                .readTree(rest.find(RESOURCES + folder + "?format=json").orElse("{}"))
                .findValuesAsText("name");
    }

    @Override
    public void deleteFile(String path) throws IOException {
        rest.delete(RESOURCES + path);
    }
}
