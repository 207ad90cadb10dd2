package org.flowmend.geo.survey.internal.reshape;

import java.util.List;
import java.util.function.BiFunction;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** A table under its own name, with other rows. */
public record TableView(Table table, BiFunction<Rows, Table, Rows> view) implements Table {
    @Override
    public Rows open() {
        Rows rows = table.open();
        try {
            return view.apply(rows, table);
        } catch (RuntimeException e) {
            rows.close();
            throw e;
        }
    }

    @Override
    public List<Table> parts() {
        return table.parts().stream()
                .<Table>map(part -> new TableView(part, view))
                .toList();
    }

    @Override
    public String name() {
        return table.name();
    }

    @Override
    public String where(long line) {
        return table.where(line);
    }

    @Override
    public boolean incidental() {
        return table.incidental();
    }

    @Override
    public String identity() {
        return table.identity();
    }
}
