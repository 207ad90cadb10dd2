package org.flowmend.geo.pipeline.internal.incidents;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.core.gaps.Incident;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.breakdown.SegmentShares;

/** The gaps and closures of a result, gathered into incidents, the worst first. */
public record Incidents(List<Gap> gaps, List<Closure> closures, List<Incident> all) {
    private static final long DAY = 86_400_000;

    /** Rows are of one time when they share more than half of the longer, and neither edge differs by over a day. */
    private static final double SHARED = 0.5;

    public static Incidents of(
            List<Gap> gaps, List<Closure> closures, Survey survey, Settings settings, boolean filled) {
        List<Row> rows = Stream.concat(
                        gaps.stream().map(gap -> new Row(gap, null, gap.detected())),
                        closures.stream().map(closure -> new Row(closure.span(), closure.reason(), closure.alarm())))
                .toList();
        Story story = new Story(survey, settings, filled);
        SegmentShares shares =
                new SegmentShares(survey.breakdown(), survey.zones().size(), survey.axis());
        List<List<Integer>> gathered = new ArrayList<>(byPattern(byTime(rows), rows, survey.axis()));
        Function<List<Integer>, List<Row>> rowsOf =
                own -> own.stream().map(rows::get).toList();
        Map<List<Integer>, Double> trips = new HashMap<>();
        gathered.forEach(own -> trips.put(own, story.trips(rowsOf.apply(own))));
        gathered.sort(Comparator.comparing(
                        (List<Integer> own) -> !rows.get(own.get(0)).span().detected())
                .thenComparing(own -> rowsOf.apply(own).stream().noneMatch(Row::alarm))
                .thenComparing(own -> -Math.max(0, Objects.requireNonNull(trips.get(own)))));
        Gap[] numbered = new Gap[rows.size()];
        List<Incident> all = new ArrayList<>();
        for (List<Integer> own : gathered) {
            own.forEach(row -> numbered[row] = rows.get(row).span().inIncident(all.size() + 1));
            List<Row> members = rowsOf.apply(own);
            all.add(new Incident(
                    all.size() + 1,
                    own.stream().map(row -> numbered[row]).toList(),
                    members.get(0).word(),
                    members.stream().anyMatch(Row::alarm),
                    Objects.requireNonNull(trips.get(own)),
                    blamed(shares, members, survey) + story.of(members),
                    story.advice(members, all.size() + 1)));
        }
        return new Incidents(
                List.of(numbered).subList(0, gaps.size()),
                IntStream.range(0, closures.size())
                        .mapToObj(c -> new Closure(
                                numbered[gaps.size() + c],
                                closures.get(c).reason(),
                                closures.get(c).alarm()))
                        .toList(),
                all);
    }

    /** Each row joins the first incident of its kind and time. Gaps come first, so one that has any begins with one. */
    private static List<List<Integer>> byTime(List<Row> rows) {
        List<List<Integer>> gathered = new ArrayList<>();
        NavigableMap<Long, List<List<Integer>>> byStart = new TreeMap<>();
        for (int r = 0; r < rows.size(); r++) {
            Row row = rows.get(r);
            List<Integer> home =
                    byStart.subMap(row.span().start() - DAY, true, row.span().start() + DAY, true).values().stream()
                            .flatMap(List::stream)
                            .filter(own -> belong(rows.get(own.get(0)), row))
                            .findFirst()
                            .orElseGet(ArrayList::new);
            if (home.isEmpty()) {
                gathered.add(home);
                byStart.computeIfAbsent(row.span().start(), start -> new ArrayList<>())
                        .add(home);
            }
            home.add(r);
        }
        return gathered;
    }

    private static boolean belong(Row first, Row other) {
        Gap a = first.span();
        Gap b = other.span();
        if (!a.detected() || !b.detected()) {
            return a.detected() == b.detected()
                    && first.word().equals(other.word())
                    && a.start() == b.start()
                    && a.end() == b.end();
        }
        // Where most zones of a fault are filled, a few are always too quiet to be sure of.
        boolean alike = first.word().equals(other.word())
                || (first.reason() == null && other.reason() == Closure.Reason.UNCERTAIN);
        return alike
                && other.reason() != Closure.Reason.RECURRING
                && a.wholeNetwork() == b.wholeNetwork()
                && (a.kept() > 1) == (b.kept() > 1)
                && Math.abs(a.end() - b.end()) <= DAY
                && (double) (Math.min(a.end(), b.end()) - Math.max(a.start(), b.start()))
                        > SHARED * (double) Math.max(first.length(), other.length());
    }

    /** What happens to the same places again and again, by the calendar, is one incident. */
    private static List<List<Integer>> byPattern(List<List<Integer>> incidents, List<Row> rows, TimeAxis axis) {
        Map<List<Object>, List<List<Integer>>> alike = new LinkedHashMap<>();
        for (List<Integer> own : incidents) {
            Row first = rows.get(own.get(0));
            Object places = first.reason() == Closure.Reason.RECURRING
                    ? first.span().wholeNetwork()
                    : own.stream().map(row -> rows.get(row).place()).collect(Collectors.toSet());
            alike.computeIfAbsent(List.of(first.word(), first.span().detected(), places), key -> new ArrayList<>())
                    .add(own);
        }
        List<List<Integer>> gathered = new ArrayList<>();
        for (List<List<Integer>> same : alike.values()) {
            List<Gap> spans =
                    same.stream().map(own -> rows.get(own.get(0)).span()).toList();
            if (rows.get(same.get(0).get(0)).reason() == Closure.Reason.RECURRING
                    || Rhythm.of(spans, axis.zone()).isPresent()) {
                gathered.add(same.stream().flatMap(List::stream).toList());
            } else {
                gathered.addAll(same);
            }
        }
        return gathered;
    }

    /** A sentence on the segments whose silence an incident is, if it is any. */
    private static String blamed(SegmentShares shares, List<Row> members, Survey survey) {
        List<String> names = shares.blamedFor(members.get(0).span());
        return names.isEmpty()
                ? ""
                : "No records came with the " + survey.breakdown().column() + " '" + String.join("' or '", names)
                        + "', while the others ran. ";
    }
}
