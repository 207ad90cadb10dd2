package org.flowmend.io.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;

/** What publishing needs of a GeoServer. Documents are in the XML of its REST interface, and a style is its SLD. */
public interface Catalogue {
    /** The kinds of thing in a catalogue. */
    enum Kind {
        WORKSPACE,
        STORE,
        STYLE,
        FEATURE_TYPE,
        LAYER,
        GROUP
    }

    /** One thing in a workspace. A workspace has its own name twice. */
    record Item(Kind kind, String workspace, String name) {
        public String qualified() {
            return workspace + ":" + name;
        }
    }

    /** Its document; empty when there is no such thing. */
    Optional<String> find(Item item) throws IOException;

    /** A feature type comes with its layer, in the store that its document names. */
    void create(Item item, String document) throws IOException;

    /** Changes what the document states, and leaves the rest. */
    void replace(Item item, String document) throws IOException;

    /** With all that depends on it. It is no error when it is not there. */
    void delete(Item item) throws IOException;

    /** Has a new workspace's WMS offer only these EPSG codes, unless the server already limits them. */
    void offerSystems(String workspace, List<Integer> codes) throws IOException;

    /** Throws unless the layer or group can be drawn in that box, which is in degrees. */
    void checkDraws(Item item, Envelope box) throws IOException;

    /** Has the tile cache of a layer or group, if it has one, keep tiles apart by these request parameters. */
    void cacheTilesBy(Item item, List<String> parameters) throws IOException;

    /** Empties the tile cache of a layer or group, if it has one. */
    void emptyTiles(Item item) throws IOException;

    /** Paths are relative to GeoServer's data directory. */
    void upload(String path, Path file) throws IOException;

    /**
     * Makes a GeoPackage at {@code path} of the one that a publication serves, by sending only what differs.
     *
     * @return the bytes that were sent; empty when that cannot be done, and it must be uploaded whole
     */
    default Optional<Long> uploadChanges(Names names, String path, Path file) throws IOException {
        return Optional.empty();
    }

    /** The names in a folder; none when it does not exist. */
    List<String> files(String folder) throws IOException;

    void deleteFile(String path) throws IOException;

    /** The name of the store in a feature type's document. */
    static String storeOf(String featureType) {
        Matcher name = Pattern.compile("<store[^>]*>.*?<name>(?:[^:<]*:)?([^<]*)</name>", Pattern.DOTALL)
                .matcher(featureType);
        return name.find() ? name.group(1) : "";
    }
}
