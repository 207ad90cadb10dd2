package org.flowmend.io.in.internal.source;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A stream of at most so many bytes. Beyond them it fails or, given no failure, ends. */
public final class LimitedInputStream extends FilterInputStream {
    private final @Nullable Supplier<RuntimeException> failure;
    private long left;

    public LimitedInputStream(InputStream in, long limit, @Nullable Supplier<RuntimeException> failure) {
        super(in);
        this.left = limit;
        this.failure = failure;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (failure == null && left == 0) {
            return -1;
        }
        int count = in.read(buffer, offset, failure == null ? (int) Math.min(length, left) : length);
        left -= Math.max(count, 0);
        if (left < 0 && failure != null) {
            throw failure.get();
        }
        return count;
    }
}
