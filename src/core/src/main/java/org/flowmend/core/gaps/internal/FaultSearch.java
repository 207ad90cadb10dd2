package org.flowmend.core.gaps.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.effects.Drivers;
import org.flowmend.core.internal.linalg.Vectors;
import org.flowmend.core.internal.series.CountSeries;
import org.flowmend.core.internal.series.SampledSeries;
import org.flowmend.core.run.Workers;

/**
 * Looks for all that is wrong with a feed. Each step's findings are struck out before the next, so a fault is told
 * once, of the widest place that shows it.
 */
public final class FaultSearch {
    /** The expectation is fitted again without what was found, so that a fault does not hide itself. */
    private static final int ROUNDS = 3;

    /** A silence is set aside before the first fit when so many trips were roughly due: e to the minus that is nil. */
    private static final double PLAINLY_SILENT = 30;

    private final Workers workers;
    private final Facts facts;
    private final List<Fault> faults = new ArrayList<>();

    /**
     * What is known of a feed beside its counts.
     *
     * @param staying whether flows within a zone are objects that stood still
     * @param censored whether small counts are withheld, which makes every dip look deeper than it is
     * @param neighbours the zones that a zone's travellers might use instead
     * @param drivers the weather and the holidays, which may explain a finding
     */
    public record Facts(boolean staying, boolean censored, IntFunction<int[]> neighbours, Drivers drivers) {}

    /** What some rounds of the scan found, with what they went by. */
    private record Outcome(List<Finding> findings, Ledger sound, Expectation expectation, Noise noise) {}

    private FaultSearch(Facts facts, Workers workers) {
        this.facts = facts;
        this.workers = workers;
    }

    /** The faults of counts that are in trips, in order of time. */
    public static List<Fault> of(CountSeries data, Facts facts, Workers workers) {
        FaultSearch search = new FaultSearch(facts, workers);
        List<Finding> wild = Marks.wild(data.counts());
        Ledger ledger = new Ledger(
                SampledSeries.of(
                        data,
                        wild.stream()
                                .map(one -> one.place().span(one.run(), data.axis(), 0))
                                .toList()),
                facts.staying());
        if (Vectors.sum(ledger.counted[0]) > 0) {
            search.zones(search.network(ledger, wild));
        }
        return search.faults.stream()
                .sorted(Comparator.comparingLong(fault -> fault.span().start()))
                .toList();
    }

    /** The network's clock and its silences, which leave the zones nothing to be judged by. */
    private Ledger network(Ledger ledger, List<Finding> wild) {
        Outcome first = scan(ledger.network());
        Series series = first.expectation().series(ledger, 0, 1);
        List<Finding> shifts = new ClockShifts(series)
                .find(Calendar.learnt(ledger.axis, 1, first.sound().counted[0], first.sound().reach[0]));
        // Records that are moved leave a hole, and pile up on others.
        List<Finding> moved = shifts.stream()
                .map(one -> Finding.of(
                        Place.NETWORK,
                        new Run(
                                Math.max(0, one.run().from() - Math.abs(one.shift())),
                                Math.min(series.size(), one.run().to() + Math.abs(one.shift()))),
                        one.sign(),
                        series,
                        true))
                .toList();
        Ledger timely = ledger.without(moved);
        Outcome outcome = shifts.isEmpty() ? first : scan(timely.network());
        List<Finding> silences = only(outcome.findings(), Finding.Sign.SILENT, Finding.Sign.RECURRING);
        List<Finding> doubled = Marks.doubled(timely, Place.NETWORK);
        judge(
                timely.network(),
                outcome,
                Stream.of(wild, shifts, silences, doubled).flatMap(List::stream).toList());
        return timely.without(only(silences, Finding.Sign.SILENT)).without(doubled);
    }

    /** The zones and pairs against each other, and then what is left of the network against its own past. */
    private void zones(Ledger given) {
        Ledger ledger = given.weighedWithout(
                only(flat(places(given), place -> plainSilences(given, place)), Finding.Sign.SILENT));
        Outcome zones = scan(ledger);
        judge(ledger, zones, zones.findings());
        Ledger rest = zones.sound().network();
        Outcome network = scan(rest);
        judge(rest, network, only(network.findings(), Finding.Sign.FEWER, Finding.Sign.MORE, Finding.Sign.STEP));
    }

    private static List<Finding> only(List<Finding> findings, Finding.Sign... signs) {
        return findings.stream()
                .filter(one -> Arrays.asList(signs).contains(one.sign()))
                .toList();
    }

    private void judge(Ledger ledger, Outcome outcome, List<Finding> findings) {
        Rules rules = new Rules(ledger, outcome.sound(), outcome.expectation(), outcome.noise(), findings, facts);
        faults.addAll(workers.map(findings.size(), n -> rules.judge(findings.get(n))));
    }

    private Outcome scan(Ledger whole) {
        List<Place> places = places(whole);
        List<Finding> plain = flat(places, place -> plainSilences(whole, place));
        List<Finding> known = new ArrayList<>(only(plain, Finding.Sign.RECURRING));
        if (whole.places.size() > 1) {
            known.addAll(flat(places, place -> Marks.doubled(whole, place)));
        }
        // Nights stay in the fit as the zeros that they are, so that the seasons learn them.
        Ledger fitted = whole.without(known.stream()
                .filter(one ->
                        one.sign() != Finding.Sign.RECURRING || 2 * one.run().length() > whole.axis.slotsPerDay())
                .toList());
        Ledger scanned = whole.without(known);
        List<Finding> found = only(plain, Finding.Sign.SILENT);
        for (int round = 1; ; round++) {
            Ledger sound = fitted.without(found);
            Expectation expectation = new Expectation(sound, workers);
            // What is odd but may be real stays among the sound windows, or each finding would make the next one
            // easier.
            Noise noise = new Noise(
                    fitted.without(found.stream().filter(Finding::seemsFault).toList()), expectation, workers);
            found = new Scan(scanned, expectation, noise, round == 1).find(workers);
            if (round == ROUNDS) {
                Ledger left = scanned.without(found);
                // A night that fades out and in again is no closure worth a row.
                known.removeIf(one -> !one.sure());
                known.addAll(found);
                known.addAll(flat(places, place -> Steps.find(left, place, expectation, noise)));
                return new Outcome(known, left, expectation, noise);
            }
        }
    }

    /** The zones, or where there are none the network. */
    private static List<Place> places(Ledger ledger) {
        return ledger.places.size() == 1
                ? ledger.places
                : Arrays.stream(ledger.ofKind(Place.Kind.ZONE))
                        .mapToObj(ledger.places::get)
                        .toList();
    }

    private List<Finding> flat(List<Place> places, Function<Place, List<Finding>> finder) {
        return workers.map(places.size(), n -> finder.apply(places.get(n))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Held against the place's mean share of the network's count, or the network's against its mean. */
    private static List<Finding> plainSilences(Ledger ledger, Place place) {
        int number = ledger.number(place);
        float[] base = ledger.reach[number].clone();
        for (int k = 0; number > 0 && k < base.length; k++) {
            base[k] *= ledger.reach[0][k] > 0 ? ledger.counted[0][k] / ledger.reach[0][k] : 0;
        }
        SilentRuns silent = new SilentRuns(ledger.axis, ledger.counted[number], base, PLAINLY_SILENT);
        List<Finding> findings = new ArrayList<>();
        for (Run run : silent.runs) {
            // The network's mean says little of its nights, so there the quieter slot beside the run stands in for it.
            double stake = number > 0
                    ? silent.rough.expected(run)
                    : run.length()
                            * IntStream.of(run.from() - 1, run.to())
                                    .filter(k -> k >= 0 && k < base.length && base[k] > 0)
                                    .mapToDouble(k -> ledger.counted[0][k])
                                    .min()
                                    .orElse(0);
            boolean recurs = silent.recurs(run, stake);
            findings.add(Finding.of(
                    place,
                    run,
                    recurs ? Finding.Sign.RECURRING : Finding.Sign.SILENT,
                    silent.rough,
                    stake >= PLAINLY_SILENT));
        }
        return findings;
    }
}
