package org.flowmend.geo.night;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;

/** Makes the result of an update, and says what is new in it. */
public final class Night {
    /** How much the model sees before the first open slot: eight of each weekday, or a year where slots are days. */
    private static final Duration CONTEXT = Duration.ofDays(56);

    private static final int CONTEXT_SLOTS = 400;

    private final Survey before;
    private final Survey survey;
    private final Result result;
    private final Edition edition;
    private final Verdict verdict;
    private final List<Revision> revisions;
    private final int unchanged;
    private final boolean refitted;

    /**
     * Fits what is open.
     *
     * @param pipeline that of all the counts
     * @param before the counts before this update
     * @param earlier what was written of those, where that is known
     * @param filled false for a result of counts alone
     */
    public Night(Pipeline pipeline, Survey before, Optional<Edition> earlier, boolean filled) {
        this.before = before;
        Map<String, String> names = new HashMap<>();
        earlier.ifPresent(old ->
                IntStream.range(0, old.ids.size()).forEach(zone -> names.put(old.ids.get(zone), old.names.get(zone))));
        survey = pipeline.survey().keepingNames(names);
        TimeAxis axis = survey.axis();
        long end = axis.start(axis.size());
        long from = earlier.map(Edition::checked)
                .orElse(before.axis().start(before.axis().size()));
        long until = Math.max(
                from,
                Math.min(
                        end,
                        TimeReader.option(pipeline.settings(), NightOptions.UNTIL)
                                .orElse(end)));

        Fingerprints prints = Fingerprints.of(survey.repaired());
        Optional<Duration> settle = pipeline.settings().get(NightOptions.SETTLE);
        refitted =
                filled && settle.isPresent() && earlier.flatMap(old -> old.rows).isEmpty();
        // Time that is yet to be judged stays open.
        long settledUntil = !filled
                ? from
                : settle.filter(any -> !refitted)
                        .map(length -> Math.min(from, end - length.toMillis()))
                        .orElse(Long.MIN_VALUE);
        Splice splice = earlier.map(old -> new Splice(old, survey, prints, settledUntil))
                .orElse(null);
        unchanged = splice == null ? 0 : splice.firstOpen();

        int first = firstFitted(axis, unchanged);
        Pipeline window = pipeline.over(survey.from(first));
        Result fitted = filled ? window.complete() : pipeline.over(survey).flows();
        int offset = filled ? first : 0;
        Optional<PackedRows> rows;
        ZoneTotals totals = splice == null
                ? fitted.zoneTotals()
                : splice.earlierTotals(offset + fitted.axis().size());
        revisions = splice == null ? List.of() : Revision.between(totals, fitted.zoneTotals(), offset, splice, survey);
        if (filled && splice != null && IntStream.range(0, axis.size()).anyMatch(slot -> !splice.isOpen(slot))) {
            rows = Optional.of(splice.rows(fitted, first));
            result = fitted.over(survey, splice.parts(fitted, first, rows.get(), totals));
        } else {
            rows = filled && Edition.fits(fitted)
                    ? Optional.of(PackedRows.of(fitted::forEachRow, 0, slot -> true))
                    : Optional.empty();
            rows.ifPresent(packed -> fitted.readFrom(packed::forEach));
            result = fitted;
        }

        Result scanned = filled ? result : window.findGaps();
        List<Gap> told = splice == null
                ? before(scanned, from)
                : splice.earlier.told.stream()
                        .map(row -> Span.moved(row, splice.zoneOf))
                        .toList();
        verdict = Verdict.of(scanned, survey, told, from, until);
        // A fault that the scan sees on one night and not on the next has still been told of.
        List<Gap> known = Stream.concat(
                        Verdict.alarms(scanned, survey).stream().filter(row -> row.start() < until),
                        told.stream().filter(row -> row.end() > axis.start(unchanged)))
                .map(row -> row.expecting(0).inIncident(0))
                .distinct()
                .toList();
        edition = new Edition(result.parts(), survey.zones(), axis, prints, rows, known, until);
    }

    /** Where no edition says which faults were known, those that began earlier are taken to be. */
    private List<Gap> before(Result scanned, long from) {
        return Verdict.alarms(scanned, survey).stream()
                .filter(row -> row.start() < from)
                .toList();
    }

    /** The start of a day, so long before the first open slot. */
    private static int firstFitted(TimeAxis axis, int firstOpen) {
        int slot = Math.max(
                0, Math.min(firstOpen - CONTEXT_SLOTS, axis.slotOf(axis.start(firstOpen) - CONTEXT.toMillis())));
        while (slot > 0 && axis.day(slot - 1) == axis.day(slot)) {
            slot--;
        }
        return slot;
    }

    public Result result() {
        return result;
    }

    /** The figures as they are now to be written. */
    public Edition edition() {
        return edition;
    }

    public Verdict verdict() {
        return verdict;
    }

    public List<Revision> revisions() {
        return revisions;
    }

    /** How many of the first slots have the very rows that were written before. */
    public int unchangedSlots() {
        return unchanged;
    }

    /** What is new, for people and for monitors. */
    public News news(Instant now) {
        return new News(verdict, revisions, before, survey, unchanged, refitted, now);
    }
}
