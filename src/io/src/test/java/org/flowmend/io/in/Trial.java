package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.testing.AbstractTrial;

/** A survey of files. Flags that name a kind of input, and --movements, take a file that was written before. */
final class Trial extends AbstractTrial<Trial> {
    private final Path folder;
    private final Map<String, List<Path>> files = new HashMap<>();

    /** Its files go into a new folder under {@code parent}. */
    Trial(Path parent) {
        try {
            folder = Files.createTempDirectory(parent, "trial");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Trial file(String kind, Path path) {
        files.computeIfAbsent(kind, key -> new ArrayList<>()).add(path);
        return this;
    }

    Trial file(String kind, String name, byte[] bytes) {
        return file(kind, write(name, bytes));
    }

    @Override
    public Trial text(String kind, String name, String text) {
        return file(kind, name, text.getBytes(UTF_8));
    }

    @Override
    protected void set(String name, String value) {
        if (KINDS.contains(name)) {
            file(name, folder.resolve(value));
        } else {
            super.set(name, value);
        }
    }

    @Override
    protected Trial self() {
        return this;
    }

    @Override
    protected List<Table> tables(String kind, Settings settings) {
        return Tables.open(files.getOrDefault(kind, List.of()), settings);
    }
}
