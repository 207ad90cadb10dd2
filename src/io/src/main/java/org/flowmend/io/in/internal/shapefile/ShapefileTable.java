package org.flowmend.io.in.internal.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.linuxense.javadbf.DBFReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.Encodings;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A shapefile: its shapes, the attributes in its .dbf, the CRS in its .prj and the encoding in its .cpg. */
public final class ShapefileTable extends FileTable {
    private static final int LANGUAGE_BYTE = 29;

    private final Settings settings;

    public ShapefileTable(Source source, Settings settings) {
        super(source, "feature");
        this.settings = settings;
    }

    @Override
    public Rows read() throws IOException {
        Source attributes =
                source.sibling("dbf").orElseThrow(() -> new InputException(name() + " needs its .dbf file beside it."));
        String crs = text("prj");
        Charset charset = charset(attributes);
        InputStream shapes = source.open();
        InputStream values = new BufferedInputStream(attributes.open());
        try {
            DBFReader dbf = new DBFReader(values, charset, true);
            // The first field says whether the row is deleted.
            List<String> names = IntStream.range(1, dbf.getFieldCount())
                    .mapToObj(i -> dbf.getField(i).getName())
                    .toList();
            return new Features(names, crs, shapes, dbf);
        } catch (IOException | RuntimeException e) {
            release(shapes);
            release(values);
            throw Source.failure(name(), e);
        }
    }

    private String text(String extension) throws IOException {
        Optional<Source> file = source.sibling(extension);
        try (InputStream in = file.isPresent() ? file.get().open() : InputStream.nullInputStream()) {
            return Cell.of(new String(in.readNBytes(1 << 14), StandardCharsets.UTF_8))
                    .toString();
        }
    }

    private Charset charset(Source attributes) throws IOException {
        Optional<Charset> named = settings.find(InputOptions.ENCODING);
        if (named.isEmpty()) {
            named = CodePages.named(text("cpg"));
        }
        if (named.isPresent()) {
            return named.get();
        }
        try (InputStream in = attributes.open()) {
            ByteBuffer start = ByteBuffer.wrap(in.readNBytes(1 << 22)).order(ByteOrder.LITTLE_ENDIAN);
            if (start.limit() < 32) {
                return UTF_8;
            }
            Charset guess = Encodings.guess(start.position(Math.min(start.getChar(8), start.limit())));
            // Text that is sound UTF-8 is so by no chance, whatever byte its writer left in the header.
            return guess.equals(UTF_8)
                    ? guess
                    : CodePages.ofLanguage(start.get(LANGUAGE_BYTE)).orElse(guess);
        }
    }

    private final class Features extends ValueRows {
        private final String crs;
        private final InputStream bytes;
        private final ShpReader shapes;
        private final DBFReader dbf;
        private Object[] values = {};

        Features(List<String> names, String crs, InputStream bytes, DBFReader dbf) throws IOException {
            super(names);
            this.crs = crs;
            this.bytes = bytes;
            this.shapes = new ShpReader(bytes);
            this.dbf = dbf;
        }

        @Override
        protected boolean advance() {
            try {
                while (true) {
                    Object[] record = dbf.nextRecord();
                    if (shapes.next() != (record != null)) {
                        throw new IOException("its .shp and .dbf files differ in their number of features");
                    } else if (record == null) {
                        return false;
                    } else if (!Objects.equals(record[0], true)) {
                        values = record;
                        return true;
                    }
                }
            } catch (IOException | RuntimeException e) {
                throw Source.failure(where(line()), e);
            }
        }

        @Override
        @SuppressWarnings({"JavaUtilDate", "JavaTimeDefaultTimeZone"})
        protected @Nullable Object value(int column) {
            Object value = column + 1 < values.length ? values[column + 1] : null;
            // The library takes the file's plain date to be in the machine's zone; this undoes that.
            return value instanceof Date date
                    ? date.toInstant().atZone(ZoneId.systemDefault()).toLocalDate()
                    : value;
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                return shapes.shape();
            } catch (IOException e) {
                throw Source.failure(where(line()), e);
            }
        }

        @Override
        public String crs() {
            return crs;
        }

        @Override
        public void close() {
            release(bytes);
            release(dbf);
        }
    }
}
