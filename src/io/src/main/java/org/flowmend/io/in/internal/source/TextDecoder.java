package org.flowmend.io.in.internal.source;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads text in the encoding that its byte-order mark or the user gives. Failing those it reads ASCII, and guesses at
 * the first byte that is not, however far in. A byte that does not fit is read as Windows-1252.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER = 1 << 14;

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer spare = CharBuffer.allocate(2).flip();
    private CharsetDecoder decoder;
    private boolean settled;
    private boolean guessed;
    private boolean ended;

    public TextDecoder(InputStream in, @Nullable Charset given) throws IOException {
        this.in = in;
        try {
            fill();
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
        Charset marked = marked();
        settled = marked != null || given != null;
        decoder = (marked != null ? marked : given != null ? given : US_ASCII).newDecoder();
    }

    /** Skips a byte-order mark. UTF-16 without one shows by the zero beside each ASCII letter. */
    private @Nullable Charset marked() {
        int start = bytes.remaining() < 4 ? 0 : bytes.getInt(0);
        if (start >>> 8 == 0xEFBBBF) {
            bytes.position(3);
            return UTF_8;
        } else if (start >>> 16 == 0xFFFE || start >>> 16 == 0xFEFF) {
            bytes.position(2);
            return start >>> 16 == 0xFFFE ? UTF_16LE : UTF_16BE;
        }
        return start == 0 ? null : (start & 0x00FF00FF) == 0 ? UTF_16LE : (start & 0xFF00FF00) == 0 ? UTF_16BE : null;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < bytes.remaining();
        bytes.position(bytes.position() + count).flip();
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (length > 1 && !spare.hasRemaining()) {
            return decode(CharBuffer.wrap(buffer, offset, length));
        } else if (length == 0) {
            return 0;
        }
        // One character may take two chars.
        if (!spare.hasRemaining()) {
            decode(spare.clear());
            if (!spare.flip().hasRemaining()) {
                return -1;
            }
        }
        buffer[offset] = spare.get();
        return 1;
    }

    private int decode(CharBuffer out) throws IOException {
        int start = out.position();
        while (true) {
            CoderResult result = decoder.decode(bytes, out, false);
            if (out.position() > start) {
                return out.position() - start;
            } else if (result.isError() && !settled) {
                fill();
                decoder = Encodings.guess(bytes.slice()).newDecoder();
                settled = true;
                guessed = true;
            } else if (result.isError() || (ended && bytes.hasRemaining())) {
                byte[] stray = new byte[result.isError() && isWide() ? result.length() : 1];
                bytes.get(stray);
                out.put(new String(stray, Encodings.WESTERN).charAt(0));
                return 1;
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
    }

    public boolean isWide() {
        return decoder.charset().name().startsWith("UTF-") && !charset().equals(UTF_8);
    }

    public Charset charset() {
        return decoder.charset();
    }

    /** A line for the user when the encoding was a guess; {@code flag} overrules it. */
    public List<String> guesses(String name, String flag) {
        return guessed && !charset().equals(UTF_8)
                ? List.of(name + " is not UTF-8 and is read as " + charset() + " (" + flag + " names another).")
                : List.of();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
