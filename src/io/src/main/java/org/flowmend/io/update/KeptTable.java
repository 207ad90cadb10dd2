package org.flowmend.io.update;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** A copy of a table, which reads as the table did. */
final class KeptTable implements Table, Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[] bytes;
    private final String name;
    private final String identity;
    private final String beforeLine;
    private final boolean incidental;
    private final int start;

    KeptTable(byte[] bytes) {
        this.bytes = bytes;
        ByteBuffer in = ByteBuffer.wrap(bytes);
        name = Packing.readText(in);
        identity = Packing.readText(in);
        beforeLine = Packing.readText(in);
        incidental = Packing.readNumber(in) == 1;
        start = in.position();
    }

    static byte[] bytesOf(Table table) {
        return table instanceof KeptTable kept ? kept.bytes : bytesOf(table, column -> true, row -> true);
    }

    /** Whether a table has the same columns and rows, whatever it is called. */
    static boolean alike(Table one, Table other) {
        KeptTable first = new KeptTable(bytesOf(one));
        KeptTable second = new KeptTable(bytesOf(other));
        return Arrays.equals(
                first.bytes, first.start, first.bytes.length, second.bytes, second.start, second.bytes.length);
    }

    /** Of some columns and rows. */
    static byte[] bytesOf(Table table, Predicate<String> column, Predicate<Rows> row) {
        Packing out = new Packing()
                .text(table.name())
                .text(table.identity())
                .text(table.where(0).replaceFirst("0$", ""))
                .number(table.incidental() ? 1 : 0);
        try (Rows rows = table.open()) {
            int[] columns = IntStream.range(0, rows.columns().size())
                    .filter(each -> column.test(rows.columns().get(each)))
                    .toArray();
            out.number(columns.length);
            IntStream.of(columns)
                    .forEach(each -> out.text(rows.columns().get(each)).text(rows.crs(each)));
            boolean any = rows.next();
            out.text(rows.crs()).number(rows.localNumbers() ? 1 : 0);
            WKBWriter wkb = new WKBWriter();
            for (; any; any = rows.next()) {
                if (row.test(rows)) {
                    Geometry shape = rows.geometry();
                    out.number(rows.line()).number(rows.overfull() ? 1 : 0);
                    out.bytes(shape == null ? new byte[0] : wkb.write(shape));
                    IntStream.of(columns)
                            .forEach(each -> out.text(rows.cell(each).toString()));
                }
            }
        }
        return out.packed();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String identity() {
        return identity;
    }

    @Override
    public String where(long line) {
        return beforeLine + line;
    }

    @Override
    public boolean incidental() {
        return incidental;
    }

    @Override
    public Rows open() {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(start);
        List<String> columns = new ArrayList<>();
        List<String> systems = new ArrayList<>();
        for (long left = Packing.readNumber(in); left > 0; left--) {
            columns.add(Packing.readText(in));
            systems.add(Packing.readText(in));
        }
        return new Copy(columns, systems, in);
    }

    private final class Copy extends ValueRows {
        private final ByteBuffer in;
        private final List<String> systems;
        private final String crs;
        private final boolean localNumbers;
        private final String[] cells;
        private long line;
        private boolean overfull;
        private byte[] shape = new byte[0];

        Copy(List<String> columns, List<String> systems, ByteBuffer in) {
            super(columns);
            this.in = in;
            this.systems = systems;
            crs = Packing.readText(in);
            localNumbers = Packing.readNumber(in) == 1;
            cells = new String[columns.size()];
        }

        @Override
        protected boolean advance() {
            if (!in.hasRemaining()) {
                return false;
            }
            line = Packing.readNumber(in);
            overfull = Packing.readNumber(in) == 1;
            shape = Packing.readBytes(in);
            for (int column = 0; column < cells.length; column++) {
                cells[column] = Packing.readText(in);
            }
            return true;
        }

        @Override
        protected Object value(int column) {
            return cells[column];
        }

        @Override
        public long line() {
            return line;
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                return shape.length == 0 ? null : new WKBReader().read(shape);
            } catch (ParseException e) {
                throw new InputException("The stored copy of " + where(line) + " is damaged.", e);
            }
        }

        @Override
        public String crs() {
            return crs;
        }

        @Override
        public String crs(int column) {
            return systems.get(column);
        }

        @Override
        public boolean overfull() {
            return overfull;
        }

        @Override
        public boolean localNumbers() {
            return localNumbers;
        }

        @Override
        public void close() {}
    }
}
