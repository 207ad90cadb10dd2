package org.flowmend.geo.survey.internal.counting;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.io.Serializable;
import java.util.List;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.Movers;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.scan.Reading;

/**
 * How tracks are counted, as the options and the layout say.
 *
 * @param wholeTrips whether the fixes of a key are one trip, however long its pauses
 * @param sharing whether half-known trips are kept for the model
 * @param stations whether the ids in trips are those of stations
 * @param repeated the stretches of time whose rows came more than once, as an earlier count has shown
 */
public record CountingRules(
        boolean traces,
        Track.Content content,
        InputOptions.Count count,
        long maxPause,
        boolean wholeTrips,
        boolean sharing,
        boolean stations,
        boolean taps,
        boolean segmented,
        boolean byMinute,
        List<InputOptions.Fault> kept,
        List<Twins.Run> repeated)
        implements Serializable {
    public static CountingRules of(Reading reading) {
        Layout layout = reading.layout;
        Settings settings = reading.recognition.settings();
        return new CountingRules(
                layout.kind().isTrace(),
                layout.kind() == Layout.Kind.COUNT
                        ? Track.Content.COUNTS
                        : layout.kind() == Layout.Kind.TRIP
                                ? Track.Content.TRIPS
                                : reading.logsPositions() ? Track.Content.POSITIONS : Track.Content.NOTHING,
                settings.get(InputOptions.COUNT),
                settings.get(InputOptions.MAX_PAUSE).toMillis(),
                layout.trip() != ABSENT,
                reading.isSharing(),
                reading.zoneSystem.stations() != null,
                layout.kind() == Layout.Kind.TAP,
                settings.given(InputOptions.BY),
                layout.traits().byMinute(),
                settings.find(InputOptions.KEEP).orElse(List.of()),
                List.of());
    }

    public CountingRules with(List<Twins.Run> runs) {
        return new CountingRules(
                traces, content, count, maxPause, wholeTrips, sharing, stations, taps, segmented, byMinute, kept, runs);
    }

    boolean keeps(InputOptions.Fault fault) {
        return kept.contains(fault);
    }

    /** One for traces or for trips. */
    public Counter counter(Counter.Frame frame, Movers movers) {
        return traces ? new TraceCounter(frame, movers, this) : new PairCounter(frame, this);
    }
}
