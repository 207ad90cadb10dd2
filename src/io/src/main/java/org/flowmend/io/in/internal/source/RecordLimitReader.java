package org.flowmend.io.in.internal.source;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Locale;
import org.flowmend.core.run.InputException;

/** Text of which a parser may take only so much for one record, so that no record can fill the heap. */
public final class RecordLimitReader extends FilterReader {
    private final String name;
    private long taken;

    public RecordLimitReader(Reader text, String name) {
        super(text);
        this.name = name;
    }

    public void nextRecord() {
        taken = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        taken += count;
        if (taken > FileTable.MAX_CHARS) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s has a record longer than the limit of %,d characters.",
                    name,
                    FileTable.MAX_CHARS));
        }
        return count;
    }
}
