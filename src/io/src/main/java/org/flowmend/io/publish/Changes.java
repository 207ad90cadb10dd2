package org.flowmend.io.publish;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Changes to GeoServer's catalogue that can be taken back, the last first. */
final class Changes {
    private interface Undo {
        void run() throws IOException;
    }

    private final Catalogue catalogue;
    private final Deque<Undo> undos = new ArrayDeque<>();

    Changes(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /** Makes the item, or replaces it. */
    void put(Catalogue.Item item, String document) throws IOException {
        Optional<String> old = catalogue.find(item);
        // The undo comes first: a request whose answer is lost may still have been carried out.
        if (old.isEmpty()) {
            undos.push(() -> catalogue.delete(item));
            catalogue.create(item, document);
        } else if (!old.get().equals(document)) {
            undos.push(() -> catalogue.replace(item, old.get()));
            catalogue.replace(item, document);
        }
    }

    /** Stops at the first that fails, so that no store is deleted while a layer may still be in it. */
    void undo() throws IOException {
        while (!undos.isEmpty()) {
            undos.pop().run();
        }
    }
}
