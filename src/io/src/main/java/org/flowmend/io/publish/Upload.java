package org.flowmend.io.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowmend.io.gpkg.StoredResult;

/** A GeoPackage in GeoServer's data directory, under a new name each time. */
final class Upload implements Storage {
    private final Catalogue catalogue;
    private final Consumer<String> say;
    private final Names names;
    private final String path;

    Upload(Catalogue catalogue, Names names, Consumer<String> say) {
        this.catalogue = catalogue;
        this.say = say;
        this.names = names;
        this.path = names.upload(UUID.randomUUID());
    }

    /** The upload that a store's document names. */
    static Optional<String> named(String store, Names names) {
        Matcher path = Pattern.compile(Pattern.quote(names.folder()) + "/[-0-9a-f]{36}\\.gpkg")
                .matcher(store);
        return path.find() ? Optional.of(path.group()) : Optional.empty();
    }

    /** Deletes the earlier uploads that none of these stores' documents names. */
    static void deleteUnused(Catalogue catalogue, Names names, String stores) throws IOException {
        for (String file : catalogue.files(names.folder())) {
            if (file.matches("[-0-9a-f]{36}\\.gpkg") && !stores.contains(file)) {
                catalogue.deleteFile(names.folder() + "/" + file);
            }
        }
    }

    @Override
    public String type() {
        return "GeoPackage";
    }

    @Override
    public Map<String, String> put(StoredResult served) throws IOException {
        double megabytes = Files.size(served.file()) / 1e6;
        Optional<Long> sent = catalogue.uploadChanges(names, path, served.file());
        if (sent.isPresent()) {
            say.accept(String.format(
                    Locale.ROOT, "Sent what has changed: %.1f MB for a file of %.1f MB", sent.get() / 1e6, megabytes));
        } else {
            say.accept(String.format(Locale.ROOT, "Uploading %.1f MB", megabytes));
            catalogue.upload(path, served.file());
        }
        return Map.of("dbtype", "geopkg", "database", "file:" + path, "read_only", "true");
    }

    @Override
    public String table(String name) {
        return name;
    }

    @Override
    public Optional<String> takeBack() throws IOException {
        catalogue.deleteFile(path);
        return Optional.empty();
    }
}
