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
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.flowmend.core.run.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file or of an entry in a zip archive, unpacked when they are gzipped.
 *
 * @param size the bytes on disk
 */
public record Source(
        String name,
        String identity,
        boolean incidental,
        Path path,
        long size,
        @Nullable Entry entry) {
    private static final long FREE_BYTES = 200_000_000;
    private static final int MAX_RATIO = 200;

    /** The archive stays open while its tables are in use, since its index is slow to read. */
    record Entry(ZipFile archive, ZipEntry entry) {}

    public static Source named(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + " is no ordinary file. Inputs are read more than once: save it first.");
        }
        return new Source(path.toString(), path.toRealPath().toString(), false, path, Files.size(path), null);
    }

    public static Source found(Path path, Path real, long size) {
        return new Source(path.toString(), real.toString(), true, path, size, null);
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
            in.transferTo(out);
        }
        // The limits stay those of the packed size.
        return new Source(name, identity, incidental, copy, size, null);
    }

    /** The wanted entries of this archive. Several are incidental, as the files of a folder are. */
    public List<Source> entries(Predicate<Source> wanted) throws IOException {
        ZipFile archive = new ZipFile(file().toFile(), StandardCharsets.ISO_8859_1);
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

    /** Closes the archive that this entry lies in, once none of its entries is needed. */
    public void closeArchive() {
        if (entry != null) {
            FileTable.release(entry.archive());
        }
    }

    private Source inside(Entry inner, boolean among) {
        String tail = "/" + inner.entry().getName();
        return new Source(
                name + tail, identity + tail, among, path, inner.entry().getCompressedSize(), inner);
    }

    /** The file beside this one that differs in its three-letter extension. */
    public Optional<Source> sibling(String extension) {
        return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
                .flatMap(ending -> {
                    String other = withEnding(name, ending);
                    if (entry == null) {
                        return Stream.of(path.resolveSibling(Path.of(other).getFileName()))
                                .filter(Files::isRegularFile)
                                .map(file -> new Source(other, other, true, file, size, null));
                    }
                    return Stream.ofNullable(entry.archive()
                                    .getEntry(withEnding(entry.entry().getName(), ending)))
                            .map(inner ->
                                    new Source(other, other, true, path, size, new Entry(entry.archive(), inner)));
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
