package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Position;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Rows;

/** Judges which column of some fixes names what moves: an object is never in two places at once, and outruns no airliner. */
final class Motion {
    private static final double METRES_A_DEGREE = 111_200;
    private static final double FASTEST = 350;
    /** A sound trace has a few spikes. With more steps than this impossible, an id stands for several objects. */
    private static final double TOLERATED = 0.2;

    private final Header header;
    private final long[] clocks;
    private final List<double[]> points = new ArrayList<>();
    private final int[] order;

    Motion(Header header, TimeColumn time, Position position) {
        this.header = header;
        clocks = time.clocks(header.sample());
        try (Rows rows = header.sample().open()) {
            while (rows.next()) {
                double[] point = new double[2];
                points.add(position.read(rows, point) ? point : new double[0]);
            }
        }
        order = IntStream.range(0, clocks.length)
                .filter(row -> clocks[row] != TimeReader.NONE && points.get(row).length > 0)
                .boxed()
                .sorted(Comparator.comparingLong(row -> clocks[row]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The column that the names suggest, unless its objects cannot move so and those of another that is called an object can. */
    int object(int suggested) {
        return suggested == ABSENT || header.named(Role.OBJECT) != ABSENT || !(impossible(suggested) > TOLERATED)
                ? suggested
                : IntStream.concat(header.calledLike(Role.OBJECT), header.calledLike(Role.TRIP))
                        .filter(column -> impossible(column) <= TOLERATED / 4)
                        .findFirst()
                        .orElseGet(() -> refuseOr(suggested));
    }

    /** A column under any other name that would do is put to the user. */
    private int refuseOr(int suggested) {
        IntStream.range(0, header.plainNames().size())
                .filter(column -> !header.isUsed(column)
                        && order.length >= 20
                        && impossible(column) == 0
                        && 4 * Set.copyOf(header.sample().all(column)).size() <= order.length)
                .findFirst()
                .ifPresent(column -> {
                    String flag = header.recognition().spelling(InputOptions.COLUMNS) + " 'object=";
                    throw new InputException(header.sample().table().name() + ": by "
                            + header.sample().columns().get(suggested)
                            + ", an object would be in several places at once. Give " + flag
                            + header.sample().columns().get(column) + "', or " + flag
                            + header.sample().columns().get(suggested) + "' if that is right all the same.");
                });
        return suggested;
    }

    /** The share of the steps from an id's fix to its next that nothing could make; NaN with no steps. */
    private double impossible(int column) {
        List<String> ids = header.sample().all(column);
        Map<String, Integer> last = new HashMap<>();
        double steps = 0;
        double impossible = 0;
        for (int row : order) {
            Integer before = last.put(ids.get(row), row);
            if (before != null) {
                double[] from = points.get(before);
                double[] to = points.get(row);
                double metres = METRES_A_DEGREE
                        * Math.hypot((to[0] - from[0]) * Math.cos(Math.toRadians(to[1])), to[1] - from[1]);
                steps++;
                // Times that are cut to the minute may be equal a kilometre or two apart.
                impossible += metres
                                > (clocks[row] % 60_000 == 0 ? 2000 : 200)
                                        + FASTEST * (clocks[row] - clocks[before]) / 1000
                        ? 1
                        : 0;
            }
        }
        return impossible / steps;
    }
}
