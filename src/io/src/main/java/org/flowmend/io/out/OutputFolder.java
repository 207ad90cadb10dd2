package org.flowmend.io.out;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;

/**
 * Puts a result's files into a folder together, and never over a file of the user's.
 *
 * <p>They are written into a hidden folder inside it. When all are whole, that folder is renamed to mark it ready, and
 * its files are moved into place. A run that dies before the mark leaves the earlier result as it was; one that dies
 * in the instant after it is finished by the next run.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String DRAFT = ".flowmend-draft-";
    private static final String READY = ".flowmend-ready";

    /** The results that a later run into the same folder may take as inputs, as long as they are unchanged. */
    private static final Set<String> READ_BACK = Set.of("gaps.csv", "closures.csv");

    private final Path folder;
    private final List<Path> inputs;
    private final boolean existed;
    private final Path draft;
    private final Thread onShutdown = new Thread(this::discard, "flowmend-output");
    private List<String> names = List.of();

    /** {@code inputs} are the files that the job reads. */
    public OutputFolder(Path folder, List<Path> inputs) throws IOException {
        this.folder = folder;

        this.inputs = inputs;
        existed = Files.exists(folder);
        if (existed && !Files.isDirectory(folder)) {
            throw new InputException("The output folder " + folder + " is a file.");
        }
        try {
            Files.createDirectories(folder);
            removeDeadDrafts();
            finishReady();
            draft = Files.createTempDirectory(
                    folder, DRAFT + ProcessHandle.current().pid() + "-");
        } catch (FileSystemException e) {
            throw new InputException(
                    "Cannot write into " + folder + ": " + Objects.requireNonNullElse(e.getReason(), "access denied")
                            + ".",
                    e);
        }
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    /** The files in a folder that an earlier run wrote. */
    public static Set<Path> written(Path folder) throws IOException {
        return Manifest.read(folder).checksums().keySet().stream()
                .map(folder::resolve)
                .collect(Collectors.toSet());
    }

    /** Names the files to come, and checks before any work is done that none would replace a file of the user's. */
    public synchronized void expect(List<String> files) throws IOException {
        names = files;
        refuseUsersFiles();
    }

    /** Where to write one of the files. */
    public Path file(String name) {
        return draft.resolve(name);
    }

    /** Moves all files into place, and gives a line for each edited file that was kept under another name. */
    public synchronized List<String> commit() throws IOException {
        refuseUsersFiles();
        Map<String, String> checksums = new LinkedHashMap<>();
        for (String name : names) {
            try (FileChannel channel = FileChannel.open(file(name), StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            checksums.put(name, Manifest.checksum(file(name)));
        }
        new Manifest(checksums).write(draft);
        Files.move(draft, folder.resolve(READY), StandardCopyOption.ATOMIC_MOVE);
        return finishReady();
    }

    private void refuseUsersFiles() throws IOException {
        Manifest earlier = Manifest.read(folder);
        for (String name : names) {
            if (exists(folder.resolve(name)) && !earlier.checksums().containsKey(name)) {
                throw new InputException(folder.resolve(name)
                        + " exists, and flowmend did not write it. Move it, or choose another output folder.");
            }
        }
        for (String name : earlier.checksums().keySet()) {
            Path file = folder.resolve(name);
            Path log = folder.resolve(name + "-wal");
            if (exists(log) && Files.size(log) > 0) {
                throw new InputException(file
                        + " has unsaved changes in another program. Close it there, or choose another output folder.");
            }
            for (Path input : inputs) {
                if (Files.exists(file)
                        && Files.exists(input)
                        && Files.isSameFile(file, input)
                        && !(READ_BACK.contains(name) && earlier.vouchesFor(file))) {
                    throw new InputException(input + " is an input, and this run would replace it. Copy it out of "
                            + folder + ", or choose another output folder.");
                }
            }
        }
    }

    private List<String> finishReady() throws IOException {
        Path ready = folder.resolve(READY);
        Manifest earlier = Manifest.read(folder);
        Manifest fresh = Manifest.read(ready);
        List<String> notes = new ArrayList<>();
        List<Path> replaced = new ArrayList<>();
        for (String name : fresh.checksums().isEmpty()
                ? Set.<String>of()
                : earlier.checksums().keySet()) {
            Path file = folder.resolve(name);
            boolean alreadyNew = fresh.checksums().containsKey(name) && !exists(ready.resolve(name));
            if (alreadyNew || !exists(file)) {
                continue;
            }
            if (earlier.vouchesFor(file)) {
                replaced.add(file);
            } else {
                notes.add(
                        file + " had been changed, and is kept as " + keep(file).getFileName() + ".");
            }
        }
        // Renames alone from here on: freeing a large file takes time, so the old ones are deleted last.
        for (Path file : replaced) {
            Files.move(file, ready.resolve("old-" + file.getFileName()), StandardCopyOption.ATOMIC_MOVE);
        }
        for (String name : fresh.checksums().keySet()) {
            if (exists(ready.resolve(name))) {
                Files.move(ready.resolve(name), folder.resolve(name));
            }
        }
        if (!fresh.checksums().isEmpty()) {
            Files.move(ready.resolve(Manifest.NAME), folder.resolve(Manifest.NAME), StandardCopyOption.ATOMIC_MOVE);
        }
        delete(ready);
        return notes;
    }

    private static Path keep(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path other =
                    file.resolveSibling(file.getFileName().toString().replaceFirst("\\.", ".edited-" + number + "."));
            if (!exists(other)) {
                return Files.move(file, other);
            }
        }
    }

    private void removeDeadDrafts() throws IOException {
        Pattern name = Pattern.compile(Pattern.quote(DRAFT) + "(\\d{1,18})-\\d+");
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                Matcher parts = name.matcher(entry.getFileName().toString());
                if (parts.matches()
                        && ProcessHandle.of(Long.parseLong(parts.group(1))).isEmpty()) {
                    delete(entry);
                }
            }
        }
    }

    private static boolean exists(Path path) {
        return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    }

    private static void delete(Path flatFolder) throws IOException {
        if (Files.isDirectory(flatFolder, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> files = Files.list(flatFolder)) {
                for (Path file : files.toList()) {
                    Files.deleteIfExists(file);
                }
            }
            Files.delete(flatFolder);
        }
    }

    private synchronized void discard() {
        try {
            delete(draft);
            if (!existed && !exists(folder.resolve(Manifest.NAME))) {
                Files.deleteIfExists(folder);
            }
        } catch (IOException e) {
            // What is left is a draft, which the next run removes, or a folder that someone has put files in.
        }
    }

    /** Removes the files unless they were committed. */
    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            // The program is being ended, and the hook does the same.
        }
    }
}
