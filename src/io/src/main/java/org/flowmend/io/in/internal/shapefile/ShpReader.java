package org.flowmend.io.in.internal.shapefile;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.io.in.internal.source.Vertices;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** The geometries of a .shp file, without their Z and M. */
final class ShpReader {
    private static final int HEADER_BYTES = 100;
    private static final int FILE_CODE = 9994;
    private static final int POINT = 1;
    private static final int LINE = 3;
    private static final int POLYGON = 5;
    private static final int MULTIPOINT = 8;
    private static final int MAX_RECORD_BYTES = 32 << 20;

    private final InputStream in;
    private long left;
    private ByteBuffer record = ByteBuffer.allocate(0);

    ShpReader(InputStream bytes) throws IOException {
        in = new BufferedInputStream(bytes);
        ByteBuffer header = take(HEADER_BYTES);
        if (header.getInt(0) != FILE_CODE) {
            throw new IOException("it is no shapefile");
        }
        left = 2L * header.getInt(24) - HEADER_BYTES;
    }

    boolean next() throws IOException {
        if (left <= 0) {
            return false;
        }
        long length = 2L * take(8).getInt(4);
        if (length < 4 || length > MAX_RECORD_BYTES) {
            throw new IOException("a shape is damaged, or larger than the limit of 32 MB");
        }
        record = take((int) length).order(ByteOrder.LITTLE_ENDIAN);
        left -= 8 + length;
        return true;
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }

    @Nullable
    Geometry shape() throws IOException {
        try {
            int type = record.position(0).getInt() % 10;
            if (type == POINT) {
                return Vertices.line(vertices(1));
            } else if (type == MULTIPOINT) {
                return Vertices.FACTORY.createMultiPointFromCoords(
                        vertices(record.position(36).getInt()).toArray(Coordinate[]::new));
            } else if (type == LINE) {
                return Vertices.FACTORY.buildGeometry(
                        parts().stream().map(Vertices::line).toList());
            }
            return type == POLYGON ? Vertices.polygons(parts()) : null;
        } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException("a shape is damaged", e);
        }
    }

    private List<Coordinate> vertices(int count) {
        List<Coordinate> vertices = new ArrayList<>();
        while (vertices.size() < count) {
            vertices.add(new Coordinate(record.getDouble(), record.getDouble()));
        }
        return vertices;
    }

    private List<List<Coordinate>> parts() {
        int parts = record.position(36).getInt();
        int points = record.getInt();
        int[] starts = IntStream.generate(record::getInt).limit(parts).toArray();
        for (int i = 1; i < parts; i++) {
            if (starts[i] < starts[i - 1]) {
                throw new IllegalArgumentException("parts out of order");
            }
        }
        List<Coordinate> all = vertices(points);
        return IntStream.range(0, parts)
                .mapToObj(i -> all.subList(starts[i], i + 1 < parts ? starts[i + 1] : points))
                .toList();
    }
}
