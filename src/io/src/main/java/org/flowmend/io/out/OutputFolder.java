package org.flowmend.io.out;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;

/**
 * Puts a result's files into a folder together, and never over a file of the user's.
 *
 * <p>They are written into a hidden folder inside it. When all are whole, that folder is renamed to mark it ready, and
 * each of its files takes the place of the old one in one step, so none is ever absent. A run that dies before the mark leaves the earlier result as it was; one that dies
 * in the instant after it is finished by the next run.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String DRAFT = ".flowmend-draft-";
    private static final String READY = ".flowmend-ready";
    private static final String LOCK = ".flowmend-lock";

    /** The results that a later run into the same folder may take as inputs, as long as they are unchanged. */
    private static final Set<String> READ_BACK = Set.of("gaps.csv", "closures.csv");

    private final Path folder;
    private final List<Path> inputs;
    private final boolean existed;
    private final FolderLock lock;
    private final Path draft;
    private final Thread onShutdown = new Thread(this::discard, "flowmend-output");
    private final Map<Path, FileTime> checked = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Optional<Path>>> copies = new ConcurrentHashMap<>();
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
            lock = new FolderLock(folder.resolve(LOCK), folder);
        } catch (FileSystemException e) {
            throw unwritable(e);
        }
        try {
            removeDeadDrafts();
            finishReady();
            draft = Files.createTempDirectory(
                    folder, DRAFT + ProcessHandle.current().pid() + "-");
        } catch (IOException | RuntimeException e) {
            lock.close();
            if (e instanceof FileSystemException denied) {
                throw unwritable(denied);
            }
            throw e;
        }
        Runtime.getRuntime().addShutdownHook(onShutdown);
    }

    private InputException unwritable(FileSystemException e) {
        return new InputException(
                "Cannot write into " + folder + ": " + Objects.requireNonNullElse(e.getReason(), "access denied") + ".",
                e);
    }

    /** Whether a run has written into a folder, or was killed as it did. */
    public static boolean isMarked(Path folder) {
        return exists(folder.resolve(Manifest.NAME)) || exists(folder.resolve(READY));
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

    /** Where to write a file beyond those that were expected. */
    public synchronized Path further(String name) throws IOException {
        expect(Stream.concat(names.stream(), Stream.of(name)).distinct().toList());
        return file(name);
    }

    /** A file of the earlier result, if it is as flowmend left it. */
    public Optional<Path> intact(String name) throws IOException {
        return isIntact(folder.resolve(name), Manifest.read(folder))
                ? Optional.of(folder.resolve(name))
                : Optional.empty();
    }

    /** Starts to copy a file of the earlier result into the draft, if it is intact, while the caller works on. */
    public void copyAhead(String name) {
        copies.put(
                name,
                CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                Optional<Path> earlier = intact(name);
                                if (earlier.isPresent()) {
                                    try (FileChannel from = FileChannel.open(earlier.get());
                                            FileChannel to = FileChannel.open(
                                                    file(name),
                                                    StandardOpenOption.CREATE_NEW,
                                                    StandardOpenOption.WRITE)) {
                                        long done = 0;
                                        for (long step = 1; step > 0; done += step) {
                                            step = from.transferTo(done, Long.MAX_VALUE, to);
                                        }
                                        to.force(false);
                                    }
                                }
                                return earlier;
                            } catch (IOException e) {
                                // The file is then written anew, which meets the same trouble and tells of it.
                                return Optional.empty();
                            }
                        },
                        work -> new Thread(work, "flowmend-copy").start()));
    }

    /** Waits for {@link #copyAhead}, and gives the original if the draft now has a copy of it. */
    public Optional<Path> copied(String name) {
        return Optional.ofNullable(copies.get(name)).flatMap(CompletableFuture::join);
    }

    /** A large file is read for that only once, unless it changes meanwhile. */
    private boolean isIntact(Path file, Manifest earlier) throws IOException {
        FileTime changed = exists(file) ? Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS) : null;
        if (changed == null || !(changed.equals(checked.get(file)) || earlier.vouchesFor(file))) {
            return false;
        }
        checked.put(file, changed);
        return true;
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
            requireFree(file);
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

    /** Refuses a file that another program has changed and not saved, or holds so that it cannot be replaced. */
    public static void requireFree(Path file) throws IOException {
        Path log = file.resolveSibling(file.getFileName() + "-wal");
        if (exists(log) && Files.size(log) > 0) {
            throw new InputException(
                    file + " has unsaved changes in another program. Close it there, or choose another output folder.");
        }
        try {
            FileChannel.open(file, alone()).close();
        } catch (NoSuchFileException | AccessDeniedException e) {
            // One that is only read-only can still be replaced.
        } catch (FileSystemException e) {
            throw held(file, e, "Nothing was changed.");
        }
    }

    /** To write, and on Windows to be the only one who has it open: that is what replacing a file needs there. */
    private static OpenOption[] alone() {
        try {
            return File.separatorChar == '/'
                    ? new OpenOption[] {StandardOpenOption.WRITE}
                    : new OpenOption[] {
                        StandardOpenOption.WRITE,
                        (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                                .getField("NOSHARE_READ")
                                .get(null)
                    };
        } catch (ReflectiveOperationException e) {
            return new OpenOption[] {StandardOpenOption.WRITE};
        }
    }

    private static InputException held(Path file, FileSystemException e, String state) {
        return new InputException(
                file + " cannot be replaced ("
                        + Objects.requireNonNullElse(e.getReason(), "access denied")
                                .strip()
                        + "). Close it in the program that holds it, such as Excel or QGIS, and run this again. "
                        + state,
                e);
    }

    /** Puts one file in the place of another in one step. */
    public static void replace(Path fresh, Path file) throws IOException {
        try {
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException e) {
            throw held(file, e, "Until then it is the old one.");
        }
    }

    private List<String> finishReady() throws IOException {
        Path ready = folder.resolve(READY);
        Manifest earlier = Manifest.read(folder);
        Manifest fresh = Manifest.read(ready);
        List<String> notes = new ArrayList<>();
        List<Path> outdated = new ArrayList<>();
        for (String name : fresh.checksums().isEmpty()
                ? Set.<String>of()
                : earlier.checksums().keySet()) {
            Path file = folder.resolve(name);
            boolean stays = fresh.checksums().containsKey(name);
            if (!exists(file) || (stays && !exists(ready.resolve(name)))) {
                continue;
            }
            if (isIntact(file, earlier)) {
                // Freeing a large file takes time. A second name puts that off until all are in place.
                link(ready.resolve("old-" + name), file);
            } else {
                notes.add(keepEdited(file));
            }
            if (!stays) {
                outdated.add(file);
            }
        }
        List<InputException> held = new ArrayList<>();
        for (String name : fresh.checksums().keySet()) {
            try {
                if (exists(ready.resolve(name))) {
                    replace(ready.resolve(name), folder.resolve(name));
                }
            } catch (InputException e) {
                held.add(e);
            }
        }
        if (!held.isEmpty()) {
            throw held.get(0);
        }
        for (Path file : outdated) {
            Files.delete(file);
        }
        if (!fresh.checksums().isEmpty()) {
            replace(ready.resolve(Manifest.NAME), folder.resolve(Manifest.NAME));
        }
        checked.clear();
        delete(ready);
        return notes;
    }

    /** False where the file system has no hard links. */
    private static boolean link(Path name, Path file) {
        try {
            Files.createLink(name, file);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** Gives a file that is about to be replaced a second name, and says so. */
    public static String keepEdited(Path file) throws IOException {
        for (int number = 1; ; number++) {
            Path other =
                    file.resolveSibling(file.getFileName().toString().replaceFirst("\\.", ".edited-" + number + "."));
            if (!exists(other) && !link(other, file)) {
                Files.copy(file, other, LinkOption.NOFOLLOW_LINKS);
            } else if (!Files.isSameFile(other, file)) {
                continue;
            }
            return file + " had been changed, and is kept as " + other.getFileName() + ".";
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
            try (lock) {
                copies.values().forEach(CompletableFuture::join);
                delete(draft);
            }
            if (!existed && !isMarked(folder)) {
                Files.deleteIfExists(folder.resolve(LOCK));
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
