package org.flowmend.core.flows;

import java.time.LocalDate;
import java.util.List;

/**
 * What is known of a time beside its traffic. It may reach beyond the period, for a forecast to go by.
 *
 * @param changes what was changed on purpose
 * @param closedLater the declared closures after the period
 */
public record Circumstances(
        List<Weather> weather, List<Holiday> holidays, List<Change> changes, List<Part> closedLater) {
    public static final Circumstances NONE = new Circumstances(List.of(), List.of(), List.of(), List.of());

    /**
     * One column of a table of weather.
     *
     * @param unit as it is written, or empty
     * @param times ascending, in milliseconds since the epoch; each value holds for {@code step} from its time
     */
    public record Weather(String source, String name, String unit, long[] times, long step, float[] values) {}

    /**
     * A special day, by the local calendar.
     *
     * @param list the country, region or file that it is from
     * @param isPublic whether most people are off work, so that it is taken for a Sunday until the counts show otherwise
     */
    public record Holiday(LocalDate day, String name, String list, boolean isPublic) {}

    /** Some flows in some time. A zone of -1 is any, and an open end is the greatest long. */
    public record Part(int zone, int origin, int destination, long start, long end) {}

    /** A new line, a closed bridge, a fare. */
    public record Change(String name, List<Part> parts) {}
}
