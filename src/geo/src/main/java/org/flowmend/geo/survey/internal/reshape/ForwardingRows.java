package org.flowmend.geo.survey.internal.reshape;

import java.util.List;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A view of other rows that passes on all that it does not change. */
public abstract class ForwardingRows implements Rows {
    protected final Rows rows;

    protected ForwardingRows(Rows rows) {
        this.rows = rows;
    }

    @Override
    public List<String> columns() {
        return rows.columns();
    }

    @Override
    public boolean next() {
        return rows.next();
    }

    @Override
    public Cell cell(int column) {
        return rows.cell(column);
    }

    @Override
    public long line() {
        return rows.line();
    }

    @Override
    public @Nullable Geometry geometry() {
        return rows.geometry();
    }

    @Override
    public String crs() {
        return rows.crs();
    }

    @Override
    public String crs(int column) {
        int own = rows.columns().indexOf(columns().get(column));
        return own < 0 ? "" : rows.crs(own);
    }

    @Override
    public boolean overfull() {
        return rows.overfull();
    }

    @Override
    public boolean localNumbers() {
        return rows.localNumbers();
    }

    @Override
    public List<String> guesses() {
        return rows.guesses();
    }

    @Override
    public void close() {
        rows.close();
    }
}
