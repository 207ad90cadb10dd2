package org.flowmend.geo.survey.internal.placing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.core.run.InputException;

/** Numbers things from 0 as they turn up. Safe for many threads. */
public final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> things = new ArrayList<>();
    private final long limit;
    private final String refusal;

    public Numbering(long limit, String refusal) {
        this.limit = limit;
        this.refusal = refusal;
    }

    public synchronized int number(T thing) {
        return numbers.computeIfAbsent(thing, key -> {
            if (things.size() >= limit) {
                throw new InputException(refusal);
            }
            things.add(thing);
            return things.size() - 1;
        });
    }

    public synchronized T get(int number) {
        return things.get(number);
    }

    synchronized List<T> all() {
        return List.copyOf(things);
    }
}
