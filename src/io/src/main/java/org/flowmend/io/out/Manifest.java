package org.flowmend.io.out;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** The files that flowmend wrote into a folder, each with its checksum, so that they are told from the user's. */
record Manifest(Map<String, String> checksums) {
    static final String NAME = ".flowmend";

    /** Empty when the folder has none. */
    static Manifest read(Path folder) throws IOException {
        Map<String, String> checksums = new LinkedHashMap<>();
        if (Files.isRegularFile(folder.resolve(NAME))) {
            Pattern entry = Pattern.compile("(\\p{XDigit}+) (\\w[\\w.-]*)");
            for (String line : Files.readAllLines(folder.resolve(NAME), StandardCharsets.ISO_8859_1)) {
                Matcher parts = entry.matcher(line);
                if (parts.matches()) {
                    checksums.put(parts.group(2), parts.group(1));
                }
            }
        }
        return new Manifest(checksums);
    }

    void write(Path folder) throws IOException {
        Files.write(
                folder.resolve(NAME),
                checksums.entrySet().stream()
                        .map(file -> file.getValue() + " " + file.getKey())
                        .toList());
    }

    /** Whether the file is as flowmend left it. */
    boolean vouchesFor(Path file) throws IOException {
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && checksum(file).equals(checksums.get(file.getFileName().toString()));
    }

    static String checksum(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            byte[] buffer = new byte[1 << 18];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
            }
            return Long.toHexString(size << Integer.SIZE | in.getChecksum().getValue());
        }
    }
}
