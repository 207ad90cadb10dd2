package org.flowmend.geo.survey.internal.counting;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.Track;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.Reading;

/** Counts the log of a scan on all threads, by the rules that the options and the records give. */
public final class Counting {
    private final MovementScan scan;
    private final Layout layout;
    private CountingRules how;
    private final Recognition recognition;
    private final Settings settings;

    private final Seam.Rules seam;

    public Counting(MovementScan scan, Reading reading, Seam.Rules seam) {
        this.seam = seam;
        this.scan = scan;
        this.layout = reading.layout;
        this.recognition = reading.recognition;
        this.how = CountingRules.of(reading);
        this.settings = recognition.settings();
    }

    public CountingRules rules() {
        return how;
    }

    /** Whether a count shows that some stretches of time came more than once. They count once from now on. */
    public boolean learnsOfRepeats(Counter counted) {
        how = how.with(counted.twins.runs(isTable()));
        how.repeated().stream()
                .limit(1)
                .forEach(run -> recognition.warn(String.format(
                        Locale.ROOT,
                        "The rows from %s to %s came %s, and count once%s. %s repeats counts them all.",
                        clock(run.start(), counted),
                        clock(run.end(), counted),
                        run.copies() == 2 ? "twice" : run.copies() + " times",
                        how.repeated().size() > 1
                                ? ", as do those of " + (how.repeated().size() - 1) + " more stretches of time"
                                : "",
                        settings.spelling(InputOptions.KEEP))));
        return !how.repeated().isEmpty();
    }

    private static String clock(long time, Counter counted) {
        return Instant.ofEpochMilli(time)
                .atZone(counted.axis.zone())
                .toLocalDateTime()
                .toString()
                .replace('T', ' ');
    }

    /** {@code step} is that of a count table's times, or 0. */
    public Counter count(Counter.Frame frame, long step, Workers workers) {
        TableRows.Rules rules = isTable()
                ? new TableRows.Rules(
                        step < frame.axis().slot().toMillis() ? step : 0,
                        absentIsMissing(),
                        absentBelow(),
                        markBelow(),
                        scan.placer.sites(frame.zones(), frame.zoneOfPlace()),
                        scan.profile.isIncomplete())
                : null;
        scan.log.rewind();
        List<Counter> counters = workers.map(workers.threads(), thread -> {
            Counter counter = rules == null
                    ? how.counter(frame, scan.keys)
                    : new PairCounter(frame, how, scan.ends::isTotal, scan.halves, rules);
            counter.seam = new Seam(seam);
            for (Track track = new Track(how.content()); scan.log.takeNext(track); workers.checkpoint()) {
                counter.count(track);
            }
            return counter;
        });
        counters.subList(1, counters.size()).forEach(counters.get(0)::addAll);
        return counters.get(0);
    }

    private boolean isTable() {
        return layout.kind() == Layout.Kind.COUNT;
    }

    public boolean absentIsMissing() {
        return isTable() && settings.get(InputOptions.ABSENT) == InputOptions.Absent.MISSING;
    }

    /** Where the user says what absent rows are, the bound is for the marks alone. */
    private int absentBelow() {
        return settings.given(InputOptions.ABSENT)
                ? 0
                : settings.find(InputOptions.SUPPRESSED_BELOW).orElse(0);
    }

    private int markBelow() {
        return settings.find(InputOptions.SUPPRESSED_BELOW).orElseGet(scan.profile::boundOfMarks);
    }

    /** Why the counts cannot be completed: a mark whose bound nobody has given. */
    public Optional<String> obstacle() {
        return scan.profile
                .firstMark()
                .filter(mark -> markBelow() == 0)
                .map(mark -> mark + " is withheld, and the table does not show below what number. Give that with "
                        + settings.spelling(InputOptions.SUPPRESSED_BELOW) + " and, if absent rows are true zeros, "
                        + settings.spelling(InputOptions.ABSENT) + " zero.");
    }

    /** Warns of what was left out, and of options that do not suit the records. */
    public void warn(FlowCounts counts, Counter counter) {
        if (counter.twins.extra() > 0 && (isTable() || counter.twins.areFine())) {
            recognition.note(String.format(
                    Locale.ROOT,
                    "%,d rows equal another in every field. They are counted, since chance can explain them.",
                    counter.twins.extra()));
        }
        if (counter.jitter > 0) {
            recognition.note(String.format(
                    Locale.ROOT,
                    "%,d fixes lie over a border but within 40 m of the last fix before it, as those of a parked vehicle do, and make no move. %s jitter counts them.",
                    counter.jitter,
                    settings.spelling(InputOptions.KEEP)));
        }
        if (counter.spikesInLines > 0) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%,d vertices of lines jump away and straight back, and are left out. %s spikes counts them.",
                    counter.spikesInLines,
                    settings.spelling(InputOptions.KEEP)));
        }
        if (counts.pairs() == 0 && layout.kind().isTrace()) {
            recognition.warn(
                    "The traces give no flow. Check the column of object ids, " + settings.spelling(InputOptions.COUNT)
                            + " and " + settings.spelling(InputOptions.MAX_PAUSE) + ".");
        }
        warnIf(
                settings.get(InputOptions.COUNT) != InputOptions.Count.MOVES
                        && !layout.kind().isTrace(),
                InputOptions.COUNT,
                "traces");
        warnIf(
                settings.get(InputOptions.ABSENT) == InputOptions.Absent.MISSING && !isTable(),
                InputOptions.ABSENT,
                "count tables");
        warnIf(
                settings.given(InputOptions.SUPPRESSED_BELOW) && !isTable(),
                InputOptions.SUPPRESSED_BELOW,
                "count tables");
        int bound = markBelow();
        if (settings.given(InputOptions.SUPPRESSED_BELOW) && scan.profile.rowsBelow(bound) > 0) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%,d rows have a count below %d, which %s says is withheld. Check that number.",
                    scan.profile.rowsBelow(bound),
                    bound,
                    settings.spelling(InputOptions.SUPPRESSED_BELOW)));
        } else if (!settings.given(InputOptions.SUPPRESSED_BELOW) && bound > 0) {
            scan.profile
                    .firstMark()
                    .ifPresent(mark -> recognition.note(
                            mark + " and its like are taken to lie below " + bound + ", as the other counts suggest ("
                                    + settings.spelling(InputOptions.SUPPRESSED_BELOW) + " names another number)."));
        }
    }

    private void warnIf(boolean misplaced, Option<?> option, String kind) {
        if (misplaced) {
            recognition.warn(
                    settings.spelling(option) + " is for " + kind + ", and these are " + layout.kind().words + ".");
        }
    }
}
