package org.flowmend.io.in.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, unpacked one at a time. */
final class Pages implements PageReader {
    private static final int HEADER_BYTES = 512;
    private final FileChannel file;
    private final ColumnMetaData chunk;
    private long position;
    private @Nullable ZstdDecompressor zstd;

    Pages(FileChannel file, ColumnMetaData chunk) {
        this.file = file;
        this.chunk = chunk;
        // Some writers give 0 for an offset that they do not use.
        long dictionary = chunk.getDictionary_page_offset();
        position =
                dictionary > 0 && dictionary < chunk.getData_page_offset() ? dictionary : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        try {
            long start = position;
            PageHeader header = header();
            if (header.getType() != PageType.DICTIONARY_PAGE) {
                position = start;
                return null;
            }
            int size = header.getUncompressed_page_size();
            int values = header.getDictionary_page_header().getNum_values();
            if (values > 8L * size) {
                throw new IOException("it is damaged");
            }
            return new DictionaryPage(
                    unpack(body(header), 0, size),
                    values,
                    encoding(header.getDictionary_page_header().getEncoding()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = header();
                byte[] body = body(header);
                int size = header.getUncompressed_page_size();
                if (header.getType() == PageType.DATA_PAGE) {
                    DataPageHeader page = header.getData_page_header();
                    return new DataPageV1(
                            unpack(body, 0, size),
                            page.getNum_values(),
                            size,
                            null,
                            encoding(page.getRepetition_level_encoding()),
                            encoding(page.getDefinition_level_encoding()),
                            encoding(page.getEncoding()));
                } else if (header.getType() == PageType.DATA_PAGE_V2) {
                    return secondVersion(header.getData_page_header_v2(), body, size);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its levels come first, and are never packed. */
    private DataPage secondVersion(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                encoding(page.getEncoding()),
                page.isIs_compressed()
                        ? unpack(body, levels, size - levels)
                        : BytesInput.from(body, levels, body.length - levels),
                null);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    private PageHeader header() throws IOException {
        // Closing this stream would close the file.
        return Util.readPageHeader(
                new BufferedInputStream(Channels.newInputStream(file.position(position)), HEADER_BYTES) {
                    @Override
                    public synchronized int read(byte[] into, int offset, int length) throws IOException {
                        int read = super.read(into, offset, length);
                        position += Math.max(read, 0);
                        return read;
                    }
                });
    }

    private byte[] body(PageHeader header) throws IOException {
        if (Math.max(header.getCompressed_page_size(), header.getUncompressed_page_size())
                > Runtime.getRuntime().maxMemory() / 6) {
            throw new IOException("it is damaged, or has a page larger than the limit of a sixth of the heap");
        }
        byte[] body = read(file, position, header.getCompressed_page_size());
        position += body.length;
        if (header.isSetCrc()) {
            CRC32 sum = new CRC32();
            sum.update(body);
            if ((int) sum.getValue() != header.getCrc()) {
                throw new IOException("it is damaged, as its checksums show");
            }
        }
        return body;
    }

    static byte[] read(FileChannel file, long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (file.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException();
            }
        }
        return bytes.array();
    }

    private BytesInput unpack(byte[] packed, int from, int size) throws IOException {
        InputStream in = new ByteArrayInputStream(packed, from, packed.length - from);
        byte[] bytes = size == 0
                ? new byte[0]
                : switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> in.readNBytes(size);
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, from, size);
                    case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, from, size);
                    case ZSTD -> {
                        zstd = zstd == null ? new ZstdDecompressor() : zstd;
                        yield unpack(zstd, packed, from, size);
                    }
                    case GZIP -> unpack(new GZIPInputStream(in), size);
                    case BROTLI -> unpack(new BrotliInputStream(in), size);
                    default ->
                        throw new IOException("it is packed with " + chunk.getCodec()
                                + ", which Parquet has given up. Save it with Snappy or Zstandard");
                };
        if (bytes.length != size) {
            throw new IOException("it is damaged");
        }
        return BytesInput.from(bytes);
    }

    private static byte[] unpack(InputStream stream, int size) throws IOException {
        try (stream) {
            return stream.readNBytes(size);
        }
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int from, int size) {
        byte[] bytes = new byte[size];
        int length = codec.decompress(packed, from, packed.length - from, bytes, 0, size);
        return length == size ? bytes : new byte[0];
    }
}
