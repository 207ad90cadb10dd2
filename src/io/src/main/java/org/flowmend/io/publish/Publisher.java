package org.flowmend.io.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Option;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.publish.Catalogue.Item;
import org.flowmend.io.publish.Catalogue.Kind;

/** Stores a result where GeoServer can read it, tries it out, switches the layers over to it, and clears up. */
public final class Publisher {
    /** The layers of a publication. Each is named after it, as in {@code city_flows}. */
    public static final List<String> LAYERS = List.of("flows", "zone_totals", "gaps", "zones", "closures");

    /** Tells flowmend's stores and styles from other people's. */
    public static final String MARK = "Published by flowmend";

    /** The layers that only some results have. Each has a style of its name. */
    private static final List<String> OPTIONAL = List.of(StoredResult.BASE_MAP, StoredResult.SEGMENTS);

    /** What changes the picture. A tile cache ignores every parameter that it has no filter for. */
    private static final List<String> TILE_PARAMETERS = List.of("TIME", "ENV", "CQL_FILTER");

    private final Catalogue catalogue;
    private final Names names;
    private final Consumer<String> say;

    /** {@code say} hears the steps and the warnings. */
    public Publisher(Catalogue catalogue, Names names, Consumer<String> say) {
        this.catalogue = catalogue;
        this.names = names;
        this.say = say;
    }

    /** {@link #LAYERS}, and the base map and the segments where the result has them. */
    public static List<String> layersOf(StoredResult result) {
        return withOptional(LAYERS, result);
    }

    private static List<String> withOptional(List<String> parts, StoredResult result) {
        return Stream.concat(parts.stream(), OPTIONAL.stream().filter(result::has))
                .toList();
    }

    /** Publishes it from a GeoPackage in GeoServer's data directory. */
    public void publish(StoredResult result) throws IOException {
        publish(result, new Upload(catalogue, names, say));
    }

    public void publish(StoredResult result, Storage storage) throws IOException {
        if (result.extent().isNull()) {
            throw new InputException("The zones of the result have no geometry, so there is nothing to map.");
        }
        double single = result.singleTrips();
        if (single > 0) {
            say.accept(String.format(
                    Locale.ROOT,
                    "Warning: %s of the counted rows are one trip each, and anyone who may see the layers can read them. For open data, publish a release instead.",
                    single < 0.01 ? "some" : Math.round(100 * single) + "%"));
        }
        checkNamesAreOurs(result);
        removeTrial();
        Path copy = Files.createTempFile("flowmend-", ".gpkg");
        Changes changes = new Changes(catalogue);
        try {
            install(result.servedCopy(copy), storage, changes);
        } catch (IOException | RuntimeException e) {
            undo(changes, storage);
            throw e;
        } finally {
            Files.deleteIfExists(copy);
        }
        emptyTiles();
        clearUp(result);
    }

    private void install(StoredResult served, Storage storage, Changes changes) throws IOException {
        Publication real = new Publication(names, served, idleStore(), storage);
        Item workspace = names.item(Kind.WORKSPACE, names.workspace());
        if (catalogue.find(workspace).isEmpty()) {
            changes.put(workspace, real.workspace());
            catalogue.offerSystems(names.workspace(), real.systems());
        }
        changes.put(names.item(Kind.STORE, real.store()), real.store(storage.put(served)));
        putLayers(new Publication(names.trial(), served, real.store(), storage), changes);
        putLayers(real, changes);
        Item group = names.item(Kind.GROUP, names.name());
        changes.put(group, real.group());
        catalogue.checkDraws(group, real.box());
        for (Item tiled : tiled()) {
            catalogue.cacheTilesBy(tiled, TILE_PARAMETERS);
        }
        if (served.has(StoredResult.SEGMENTS)) {
            catalogue.cacheTilesBy(names.item(Kind.LAYER, names.of(StoredResult.SEGMENTS)), TILE_PARAMETERS);
            upload(real.templatePath(StoredResult.SEGMENTS), real.template(StoredResult.SEGMENTS));
        }
        for (String layer : LAYERS) {
            upload(real.templatePath(layer), real.template(layer));
        }
    }

    private void upload(String path, String text) throws IOException {
        Path file = Files.createTempFile("flowmend-", ".txt");
        try {
            catalogue.upload(path, Files.writeString(file, text));
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Where in the data directory the GeoPackage lies that is being served, if the layers come from one. */
    public Optional<String> servedFile() throws IOException {
        String live = liveStore();
        return names.stores().contains(live)
                ? catalogue.find(names.item(Kind.STORE, live)).flatMap(store -> Upload.named(store, names))
                : Optional.empty();
    }

    private String liveStore() throws IOException {
        return catalogue
                .find(names.item(Kind.FEATURE_TYPE, names.of("flows")))
                .map(Catalogue::storeOf)
                .orElse("");
    }

    private String idleStore() throws IOException {
        return names.stores().get(liveStore().equals(names.stores().get(0)) ? 1 : 0);
    }

    /** The data moves first: an earlier style can draw it, but a new style may need fields that earlier data lacks. */
    private void putLayers(Publication publication, Changes changes) throws IOException {
        Names own = publication.names();
        for (String layer : layersOf(publication.result())) {
            changes.put(own.item(Kind.FEATURE_TYPE, own.of(layer)), publication.featureType(layer));
        }
        for (String style : withOptional(Publication.STYLES, publication.result())) {
            changes.put(own.item(Kind.STYLE, own.of(style)), publication.style(style));
        }
        for (String layer : layersOf(publication.result())) {
            changes.put(own.item(Kind.LAYER, own.of(layer)), publication.layer(layer));
            catalogue.checkDraws(own.item(Kind.LAYER, own.of(layer)), publication.box());
        }
    }

    private List<Item> tiled() {
        return Stream.concat(
                        LAYERS.stream().map(layer -> names.item(Kind.LAYER, names.of(layer))),
                        Stream.of(names.item(Kind.GROUP, names.name())))
                .toList();
    }

    /** Nothing is replaced that was not published by flowmend under this name. */
    private void checkNamesAreOurs(StoredResult result) throws IOException {
        List<String> ours = new ArrayList<>();
        for (String store : Stream.concat(
                        names.stores().stream(), Stream.of(names.trial().name()))
                .toList()) {
            if (existsMarked(names.item(Kind.STORE, store))) {
                ours.add(store);
            }
        }
        boolean hasLayers = false;
        for (Names own : List.of(names, names.trial())) {
            for (String layer : layersOf(result)) {
                Item item = own.item(Kind.LAYER, own.of(layer));
                if (catalogue.find(item).isPresent()) {
                    String store = catalogue
                            .find(own.item(Kind.FEATURE_TYPE, item.name()))
                            .map(Catalogue::storeOf)
                            .orElse("");
                    require(ours.contains(store), item);
                    hasLayers = true;
                }
            }
            for (String style : Publication.STYLES) {
                Item item = own.item(Kind.STYLE, own.of(style));
                // The style of a layer of ours may have been edited since.
                if (!hasLayers) {
                    existsMarked(item);
                }
            }
            for (String part : withOptional(List.of(), result)) {
                if (catalogue.find(own.item(Kind.LAYER, own.of(part))).isEmpty()) {
                    existsMarked(own.item(Kind.STYLE, own.of(part)));
                }
            }
        }
        Item group = names.item(Kind.GROUP, names.name());
        require(!ours.isEmpty() || catalogue.find(group).isEmpty(), group);
    }

    /** Refuses one that exists without flowmend's mark. */
    private boolean existsMarked(Item item) throws IOException {
        Optional<String> document = catalogue.find(item);
        require(document.isEmpty() || document.get().contains(MARK), item);
        return document.isPresent();
    }

    private static void require(boolean isOurs, Item item) {
        if (!isOurs) {
            throw new InputException("GeoServer already has a " + Option.word(item.kind()) + " called "
                    + item.qualified() + ", which flowmend did not publish. Choose another name or workspace.");
        }
    }

    private void removeTrial() throws IOException {
        Names trial = names.trial();
        // The first release gave the trial a store of its own.
        catalogue.delete(trial.item(Kind.STORE, trial.name()));
        for (String layer : LAYERS) {
            catalogue.delete(trial.item(Kind.FEATURE_TYPE, trial.of(layer)));
        }
        for (String style : Publication.STYLES) {
            catalogue.delete(trial.item(Kind.STYLE, trial.of(style)));
        }
        for (String part : OPTIONAL) {
            remove(trial, part);
        }
    }

    /** An optional layer of an earlier result, if flowmend published it. */
    private void remove(Names own, String part) throws IOException {
        Item type = own.item(Kind.FEATURE_TYPE, own.of(part));
        if (catalogue
                .find(type)
                .map(Catalogue::storeOf)
                .filter(names.stores()::contains)
                .isPresent()) {
            catalogue.delete(type);
            catalogue.delete(own.item(Kind.STYLE, type.name()));
        }
    }

    private void undo(Changes changes, Storage storage) {
        try {
            changes.undo();
            say.accept(storage.takeBack()
                    .map(left -> "Publishing failed. " + left)
                    .orElse("Publishing failed, and the server is as it was."));
        } catch (IOException | InputException e) {
            say.accept("Publishing failed and could not be undone in full: " + e.getMessage()
                    + " Publish again to put that right.");
        }
    }

    private void emptyTiles() throws IOException {
        try {
            for (Item tiled : tiled()) {
                catalogue.emptyTiles(tiled);
            }
        } catch (IOException e) {
            throw new IOException(
                    "The layers are published, but their cached tiles may still show the old result. Publish again. "
                            + e.getMessage(),
                    e);
        }
    }

    /** The store that was live keeps its file until next time, so that the requests under way can finish. */
    private void clearUp(StoredResult result) {
        try {
            removeTrial();
            for (String part : OPTIONAL) {
                if (result.has(part)) {
                    catalogue.emptyTiles(names.item(Kind.LAYER, names.of(part)));
                } else {
                    remove(names, part);
                }
            }
            StringBuilder stores = new StringBuilder();
            for (String store : names.stores()) {
                stores.append(catalogue.find(names.item(Kind.STORE, store)).orElse(""));
            }
            Upload.deleteUnused(catalogue, names, stores.toString());
        } catch (IOException | InputException e) {
            say.accept("Warning: the layers are published, but old files remain until next time: " + e.getMessage());
        }
    }
}
