package org.flowmend.io.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.io.gpkg.Attachments;
import org.flowmend.io.gpkg.StoredResult;
import org.flowmend.io.out.FolderLock;
import org.flowmend.io.out.OutputFolder;
import org.flowmend.io.out.Scratch;
import org.flowmend.io.update.Counts;
import org.jspecify.annotations.Nullable;

/** A result as a folder. A GeoPackage that stands alone is unpacked into a temporary one, and packed again if that is changed. */
final class OpenResult implements AutoCloseable {
    private static final String GEOPACKAGE = "flows.gpkg";

    private final Path given;
    private final Path folder;
    private final @Nullable Scratch scratch;
    private final @Nullable FolderLock lock;

    OpenResult(Path given, boolean toChange) throws IOException {
        this.given = given;
        Path beside = Objects.requireNonNullElse(given.toAbsolutePath().getParent(), given);
        if (!Files.isRegularFile(given)
                || !given.toString().endsWith(".gpkg")
                || (given.endsWith(GEOPACKAGE) && OutputFolder.written(beside).contains(beside.resolve(GEOPACKAGE)))) {
            folder = given.endsWith(GEOPACKAGE) && Files.isRegularFile(given) ? beside : given;
            scratch = null;
            lock = null;
            requireResult(folder);
            return;
        }
        lock = toChange ? new FolderLock(beside.resolve("." + given.getFileName() + "-lock"), given) : null;
        scratch = new Scratch();
        folder = scratch.folder();
        try {
            unpack(toChange);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static void requireResult(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new InputException(
                    folder + " is not the folder of a result. The folder comes first, then the new files.");
        }
        if (!OutputFolder.isMarked(folder)) {
            List<String> lacking = Stream.of(Counts.FILE, "report.json")
                    .filter(name -> !Files.exists(folder.resolve(name)))
                    .toList();
            throw new InputException(folder + " lacks "
                    + String.join(
                            ", ",
                            Stream.concat(lacking.stream(), Stream.of("the hidden file .flowmend"))
                                    .toList())
                    + ", so it is not a whole result. Restore it with all its files, or count the records again.");
        }
    }

    private void unpack(boolean toChange) throws IOException {
        StoredResult.open(given);
        Map<String, byte[]> files = Attachments.of(given);
        if (toChange) {
            if (!files.containsKey(Counts.FILE)) {
                throw new InputException(
                        given
                                + " does not carry its counts, so no records can be added to it. Make or publish it with the option updatable.");
            }
            OutputFolder.requireFree(given);
        }
        try (OutputFolder out = new OutputFolder(folder, List.of())) {
            out.expect(List.copyOf(files.keySet()));
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(out.file(file.getKey()), file.getValue());
            }
            out.commit();
        }
        if (!toChange) {
            Files.copy(given, folder.resolve(GEOPACKAGE));
        }
    }

    Path folder() {
        return folder;
    }

    String name() {
        return given.toString();
    }

    boolean isPacked() {
        return scratch != null;
    }

    /** Replaces the GeoPackage if a new one was written, in one step. Gives a line if the old one was kept. */
    List<String> save() throws IOException {
        if (lock == null || !Files.exists(folder.resolve(GEOPACKAGE))) {
            return List.of();
        }
        Attachments.attach(folder, folder.resolve(GEOPACKAGE));
        Path draft = given.resolveSibling("." + given.getFileName() + "-draft");
        try {
            Files.move(folder.resolve(GEOPACKAGE), draft, StandardCopyOption.REPLACE_EXISTING);
            List<String> notes =
                    Attachments.hasOtherLayers(given) ? List.of(OutputFolder.keepEdited(given)) : List.of();
            OutputFolder.replace(draft, given);
            return notes;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    @Override
    public void close() throws IOException {
        if (scratch != null) {
            scratch.close();
        }
        if (lock != null) {
            lock.close();
        }
    }
}
