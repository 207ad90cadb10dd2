package org.flowmend.geo.survey.internal.log;

import java.util.BitSet;
import java.util.Locale;
import org.flowmend.geo.survey.internal.placing.Numbering;

/** The keys of the things that move in traces: objects, and lines, each of which is a record. Safe for many threads. */
public final class TraceKeys implements Movers {
    /** Bytes of heap for each; a name takes about a third of that. */
    private static final int SHARE = 400;

    private Numbering<String> names = numbering();
    private final BitSet lines = new BitSet();

    private static Numbering<String> numbering() {
        long limit = Runtime.getRuntime().maxMemory() / SHARE;
        return new Numbering<>(
                limit,
                String.format(
                        Locale.ROOT,
                        "The traces hold more than %,d objects, too many for this heap. Check the column of object ids,"
                                + " or count them in parts: count tables add up.",
                        limit));
    }

    public int key(String object) {
        return names.number(object);
    }

    /** The key of a line, or -1 when the same line was read before. */
    public synchronized int newLine(String name) {
        int key = names.number(name);
        boolean repeated = lines.get(key);
        lines.set(key);
        return repeated ? -1 : key;
    }

    @Override
    public synchronized boolean isLine(int key) {
        return lines.get(key);
    }

    /** Forgets all keys. For one thread. */
    public void clear() {
        names = numbering();
        lines.clear();
    }

    @Override
    public String name(int key) {
        return names.get(key);
    }
}
