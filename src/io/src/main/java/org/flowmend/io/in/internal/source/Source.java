package org.flowmend.io.in.internal.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.flowmend.core.run.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or of an entry in a zip archive, unpacked when they are gzipped.
 *
 * @param size the bytes on disk
 * @param below its path from the folder that the user named; blank when the user named the file
 */
public record Source(
        String name,
        String identity,
        boolean incidental,
        Path path,
        long size,
        @Nullable Entry entry,
        String below) {
    private static final long FREE_BYTES = 200_000_000;
    private static final int MAX_RATIO = 200;

    /** The archive stays open while its tables are in use, since its index is slow to read. */
    record Entry(ZipFile archive, ZipEntry entry) {}

    public static Source named(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + " is no ordinary file. Inputs are read more than once: save it first.");
        }
        return new Source(path.toString(), path.toRealPath().toString(), false, path, Files.size(path), null, "");
    }

    /** A file in a folder that the user named, whose real path is given too. */
    public static Source found(Path path, Path folder, Path real, long size) {
        Path below = folder.relativize(path);
        return new Source(path.toString(), real.resolve(below).toString(), true, path, size, null, below.toString());
    }

    /** The columns that its partition folders give it. */
    public Map<String, String> partitions() {
        return DataLake.partitions(below);
    }

    /** In lower case, and before any .gz. */
    public String extension() {
        String lower = name.toLowerCase(Locale.ROOT);
        int end = lower.length() - (lower.endsWith(".gz") ? 3 : 0);
        return lower.substring(lower.lastIndexOf('.', end - 1) + 1, end);
    }

    /** The extension that the first bytes suggest. */
    public String sniff() throws IOException {
        try (InputStream in = open()) {
            String start = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
            if (start.startsWith("PK\3\4")) {
                return start.matches("(?s).*(\\[Content_Types]\\.xml|xl/|_rels/|docProps/).*") ? "xlsx" : "zip";
            } else if (start.startsWith("\211HDF")) {
                return "omx";
            } else if (start.startsWith("SQLite format")) {
                return "gpkg";
            } else if (start.startsWith("PAR1")) {
                return "parquet";
            }
            return start.contains("<gpx")
                    ? "gpx"
                    : start.matches("(?s)\\W{0,3}?\\s*[{\\[]\\s*[{\"].*") ? "json" : "csv";
        }
    }

    public InputStream open() throws IOException {
        PushbackInputStream raw = new PushbackInputStream(
                entry == null
                        ? Files.newInputStream(path)
                        : new LimitedInputStream(
                                entry.archive().getInputStream(entry.entry()),
                                entry.entry().getSize(),
                                this::tooLarge),
                2);
        try {
            byte[] magic = raw.readNBytes(2);
            raw.unread(magic);
            return isGzip(magic)
                    ? new LimitedInputStream(new GZIPInputStream(raw, 1 << 16), limit(), this::tooLarge)
                    : raw;
        } catch (IOException | RuntimeException e) {
            raw.close();
            throw e;
        }
    }

    private static boolean isGzip(byte[] start) {
        return start.length >= 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
    }

    /** The number of its bytes, unless they are gzipped. */
    public long length() {
        return entry == null ? size : entry.entry().getSize();
    }

    /** Whether its bytes lie on disk as they are. */
    public boolean isPlain() throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return entry == null && !isGzip(in.readNBytes(2));
        }
    }

    /** The file, for a reader that needs one. */
    public Path file() throws IOException {
        if (!isPlain()) {
            throw new InputException(name + " cannot be read while it is packed. Unpack it first.");
        }
        return path;
    }

    /** The same bytes in a file of their own, which for packed ones is a temporary copy. */
    public Source unpacked() throws IOException {
        if (isPlain()) {
            return this;
        }
        Path copy = Files.createTempFile("flowmend", null);
        copy.toFile().deleteOnExit();
        try (InputStream in = open();
                OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                try {
                    out.write(buffer, 0, count);
                } catch (IOException e) {
                    throw new InputException(
                            name + " is unpacked into the temporary folder, and " + copy.getParent()
                                    + " cannot take it: " + e.getMessage()
                                    + ". Make room there, or name another with JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
                            e);
                }
            }
        }
        // The limits stay those of the packed size.
        return new Source(name, identity, incidental, copy, size, null, below);
    }

    /** The wanted entries of this archive. Several are incidental, as the files of a folder are. */
    public List<Source> entries(Predicate<Source> wanted) throws IOException {
        ZipFile archive = archive();
        List<Source> entries = archive.stream()
                .filter(inner -> !inner.isDirectory())
                .map(inner -> inside(new Entry(archive, inner), true))
                .filter(wanted)
                .toList();
        if (entries.stream().mapToDouble(Source::length).sum() > limit()) {
            archive.close();
            throw tooLarge();
        }
        return entries.size() == 1
                ? List.of(inside(Objects.requireNonNull(entries.get(0).entry), incidental))
                : entries;
    }

    /** An archive's index is at its end, so one that starts rightly and has none is cut short. */
    private ZipFile archive() throws IOException {
        try {
            return new ZipFile(file().toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            if (String.valueOf(e.getMessage()).contains("END header not found") || size == 0) {
                throw size < 4 || sniff().matches("zip|xlsx")
                        ? new EOFException()
                        : new IOException("it is no zip archive", e);
            }
            throw new IOException("it is damaged (" + e.getMessage() + ")", e);
        }
    }

    /** Closes the archive that this entry lies in, once none of its entries is needed. */
    public void closeArchive() {
        if (entry != null) {
            FileTable.release(entry.archive());
        }
    }

    private Source inside(Entry inner, boolean among) {
        String tail = "/" + inner.entry().getName();
        return new Source(
                name + tail, identity + tail, among, path, inner.entry().getCompressedSize(), inner, below);
    }

    /** The file beside this one that differs in its three-letter extension. */
    public Optional<Source> sibling(String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .flatMap(ending -> {
                    String other = withEnding(name, ending);
                    if (entry == null) {
                        return Stream.of(path.resolveSibling(Path.of(other).getFileName()))
                                .filter(Files::isRegularFile)
                                .map(file -> new Source(other, other, true, file, size, null, below));
                    }
                    return Stream.ofNullable(entry.archive()
                                    .getEntry(withEnding(entry.entry().getName(), ending)))
                            .map(inner -> new Source(
                                    other, other, true, path, size, new Entry(entry.archive(), inner), below));
                })
                .findFirst();
    }

    private static String withEnding(String file, String ending) {
        return file.substring(0, file.length() - 3) + ending;
    }

    private long limit() {
        return FREE_BYTES + MAX_RATIO * size;
    }

    private InputException tooLarge() {
        return new InputException(name + " unpacks to more than the limit of 200 MB plus " + MAX_RATIO
                + " times its size, or than it declares. If it is sound, unpack it first.");
    }

    /** The error for the user when reading fails. */
    public static InputException failure(String where, Exception cause) {
        if (cause instanceof InputException own) {
            return own;
        }
        String message = Objects.requireNonNullElse(cause.getMessage(), "it is damaged")
                .lines()
                .findFirst()
                .orElse("");
        String reason = cause instanceof NoSuchFileException
                ? "there is no such file"
                : cause instanceof AccessDeniedException
                        ? "permission is denied"
                        : cause instanceof EOFException
                                ? "it is cut short"
                                : message.substring(0, Math.min(300, message.length()));
        return new InputException(where + " cannot be read: " + reason + (reason.endsWith(".") ? "" : "."), cause);
    }
}
