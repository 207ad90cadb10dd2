package org.flowmend.geo.night;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.ModelOptions;
import org.flowmend.geo.options.NightOptions;
import org.flowmend.geo.pipeline.Json;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.jspecify.annotations.Nullable;

/** Makes the result of an update, and says what is new in it. */
public final class Night {
    /** How much the model sees before the first open slot: four of each weekday, or a year where slots are days. */
    private static final Duration CONTEXT = Duration.ofDays(28);

    /** The least that it sees in all, which is what the usual time to settle gives. */
    private static final Duration WINDOW = Duration.ofDays(42);

    private static final int CONTEXT_SLOTS = 400;

    /** An estimate gains little from days further off than this, so it is not fitted again for their sake alone. */
    private static final Duration HINDSIGHT = Duration.ofDays(3);

    private final Pipeline pipeline;
    private static final int EARLIER_FORECASTS = 5;

    private final Survey before;
    private final Survey survey;
    private final Fingerprints prints;
    private final long from;
    private final long until;
    private final boolean refitted;
    private final Made made;
    private final Edition edition;
    private final Verdict verdict;

    /**
     * A result, and how it came about.
     *
     * @param scanned the same, or for counts alone the part in which faults were looked for
     * @param splice null where there was no edition
     */
    private record Made(
            Result result,
            Result scanned,
            Optional<PackedRows> rows,
            List<Revision> revisions,
            @Nullable Splice splice) {}

    /**
     * Fits what is open.
     *
     * @param pipeline that of all the counts
     * @param before the counts before this update
     * @param earlier what was written of those, where that is known
     * @param filled false for a result of counts alone
     */
    public Night(Pipeline pipeline, Survey before, Optional<Edition> earlier, boolean filled) {
        this.pipeline = pipeline;
        this.before = before;
        survey = pipeline.survey().keepingNames(earlier.map(Edition::namesById).orElse(Map.of()));
        prints = Fingerprints.of(survey.repaired());
        long end = survey.axis().start(survey.axis().size());
        from = earlier.map(Edition::checked)
                .orElse(before.axis().start(before.axis().size()));
        until = Math.max(
                from,
                Math.min(
                        end,
                        TimeReader.option(pipeline.settings(), NightOptions.UNTIL)
                                .orElse(end)));
        Optional<Duration> settle = pipeline.settings().get(NightOptions.SETTLE);
        refitted =
                filled && settle.isPresent() && earlier.flatMap(old -> old.rows).isEmpty();

        if (!filled) {
            made = counted(
                    earlier.map(old -> new Splice(old, survey, prints, from)).orElse(null));
        } else if (settle.isEmpty() || refitted) {
            made = whole(
                    pipeline.over(survey).complete(),
                    earlier.map(old -> new Splice(old, survey, prints, Long.MIN_VALUE))
                            .orElse(null));
        } else {
            // Time that is yet to be judged stays open.
            made = settling(
                    earlier.orElseThrow(), Math.min(from, end - settle.get().toMillis()));
        }

        Splice splice = made.splice();
        List<Gap> alarms = Verdict.alarms(made.scanned(), survey).stream()
                .filter(row -> row.start() < until)
                .toList();
        // Where no edition says which faults were known, those that began earlier are taken to be.
        List<Gap> told = splice == null
                ? alarms.stream().filter(row -> row.start() < from).toList()
                : splice.earlier.told.stream()
                        .map(row -> Span.moved(row, splice.zoneOf))
                        .toList();
        verdict = Verdict.of(made.scanned(), survey, told, from, until);
        // A fault that the scan sees on one night and not on the next has still been told of.
        List<Gap> known = Stream.concat(
                        alarms.stream(), told.stream().filter(row -> row.end() > end - CONTEXT.toMillis()))
                .map(row -> row.expecting(0).inIncident(0))
                .distinct()
                .toList();
        edition = new Edition(
                made.result().parts(),
                survey.zones(),
                survey.axis(),
                prints,
                made.rows(),
                known,
                until,
                made.result().report().values());
    }

    private Made counted(@Nullable Splice splice) {
        Result result = pipeline.over(survey).flows();
        Result scanned = pipeline.over(survey.from(firstFitted(survey.axis(), splice == null ? 0 : splice.firstOpen())))
                .findGaps();
        return new Made(result, scanned, Optional.empty(), revisions(result, splice), splice);
    }

    private Made whole(Result result, @Nullable Splice splice) {
        Optional<PackedRows> rows = Edition.pack(result);
        return new Made(result, result, rows, revisions(result, splice), splice);
    }

    private List<Revision> revisions(Result whole, @Nullable Splice splice) {
        return splice == null
                ? List.of()
                : Revision.between(splice.earlierTotals(whole.axis().size()), whole.zoneTotals(), 0, splice, survey);
    }

    /** On most nights nothing is lacking, and no model is needed. */
    private Made settling(Edition earlier, long settledUntil) {
        Splice splice = new Splice(earlier, survey, prints, settledUntil);
        // A change is judged against all the time before it, and a forecast is tested on earlier ones of its length.
        TimeAxis axis = survey.axis();
        long history = !survey.evidence().circumstances().changes().isEmpty()
                ? Long.MIN_VALUE
                : axis.start(axis.size())
                        - 1
                        - pipeline.settings()
                                .find(ModelOptions.AHEAD)
                                .map(length -> EARLIER_FORECASTS * length.toMillis())
                                .orElse(0L);
        int first = firstFitted(axis, Math.min(splice.firstOpen(), Math.max(0, axis.slotOf(history))));
        Pipeline window = pipeline.over(survey.from(first));
        Splice recent = new Splice(earlier, survey, prints, Math.max(settledUntil, from - HINDSIGHT.toMillis()));
        Optional<Result> counted = earlier.model.isEmpty()
                ? Optional.empty()
                : window.completeAsCounted(slot -> recent.isOpen(first + slot))
                        .filter(scanned -> recent.hasGapsOf(scanned, settledUntil));
        if (counted.isPresent()) {
            earlier.model.forEach((key, json) -> counted.get().report().put(key, new Json.Raw(json)));
            return joined(counted.get(), first, recent);
        }
        Result fitted = window.complete();
        fitted.report()
                .put(
                        "fitted_from",
                        Instant.ofEpochMilli(survey.axis().start(first)).toString());
        return IntStream.range(0, survey.axis().size()).allMatch(splice::isOpen)
                ? whole(fitted, splice)
                : joined(fitted, first, splice);
    }

    /** {@code part} starts at slot {@code first}. */
    private Made joined(Result part, int first, Splice splice) {
        ZoneTotals totals = splice.earlierTotals(first + part.axis().size());
        List<Revision> revisions = Revision.between(totals, part.zoneTotals(), first, splice, survey);
        PackedRows rows = splice.rows(part, first);
        Result result = part.over(survey, splice.parts(part, first, rows, totals));
        return new Made(result, result, Optional.of(rows), revisions, splice);
    }

    /** The start of a day, so long before the first open slot. */
    private static int firstFitted(TimeAxis axis, int firstOpen) {
        int slot = Math.max(
                0,
                Math.min(
                        firstOpen - CONTEXT_SLOTS,
                        axis.slotOf(Math.min(
                                axis.start(firstOpen) - CONTEXT.toMillis(),
                                axis.start(axis.size()) - WINDOW.toMillis()))));
        while (slot > 0 && axis.day(slot - 1) == axis.day(slot)) {
            slot--;
        }
        return slot;
    }

    public Result result() {
        return made.result();
    }

    /** The figures as they are now to be written. */
    public Edition edition() {
        return edition;
    }

    public Verdict verdict() {
        return verdict;
    }

    public List<Revision> revisions() {
        return made.revisions();
    }

    /** How many of the first slots have the very rows that were written before. */
    public int unchangedSlots() {
        return made.splice() == null ? 0 : made.splice().firstOpen();
    }

    /** What is new, for people and for monitors. */
    public News news(Instant now) {
        return new News(verdict, revisions(), before, survey, unchangedSlots(), refitted, now);
    }
}
