package org.flowmend.geo.survey.internal.placing;

import java.util.function.ToIntFunction;
import org.flowmend.geo.table.Cell;
import org.jspecify.annotations.Nullable;

/** Remembers a function of a cell's text, so that an id seen before costs no string. For one thread. */
public final class TextCache {
    private static final int BITS = 16;

    private final @Nullable String[] texts = new String[1 << BITS];
    private final int[] values = new int[1 << BITS];
    private final ToIntFunction<String> function;

    public TextCache(ToIntFunction<String> function) {
        this.function = function;
    }

    public int get(Cell cell) {
        int at = (cell.textHash() * 0x9E3779B9) >>> (Integer.SIZE - BITS);
        String known = texts[at];
        if (known == null || !cell.is(known)) {
            String text = cell.toString();
            values[at] = function.applyAsInt(text);
            texts[at] = text;
        }
        return values[at];
    }
}
