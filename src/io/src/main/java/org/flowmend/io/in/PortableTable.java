package org.flowmend.io.in;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * A table in a file, which can be sent to another machine that sees the file under the same path.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class PortableTable implements Table, Serializable {
    private static final long serialVersionUID = 1L;

    /** A file, which may hold several tables. It is opened once on each machine. */
    private static final class Container implements Serializable {
        private static final long serialVersionUID = 1L;

        private final String name;
        private final String identity;
        private final boolean incidental;
        private final String path;
        private final String below;
        private final long size;
        private final Settings settings;
        private transient @Nullable Map<String, Table> tables;

        Container(Source source, Settings settings) {
            name = source.name();
            identity = source.identity();
            incidental = source.incidental();
            path = source.path().toAbsolutePath().toString();
            below = source.below();
            size = source.size();
            this.settings = settings;
        }

        synchronized Table table(String wanted) {
            try {
                if (tables == null) {
                    Path file = Path.of(path);
                    if (!Files.isRegularFile(file) || Files.size(file) != size) {
                        throw new InputException(
                                "A worker does not see " + path
                                        + " as the driver did. Files of movements must lie under the same path on every machine, and must not change.");
                    }
                    tables = new HashMap<>();
                    for (Table table : Tables.tablesOf(
                            new Source(name, identity, incidental, file, size, null, below), settings)) {
                        tables.put(table.identity(), table);
                    }
                }
                return Objects.requireNonNull(tables.get(wanted));
            } catch (IOException e) {
                throw Source.failure(name, e);
            }
        }
    }

    private final Container file;
    private final String name;
    private final String identity;
    private final boolean incidental;
    private final long size;
    private transient @Nullable Table table;

    private PortableTable(Container file, Table table, long size) {
        this.file = file;
        this.table = table;
        this.size = size;
        name = table.name();
        identity = table.identity();
        incidental = table.incidental();
    }

    /** As {@link Tables#open}. */
    public static List<Table> open(List<Path> paths, Settings settings) {
        return Tables.open(paths, source -> {
            Container file = new Container(source, settings);
            List<Table> tables = Tables.tablesOf(source, settings);
            return tables.stream()
                    .<Table>map(table -> new PortableTable(file, table, source.size() / tables.size()))
                    .toList();
        });
    }

    /** Its share of the bytes of its file. */
    public long size() {
        return size;
    }

    /** The table as this machine reads it. */
    public synchronized Table here() {
        if (table == null) {
            Tables.loadDrivers();
            table = file.table(identity);
        }
        return table;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Rows open() {
        return here().open();
    }

    @Override
    public String where(long line) {
        return here().where(line);
    }

    @Override
    public List<Table> parts() {
        return here().parts();
    }

    @Override
    public boolean incidental() {
        return incidental;
    }

    @Override
    public String identity() {
        return identity;
    }
}
