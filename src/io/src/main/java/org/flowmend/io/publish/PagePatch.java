package org.flowmend.io.publish;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The difference between two GeoPackages, by their pages. Rows are appended in order of time, so after a night nearly every page
 * of the new file is somewhere in the old one, but for its first four bytes, where SQLite may keep the number of another page.
 */
public final class PagePatch {
    private static final int PAGE = 16_384;
    private static final int HEAD = Integer.BYTES;
    private static final int DIGEST = 12;

    /** In place of the number of an old page. */
    private static final int NEW = -1;

    private static final int END = -2;

    private PagePatch() {}

    /** A digest of each page, which is all that must be known of the old file. */
    public static byte[] digests(Path file) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] page = in.readNBytes(PAGE); page.length == PAGE; page = in.readNBytes(PAGE)) {
                all.writeBytes(digest(page));
            }
        }
        return all.toByteArray();
    }

    private static byte[] digest(byte[] page) {
        MessageDigest sha = sha();
        sha.update(page, HEAD, page.length - HEAD);
        return Arrays.copyOf(sha.digest(), DIGEST);
    }

    private static MessageDigest sha() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Writes what makes {@code file} of the one that has these digests. */
    public static void write(byte[] digests, Path file, Path patch) throws IOException {
        Map<String, Integer> known = new HashMap<>();
        for (int page = 0; page < digests.length / DIGEST; page++) {
            known.put(HexFormat.of().formatHex(digests, page * DIGEST, (page + 1) * DIGEST), page);
        }
        CRC32C whole = new CRC32C();
        try (InputStream in = Files.newInputStream(file);
                DataOutputStream out = new DataOutputStream(
                        new BufferedOutputStream(new DeflaterOutputStream(Files.newOutputStream(patch))))) {
            for (byte[] page = in.readNBytes(PAGE); page.length > 0; page = in.readNBytes(PAGE)) {
                whole.update(page);
                int old = page.length < PAGE
                        ? NEW
                        : known.getOrDefault(HexFormat.of().formatHex(digest(page)), NEW);
                out.writeInt(old);
                if (old == NEW) {
                    out.writeInt(page.length);
                }
                out.write(page, 0, old == NEW ? page.length : HEAD);
            }
            out.writeInt(END);
            out.writeLong(whole.getValue());
        }
    }

    /** Makes the new file, and throws unless its checksum is that of the original. */
    public static void apply(Path old, InputStream patch, Path file) throws IOException {
        CRC32C whole = new CRC32C();
        try (RandomAccessFile pages = new RandomAccessFile(old.toFile(), "r");
                DataInputStream in = new DataInputStream(new BufferedInputStream(new InflaterInputStream(patch)));
                OutputStream out = Files.newOutputStream(file)) {
            byte[] page = new byte[PAGE];
            for (int number = in.readInt(); number != END; number = in.readInt()) {
                int length = number == NEW ? Math.max(0, Math.min(PAGE, in.readInt())) : PAGE;
                if (number != NEW) {
                    pages.seek((long) number * PAGE);
                    pages.readFully(page);
                }
                in.readFully(page, 0, number == NEW ? length : HEAD);
                whole.update(page, 0, length);
                out.write(page, 0, length);
            }
            if (in.readLong() != whole.getValue()) {
                throw new IOException("The changes were made for another file than the one that is published.");
            }
        }
    }
}
