package org.flowmend.cli.publish;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Changes to GeoServer's catalogue that can be taken back, the last first. */
final class Changes {
    /** Takes one change back. */
    interface Undo {
        void run() throws IOException;
    }

    private final Rest rest;
    private final Deque<Undo> undos = new ArrayDeque<>();

    Changes(Rest rest) {
        this.rest = rest;
    }

    void onUndo(Undo undo) {
        undos.push(undo);
    }

    /** Makes {@code collection/name}, or replaces it. */
    void put(String collection, String name, String type, String body) throws IOException {
        String path = collection + "/" + name;
        boolean style = type.equals(Rest.SLD);
        // Without raw, GeoServer parses a style and writes it out again, and its legend options are lost.
        String raw = style ? "?raw=true" : "";
        Optional<String> old = rest.find(path + (style ? ".sld" : ".xml"));
        // The undo comes first: a request whose answer is lost may still have been carried out.
        if (old.isPresent()) {
            onUndo(() -> rest.send("PUT", path + raw, type, old.get()));
            rest.send("PUT", path + raw, type, body);
        } else {
            onUndo(() -> rest.delete(path + "?recurse=true" + (style ? "&purge=true" : "")));
            rest.send("POST", collection + (style ? raw + "&name=" + name : ""), type, body);
        }
    }

    /** Stops at the first that fails, so that no file is deleted while a store may still point at it. */
    void undo() throws IOException {
        while (!undos.isEmpty()) {
            undos.pop().run();
        }
    }
}
