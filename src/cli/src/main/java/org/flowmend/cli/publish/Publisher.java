package org.flowmend.cli.publish;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.flowmend.core.run.InputException;
import org.flowmend.io.gpkg.StoredResult;

/** Uploads a result, tries it out, switches the layers over to it, and clears up. */
final class Publisher {
    private static final String RESOURCES = "rest/resource/";

    private final Rest rest;
    private final StoredResult result;
    private final Consumer<String> say;

    Publisher(Rest rest, StoredResult result, Consumer<String> say) {
        this.rest = rest;
        this.result = result;
        this.say = say;
    }

    void publish(Names names) throws IOException {
        rest.checkIsGeoServer();
        checkNamesAreOurs(names);
        checkNamesAreOurs(names.trial());
        remove(names.trial());
        String folder = "data/flowmend/" + names.workspace() + "/" + names.name();
        String file = UUID.randomUUID() + ".gpkg";
        Changes changes = new Changes(rest);
        try {
            if (rest.find("rest/workspaces/" + names.workspace() + ".xml").isEmpty()) {
                changes.put("rest/workspaces", names.workspace(), Rest.XML, Publication.workspace(names));
            }
            say.accept(String.format(Locale.ROOT, "Uploading %.1f MB", Files.size(result.file()) / 1e6));
            changes.onUndo(() -> rest.delete(RESOURCES + folder + "/" + file));
            rest.upload(RESOURCES + folder + "/" + file, result.file());
            install(new Publication(names.trial(), result, folder + "/" + file), changes);
            install(new Publication(names, result, folder + "/" + file), changes);
        } catch (IOException | RuntimeException e) {
            undo(changes);
            throw e;
        }
        clearUp(names, folder, file);
    }

    private void install(Publication publication, Changes changes) throws IOException {
        Names names = publication.names();
        changes.put(names.path("datastores"), names.name(), Rest.XML, publication.store());
        for (String style : Publication.STYLES) {
            changes.put(names.path("styles"), names.of(style), Rest.SLD, publication.style(style));
        }
        for (String layer : Publication.LAYERS) {
            changes.put(names.store() + "/featuretypes", names.of(layer), Rest.XML, publication.featureType(layer));
            changes.put(names.path("layers"), names.of(layer), Rest.XML, publication.layer(layer));
            rest.checkDraws(publication.smallMap(names.qualified(layer)));
        }
        if (!names.isTrial()) {
            changes.put(names.path("layergroups"), names.name(), Rest.XML, publication.group());
            rest.checkDraws(publication.smallMap(names.qualified()));
        }
    }

    /** Nothing is replaced that was not published by flowmend under this name. */
    private void checkNamesAreOurs(Names names) throws IOException {
        if (rest.find(names.store() + ".xml")
                .filter(store -> store.contains(Publication.MARK))
                .isPresent()) {
            return;
        }
        List<String> paths = new ArrayList<>(List.of(names.store(), names.path("layergroups/" + names.name())));
        Publication.LAYERS.forEach(layer -> paths.add(names.path("layers/" + names.of(layer))));
        for (String path : paths) {
            if (rest.find(path + ".xml").isPresent()) {
                throw taken(path);
            }
        }
        // Deleting a store in GeoServer leaves its styles behind.
        for (String style : Publication.STYLES) {
            String path = names.path("styles/" + names.of(style));
            if (rest.find(path + ".sld")
                    .filter(sld -> !sld.contains(Publication.MARK))
                    .isPresent()) {
                throw taken(path);
            }
        }
    }

    private static InputException taken(String path) {
        return new InputException("GeoServer already has " + path.substring("rest/".length())
                + ", which flowmend did not publish. Choose another --name or --workspace.");
    }

    private void remove(Names trial) throws IOException {
        if (rest.find(trial.store() + ".xml").isEmpty()) {
            return;
        }
        rest.delete(trial.store() + "?recurse=true");
        for (String style : Publication.STYLES) {
            rest.delete(trial.path("styles/" + trial.of(style)) + "?purge=true");
        }
    }

    private void undo(Changes changes) {
        try {
            changes.undo();
            say.accept("Publishing failed, and the server is as it was.");
        } catch (IOException | InputException e) {
            say.accept("Publishing failed and could not be undone in full: " + e.getMessage()
                    + " Publish again to put that right.");
        }
    }

    private void clearUp(Names names, String folder, String kept) {
        try {
            remove(names.trial());
            Optional<String> listing = rest.find(RESOURCES + folder + "?format=json");
            for (String file : new ObjectMapper().readTree(listing.orElse("{}")).findValuesAsText("name")) {
                if (file.matches("[-0-9a-f]{36}\\.gpkg") && !file.equals(kept)) {
                    rest.delete(RESOURCES + folder + "/" + file);
                }
            }
        } catch (IOException | InputException e) {
            say.accept("Warning: the layers are published, but old files remain until next time: " + e.getMessage());
        }
    }
}
