package org.flowmend.geo.survey.internal.scan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.placing.Misses;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;

/** Stops a job most of whose records could not be placed, and names the likely cause. */
public final class Diagnosis {
    private Diagnosis() {}

    /** A box that leaves most records outside is the user's choice, as long as it leaves some inside. */
    public static void requireMostPlaced(MovementScan scan, Recognition recognition, boolean anyLeft) {
        Settings settings = recognition.settings();
        RunningTally tally = scan.tally;
        boolean cropped = anyLeft && settings.given(InputOptions.BBOX);
        List<Drop> suspicious = Arrays.stream(Drop.values())
                .filter(drop -> (drop.suspicious || !anyLeft) && !(cropped && drop == Drop.OUTSIDE_AREA))
                .toList();
        // A blank end is no sign of misreading where the other end is of use.
        long lost = suspicious.stream().mapToLong(tally::dropped).sum() - tally.shared(Drop.NO_POSITION);
        if (anyLeft && 100.0 * lost <= settings.get(InputOptions.MAX_DROPPED) * tally.read()) {
            return;
        }
        // Fixes outside the zones are tallied only when they are counted, so with none left they are the remainder.
        long untallied = anyLeft ? 0 : tally.read() - lost;
        Drop main = suspicious.stream()
                .max(Comparator.comparingLong(drop ->
                        tally.dropped(drop) + (tally.example(drop).isEmpty() || !drop.isLogged() ? 0 : untallied)))
                .orElseThrow();
        throw new InputException(String.format(
                        Locale.ROOT,
                        "%,d of %,d records were dropped, most as '%s' (%s). %s%s",
                        lost + untallied,
                        tally.read(),
                        main.words,
                        tally.example(main),
                        cause(main, scan, settings),
                        anyLeft
                                ? " If that is as intended, give " + settings.spelling(InputOptions.MAX_DROPPED)
                                        + " 100."
                                : "")
                // An earlier warning, such as of a zone that was left out, may be the cause.
                + recognition.warnings().stream()
                        .limit(3)
                        .map(" Note: "::concat)
                        .collect(Collectors.joining()));
    }

    private static String cause(Drop drop, MovementScan scan, Settings settings) {
        String columns = settings.spelling(InputOptions.COLUMNS);
        return switch (drop) {
            case OUTSIDE_AREA ->
                Misses.whyOutside(
                        scan.placer.misses,
                        point -> scan.places.at(point) >= 0,
                        settings.spelling(InputOptions.CRS),
                        settings);
            case UNKNOWN_ZONE ->
                "Is this the wrong zones file, or are its ids in another column (" + columns + " zone-id=NAME)? Ids of"
                        + " stations need " + settings.spelling("stations") + ".";
            case UNKNOWN_STATION ->
                "Is this the wrong stations file, or are its ids in another column (" + columns + " station-id=NAME)?";
            case NO_TIME ->
                "A time needs a date and a time of day, as in 2021-03-01 08:00. " + columns
                        + " can name their columns.";
            case UNWANTED -> "Check the values that " + settings.spelling(InputOptions.WHERE) + " asks for.";
            case TOO_SHORT, TOO_LONG -> "Check the column of durations, and its unit.";
            case OVERFULL -> "Are decimal commas, or texts with commas, written without quotes?";
            default -> "Check the columns, which " + columns + " can name.";
        };
    }
}
