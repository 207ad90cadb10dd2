package org.flowmend.geo.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Table;

/** A survey of tables that are written out in the test. */
public final class Trial extends AbstractTrial<Trial> {
    private final Map<String, List<Table>> tables = new HashMap<>();

    @Override
    protected Trial self() {
        return this;
    }

    @Override
    protected List<Table> tables(String kind, Settings settings) {
        return tables.getOrDefault(kind, List.of());
    }

    @Override
    public Trial text(String kind, String name, String text) {
        tables.computeIfAbsent(kind, key -> new ArrayList<>()).add(new LiteralTable(name, text));
        return this;
    }
}
