package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.columns.internal.ColumnNames;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.zones.ZoneIds;
import org.jspecify.annotations.Nullable;

/**
 * Proposes whole readings of a table, each with its ends and its time, and scores them against the table's own values. A
 * name proposes and the values decide: the ends come from one set of values, a column has one role, and the time looks
 * like a period. A score is in steps of a name's rank.
 */
public final class Proposals {
    /** Readings nearer than this are a toss-up. A step in one name's rank is more. */
    private static final double CLOSE = 0.4;
    /** More than any name can make up for. */
    private static final double BELIED = 14;
    /** The rank of a column whose name says nothing. */
    private static final int NAMELESS = 9;

    private static final double DISJOINT = 0.05;
    /** With fewer rows, two columns may share all their values or none by chance. */
    private static final int ENOUGH = 20;

    private static final int MOST = 6;
    private static final long DAY = 86_400_000;
    /** Names that may as well tell when a row was written. */
    private static final Pattern BOOKKEEPING =
            Pattern.compile("timestamp|ts|.*(creat|load|export|extract|ingest|insert|import).*");

    /** A column that is not there is {@link Header#ABSENT}. {@code passed} are the columns that might have been the time. */
    private record Proposal(
            int origin, int destination, @Nullable TimeColumn time, List<Integer> passed, double score) {}

    private final Header header;
    private final List<Proposal> proposals = new ArrayList<>();
    private final Map<Integer, Set<String>> values = new HashMap<>();
    private final Map<TimeColumn, long[]> clocks = new HashMap<>();

    /** Gives the roles of the best reading to the header. */
    public static Proposals assign(Header header) {
        return new Proposals(header);
    }

    private Proposals(Header header) {
        this.header = header;
        if (header.isUnnamed() || header.sample().isEmpty()) {
            return;
        }
        List<Integer> origins = candidates(Role.ORIGIN);
        List<Integer> destinations = candidates(Role.DESTINATION);
        for (int origin : origins) {
            destinations.stream()
                    .filter(destination -> destination != origin)
                    .forEach(destination -> propose(origin, destination, fit(origin, destination)));
        }
        if (!proposals.isEmpty()
                && proposals.stream()
                        .allMatch(each -> isBelied(each.origin, each.destination)
                                || shared(each.origin, each.destination) < DISJOINT)) {
            Proposal named = Collections.max(proposals, Comparator.comparingDouble(Proposal::score));
            origins.forEach(origin -> destinations.forEach(destination -> proposeNameless(
                    origin,
                    destination,
                    isBelied(named.origin, named.destination) ? Double.NaN : fit(named.origin, named.destination))));
        }
        // Any two ends that leave a time are better than none.
        propose(ABSENT, ABSENT, -3 * BELIED);
        proposals.sort(Comparator.comparingDouble(each -> -each.score));
        Proposal best = proposals.get(0);
        best.passed.forEach(header::bar);
        if (best.origin != ABSENT) {
            header.assign(Role.ORIGIN, best.origin);
            header.assign(Role.DESTINATION, best.destination);
        }
    }

    private boolean isFixed(Role role) {
        return header.named(role) != ABSENT || header.preferred(role) != ABSENT || header.isDenied(role);
    }

    /** A column called start or from may as well hold a time. */
    private List<Integer> candidates(Role role) {
        return (isFixed(role)
                        ? IntStream.of(header.find(role)).filter(column -> column != ABSENT)
                        : header.calledLike(role)
                                .filter(column -> header.isFree(role, column)
                                        && !header.sample().mostly(column, TimeColumn::tellsTime)))
                .limit(MOST)
                .boxed()
                .toList();
    }

    /**
     * Where the names pair columns that share no values, one of them may have its match under any name. Homes and workplaces may
     * share none either, so unless that pair is belied, the match is only as good as it: {@code tie} is its score, or NaN.
     */
    private void proposeNameless(int origin, int destination, double tie) {
        for (int column = 0; column < header.plainNames().size(); column++) {
            if (column == origin
                    || column == destination
                    || header.rank(Role.COUNT, column) >= 0
                    || ColumnNames.PEOPLE
                            .matcher(header.plainNames().get(column))
                            .matches()) {
                continue;
            }
            if (!isFixed(Role.ORIGIN)
                    && header.rank(Role.DESTINATION, column) < 0
                    && isTwin(column, destination, tie)) {
                propose(column, destination, Double.isNaN(tie) ? fit(column, destination) : tie);
            }
            if (!isFixed(Role.DESTINATION) && header.rank(Role.ORIGIN, column) < 0 && isTwin(column, origin, tie)) {
                propose(origin, column, Double.isNaN(tie) ? fit(origin, column) : tie);
            }
        }
    }

    private boolean isTwin(int column, int end, double tie) {
        boolean alike = Double.isNaN(tie)
                || (sample().all(end).size() >= ENOUGH
                        && values(end).size() > 2
                        && shared(column, end) >= 0.75
                        && Math.abs(Math.log((double) values(column).size()
                                        / values(end).size()))
                                < Math.log(1.5)
                        && !ColumnNames.ATTRIBUTE
                                .matcher(header.plainNames().get(column))
                                .matches());
        return alike
                && shared(column, end) >= 0.5
                && !header.sample().all(column).equals(header.sample().all(end));
    }

    private double fit(int origin, int destination) {
        return shared(origin, destination)
                - (rank(Role.ORIGIN, origin) + rank(Role.DESTINATION, destination)) / 2.0
                - (isBelied(origin, destination) ? BELIED : 0);
    }

    private void propose(int origin, int destination, double ends) {
        List<TimeColumn> times = new ArrayList<>();
        Header trial = new Header(header.sample(), header.recognition());
        if (origin != ABSENT) {
            trial.assign(Role.ORIGIN, origin);
            trial.assign(Role.DESTINATION, destination);
        }
        try {
            for (Optional<TimeColumn> time = TimeColumn.find(trial);
                    time.isPresent() && !times.contains(time.get()) && times.size() < MOST;
                    time = TimeColumn.find(trial)) {
                times.add(time.get());
                trial.bar(time.get().column());
            }
        } catch (InputException e) {
            // The doubt is raised again if this reading is chosen.
            proposals.add(new Proposal(
                    origin, destination, null, List.of(), times.isEmpty() ? ends - NAMELESS : -10 * BELIED));
        }
        if (times.isEmpty()) {
            proposals.add(new Proposal(origin, destination, null, List.of(), ends - 4 * BELIED));
            return;
        }
        TimeColumn first = times.get(0);
        for (int i = 0; i < times.size(); i++) {
            // A trip's end, its date alone and the same time by another clock are no other readings.
            if (i == 0 || (times.get(i).column() != first.date() && !isRelated(first, times.get(i)))) {
                proposals.add(new Proposal(
                        origin,
                        destination,
                        times.get(i),
                        times.subList(0, i).stream().map(TimeColumn::column).toList(),
                        ends + score(times.get(i), first)));
            }
        }
    }

    private int rank(Role role, int column) {
        return isFixed(role) ? 0 : header.rank(role, column) < 0 ? NAMELESS : header.rank(role, column);
    }

    /** {@code first} is the time that the names put first. */
    private double score(TimeColumn time, TimeColumn first) {
        LongSummaryStatistics range = Arrays.stream(clocks(time))
                .filter(clock -> clock != TimeReader.NONE)
                .summaryStatistics();
        int behind = rank(Role.TIME, time.column()) - rank(Role.TIME, first.column());
        double score = behind == 0 ? 0 : rank(Role.TIME, time.column()) == NAMELESS ? -3 : -1;
        boolean constant = range.getCount() > 2 && range.getMin() == range.getMax();
        if (BOOKKEEPING.matcher(header.plainNames().get(time.column())).matches()
                && (constant || header.rank(Role.TIME, time.column()) != 2)) {
            score -= 2;
        }
        // Days of birth are spread over decades, the time of an export is the same in all rows, and a clock says more
        // than a date.
        return score
                - (range.getCount() == 0
                                || range.getMax() - range.getMin() > 3650 * DAY
                                || (constant && !header.sample().isFull())
                        ? 0.9
                        : 0)
                - (behind == 0
                                && rank(Role.TIME, time.column()) == NAMELESS
                                && Arrays.stream(clocks(time)).allMatch(clock -> clock % DAY == 0)
                        ? 0.45
                        : 0);
    }

    private long[] clocks(TimeColumn time) {
        return clocks.computeIfAbsent(time, any -> time.clocks(header.sample()));
    }

    private boolean isRelated(TimeColumn one, TimeColumn other) {
        long[] leads = one.leads(header.sample(), other);
        long reach = TimeColumn.holdsMonths(header.sample(), other.column())
                        || Arrays.stream(leads).allMatch(lead -> lead % DAY == 0 && lead > 0)
                ? 31 * DAY
                : DAY;
        return leads.length == 0
                || Arrays.stream(leads).filter(lead -> Math.abs(lead) <= reach).count() >= 0.8 * leads.length;
    }

    /** A table in order of its origins shows few of them in its first rows. */
    private Sample sample() {
        return header.calledLike(Role.ORIGIN).count()
                                + header.calledLike(Role.DESTINATION).count()
                        > 2
                ? header.sample().longer()
                : header.sample();
    }

    private Set<String> values(int column) {
        return values.computeIfAbsent(
                column,
                any -> sample().values(column).stream()
                        .distinct()
                        .map(ZoneIds::loosely)
                        .collect(Collectors.toSet()));
    }

    /** The share of the smaller set of values that is in the other. */
    private double shared(int one, int other) {
        return values(one).stream().filter(values(other)::contains).count()
                / Math.max(1.0, Math.min(values(one).size(), values(other).size()));
    }

    /** Whether two columns share next to no values, and one is a key of the rows, or numbers beside words. */
    private boolean isBelied(int origin, int destination) {
        IntPredicate numbers = column -> header.sample().mostly(column, value -> value.matches("[\\d.,-]+"));
        IntPredicate key = column -> values(column).size() > 2
                && values(column).size() == sample().all(column).size();
        int rows = sample().all(origin).size();
        boolean outnumbers = rows >= ENOUGH
                && ((key.test(origin) && 4 * values(destination).size() < rows)
                        || (key.test(destination) && 4 * values(origin).size() < rows));
        return outnumbers
                || (shared(origin, destination) < DISJOINT
                        && (key.test(origin)
                                || key.test(destination)
                                || numbers.test(origin) != numbers.test(destination)));
    }

    /** Whether two columns tell the rows apart in the same way, as a station's number and its name do. */
    private boolean areAlike(int one, int other) {
        List<String> ones = sample().all(one);
        List<String> others = sample().all(other);
        long pairs = IntStream.range(0, ones.size())
                .mapToObj(row -> List.of(ones.get(row), others.get(row)))
                .distinct()
                .count();
        return pairs
                <= 1.05 * Math.min(Set.copyOf(ones).size(), Set.copyOf(others).size());
    }

    private Optional<Proposal> rival(boolean ofEnds) {
        return proposals.stream()
                .skip(1)
                .filter(other -> {
                    Proposal best = proposals.get(0);
                    return best.score - other.score < CLOSE
                            && (ofEnds
                                    ? best.origin != ABSENT
                                            && other.origin != ABSENT
                                            && !(areAlike(best.origin, other.origin)
                                                    && areAlike(best.destination, other.destination))
                                    : best.origin == other.origin
                                            && best.destination == other.destination
                                            && best.time != null
                                            && other.time != null);
                })
                .findFirst();
    }

    /** Has a list of zones or stations settle a toss-up between ends: the best pair stands unless another matches more of the list. */
    public void deferToList() {
        if (rival(true).isPresent()) {
            header.recognition().prefer(Role.ORIGIN, name(proposals.get(0).origin));
            header.recognition().prefer(Role.DESTINATION, name(proposals.get(0).destination));
        }
    }

    /** Refuses a toss-up between two times, or between two pairs of ends if those are read {@code byId}. */
    void requireClear(boolean byId) {
        rival(false).or(() -> byId ? rival(true) : Optional.empty()).ifPresent(other -> {
            Proposal best = proposals.get(0);
            throw new InputException(
                    header.sample().table().name() + " can be read in two ways that fit its values equally well. Give "
                            + flag(best, other) + " or " + flag(other, best) + ".");
        });
    }

    private String flag(Proposal proposal, Proposal other) {
        return header.recognition().spelling(InputOptions.COLUMNS) + " '"
                + (proposal.origin == other.origin && proposal.destination == other.destination && proposal.time != null
                        ? "time=" + name(proposal.time.column())
                        : "origin=" + name(proposal.origin) + ",destination=" + name(proposal.destination))
                + "'";
    }

    private String name(int column) {
        return header.sample().columns().get(column);
    }
}
