package org.flowmend.geo.survey.internal.scan;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flowmend.geo.survey.internal.placing.UnknownEnds;

/**
 * What the numbers of one reader's places and unknown ends stand for. Each machine numbers them as they turn up.
 *
 * @param places the {@link Places#labels}
 * @param unknown the {@link UnknownEnds#ids}
 */
public record Legend(List<String> places, List<String> unknown) implements Serializable {
    /** From this reader's ends to another's, which are given by label and by id. */
    public IntUnaryOperator renumbering(ToIntFunction<String> place, ToIntFunction<String> unknownEnd) {
        int[] known = places.stream().mapToInt(place).toArray();
        int[] others = IntStream.range(0, unknown.size())
                .map(number -> number < UnknownEnds.RESERVED ? ~number : unknownEnd.applyAsInt(unknown.get(number)))
                .toArray();
        return end -> end >= 0 ? known[end] : others[~end];
    }
}
