package org.flowmend.geo.pipeline.internal.outlook;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowmend.core.completion.Impact;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.geo.features.internal.words.Wording;

/** What each declared change did, in a sentence that can be quoted. */
public final class Changes {
    public static final List<String> COLUMNS = List.of(
            "name",
            "observed",
            "expected",
            "expected_low",
            "expected_high",
            "change",
            "change_low",
            "change_high",
            "verdict",
            "story");

    private Changes() {}

    public static Section of(List<Impact> impacts, TimeAxis axis, String noun) {
        List<Map<String, Object>> all = new ArrayList<>();
        int[] firsts = Section.days(axis, 0);
        for (Impact impact : impacts) {
            List<Object> row = row(impact, axis, noun);
            Map<String, Object> fields = Section.fields();
            IntStream.range(0, row.size()).forEach(c -> fields.put(COLUMNS.get(c), row.get(c)));
            Function<float[], List<Double>> byDay = slots -> IntStream.range(1, firsts.length)
                    .mapToObj(d -> Math.rint(IntStream.range(firsts[d - 1], firsts[d])
                            .mapToDouble(k -> slots[k])
                            .sum()))
                    .toList();
            fields.putAll(Section.fields(
                    "start", Section.time(axis.start(impact.from())),
                    "end", Section.time(axis.start(Math.max(impact.from(), impact.to()))),
                    "observed_by_day", byDay.apply(impact.observedBySlot()),
                    "expected_by_day",
                            impact.ofNetwork() || Double.isNaN(impact.expected())
                                    ? List.of()
                                    : byDay.apply(impact.expectedBySlot())));
            all.add(fields);
        }
        return new Section(
                "changes",
                all,
                impacts.stream().map(impact -> story(impact, axis, noun)).toList(),
                List.of());
    }

    /** A change is a share of what was expected. Where the zones are new, those cells are blank and the story has the network's. */
    public static List<Object> row(Impact impact, TimeAxis axis, String noun) {
        double own = impact.ofNetwork()
                ? IntStream.range(impact.from(), impact.to())
                        .mapToDouble(k -> impact.observedBySlot()[k])
                        .sum()
                : impact.observed();
        double blank = impact.ofNetwork() ? Double.NaN : 0;
        List<Object> row = new ArrayList<>(List.of(impact.name(), Section.rounded(own)));
        DoubleStream.of(
                        impact.expected(),
                        impact.low(),
                        impact.high(),
                        own / impact.expected() - 1,
                        own / impact.high() - 1,
                        own / impact.low() - 1)
                .forEach(value -> row.add(Double.isFinite(value + blank) ? Section.rounded(value) : Double.NaN));
        row.addAll(List.of(impact.ofNetwork() ? "cannot-judge" : verdict(impact), story(impact, axis, noun)));
        return row;
    }

    private static String verdict(Impact impact) {
        return Double.isNaN(impact.low())
                ? "cannot-judge"
                : impact.observed() > impact.high() ? "more" : impact.observed() < impact.low() ? "fewer" : "unclear";
    }

    private static String story(Impact impact, TimeAxis axis, String noun) {
        String lead = impact.name() + ": ";
        if (impact.from() >= impact.to()) {
            return lead + "it lies outside the period, so it cannot be judged.";
        }
        String when = new Wording(Map.of(), axis.zone()).span(axis.start(impact.from()), axis.start(impact.to()));
        String isNew = impact.ofNetwork() ? "its zones had no " + noun + "s before, so they cannot be judged. " : "";
        if (Double.isNaN(impact.expected())) {
            return lead
                    + (isNew.isEmpty()
                            ? "nothing was counted before it or in it, so it cannot be judged."
                            : isNew.strip());
        }
        double change = impact.observed() / impact.expected() - 1;
        String figures = (impact.ofNetwork() ? "The whole network had " : "there were ")
                + Wording.count(Math.rint(impact.observed()), noun) + " (" + when + "), " + Section.moreOrFewer(change)
                + " than the " + Wording.number(Math.rint(impact.expected())) + " expected without it. ";
        String doubt = Double.isNaN(impact.low())
                ? "The period is too short to tell whether that is chance."
                : String.format(
                        Locale.ROOT,
                        "The true effect is likely between %+.0f%% and %+.0f%%, so it %s.",
                        100 * (impact.observed() / impact.high() - 1),
                        100 * (impact.observed() / impact.low() - 1),
                        verdict(impact).equals("unclear") ? "may be chance" : "is more than chance");
        return lead
                + isNew
                + figures
                + doubt
                + (impact.neighboursMoved() == 0
                        ? ""
                        : " Mind that the zones nearby had " + Section.moreOrFewer(impact.neighboursMoved())
                                + " too: trips may have moved, or something else changed.")
                + (impact.missBefore() == 0
                        ? ""
                        : " Mind that the model fits these zones badly: just before, they had "
                                + Section.moreOrFewer(impact.missBefore()) + " than it expected.");
    }
}
