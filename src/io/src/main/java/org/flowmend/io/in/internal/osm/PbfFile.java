package org.flowmend.io.in.internal.osm;

import com.google.protobuf.ByteString;
import crosby.binary.Fileformat;
import crosby.binary.Osmformat;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.zip.InflaterInputStream;
import org.flowmend.io.in.internal.source.Source;
import org.locationtech.jts.geom.Envelope;

/**
 * Streams the blocks of a file, one at a time. The library decodes them; its own loop over them is not used, since that takes
 * a file that is cut short for a whole one.
 */
final class PbfFile {
    /** What a block can hold. */
    enum Element {
        NODE,
        WAY,
        RELATION
    }

    /** The format's own limits. */
    private static final int MAX_HEADER = 64 << 10;

    private static final int MAX_BLOB = 32 << 20;
    private static final Set<String> KNOWN = Set.of("OsmSchema-V0.6", "DenseNodes");

    private final Source source;
    private final Envelope bounds = new Envelope();

    /** Of each block that has been seen, so that later passes need not unpack it. */
    private final List<Set<Element>> contents = new ArrayList<>();

    PbfFile(Source source) throws IOException {
        this.source = source;
        try (DataInputStream in = open()) {
            Fileformat.BlobHeader first = header(in);
            if (!first.getType().equals("OSMHeader")) {
                throw notPbf();
            }
            Osmformat.HeaderBlock header = Osmformat.HeaderBlock.parseFrom(unpack(in, first));
            for (String feature : header.getRequiredFeaturesList()) {
                if (!KNOWN.contains(feature)) {
                    throw new IOException("it is no plain extract, but has " + feature);
                }
            }
            if (header.getOptionalFeaturesList().contains("LocationsOnWays")) {
                throw new IOException("it is no plain extract, but has LocationsOnWays");
            }
            Osmformat.HeaderBBox box = header.getBbox();
            if (header.hasBbox() && box.getLeft() < box.getRight()) {
                bounds.init(box.getLeft() / 1e9, box.getRight() / 1e9, box.getBottom() / 1e9, box.getTop() / 1e9);
            }
        }
    }

    /** The box that the file says it covers; a null envelope when it does not say. */
    Envelope bounds() {
        return new Envelope(bounds);
    }

    /** Passes on each group of the blocks that hold such elements. */
    void forEach(Element wanted, BiConsumer<Block, Osmformat.PrimitiveGroup> visitor) throws IOException {
        try (DataInputStream in = open()) {
            for (int index = 0; hasMore(in); index++) {
                Fileformat.BlobHeader header = header(in);
                boolean seen = index < contents.size();
                Set<Element> held = EnumSet.noneOf(Element.class);
                if (!header.getType().equals("OSMData")
                        || (seen && !contents.get(index).contains(wanted))) {
                    in.skipNBytes(header.getDatasize());
                } else {
                    Osmformat.PrimitiveBlock data = Osmformat.PrimitiveBlock.parseFrom(unpack(in, header));
                    Block block = new Block(data);
                    for (Osmformat.PrimitiveGroup group : data.getPrimitivegroupList()) {
                        held.add(
                                group.getWaysCount() > 0
                                        ? Element.WAY
                                        : group.getRelationsCount() > 0 ? Element.RELATION : Element.NODE);
                        visitor.accept(block, group);
                    }
                }
                if (!seen) {
                    contents.add(held);
                }
            }
        }
    }

    private DataInputStream open() throws IOException {
        return new DataInputStream(new BufferedInputStream(source.open(), 1 << 16));
    }

    private static boolean hasMore(InputStream in) throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    private static Fileformat.BlobHeader header(DataInputStream in) throws IOException {
        int size = in.readInt();
        if (size <= 0 || size > MAX_HEADER) {
            throw notPbf();
        }
        Fileformat.BlobHeader header = Fileformat.BlobHeader.parseFrom(bytes(in, size));
        if (header.getDatasize() < 0 || header.getDatasize() > MAX_BLOB) {
            throw notPbf();
        }
        return header;
    }

    private static byte[] unpack(DataInputStream in, Fileformat.BlobHeader header) throws IOException {
        Fileformat.Blob blob = Fileformat.Blob.parseFrom(bytes(in, header.getDatasize()));
        if (blob.hasRaw()) {
            return blob.getRaw().toByteArray();
        } else if (!blob.hasZlibData()) {
            throw new IOException("its blocks are not packed with zlib. Rewrite it with osmium cat");
        }
        ByteString packed = blob.getZlibData();
        try (InputStream plain = new InflaterInputStream(packed.newInput())) {
            byte[] data = plain.readNBytes(MAX_BLOB + 1);
            if (data.length > MAX_BLOB) {
                throw notPbf();
            }
            return data;
        }
    }

    private static byte[] bytes(InputStream in, int size) throws IOException {
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
            throw new EOFException();
        }
        return bytes;
    }

    private static IOException notPbf() {
        return new IOException("it is damaged, or is no OpenStreetMap PBF file");
    }
}
