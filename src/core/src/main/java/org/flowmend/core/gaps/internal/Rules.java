package org.flowmend.core.gaps.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.internal.effects.Calendar;
import org.flowmend.core.internal.linalg.Vectors;

/**
 * Says what each finding is taken for. Telling is one step and mending another: a finding is filled only when no rule
 * gives a reason to leave it. Each table is read from the top, and the first rule that holds decides.
 */
final class Rules {
    /** A zone's feed that stays down beyond a long weekend is more likely closed; a network's would be mended in a week. */
    static final int LONGEST_OUTAGE_DAYS = 4;

    private static final int LONGEST_NETWORK_OUTAGE_DAYS = 7;

    /** In the shared feeds' untouched zones, real dips of a day that look even keep over five eighths of the trips. */
    static final double DEEP = 1.6;

    /** So many trips show whether a feed was running beside a finding: Poisson noise is then under a fifth. */
    private static final double ENOUGH = 30;

    /** Three standard deviations, the usual sign of something beyond chance. */
    private static final double BEYOND_CHANCE = 3;

    /** Rain and holidays leave the shared feeds a fifth of their trips or more; only blizzards take more. */
    private static final double WORST_WEATHER = 0.2;

    /** The median of the size of a standard normal variable. */
    private static final double NORMAL_MAD = 0.6745;

    /** Three times is a pattern, and a tenth is more than mishaps add up to. */
    private static final int OFTEN = 3;

    private static final double MUCH = 0.1;

    private final Ledger whole;
    private final Ledger sound;
    private final Expectation expectation;
    private final Noise noise;
    private final List<Finding> all;
    private final FaultSearch.Facts feed;

    /** By slot, the factor that the weather puts on the network. Zones are held against each other, which takes it out. */
    private final float[] weather;

    private record Rule(Verdict verdict, BooleanSupplier holds) {}

    /** {@code sound} is {@code whole} without all that was found. */
    Rules(Ledger whole, Ledger sound, Expectation expectation, Noise noise, List<Finding> all, FaultSearch.Facts feed) {
        this.whole = whole;
        this.sound = sound;
        this.expectation = expectation;
        this.noise = noise;
        this.all = all;
        this.feed = feed;
        weather = whole.places.size() > 1
                ? Vectors.ones(whole.axis.size())
                : Calendar.learnt(feed.drivers(), 1, whole.counted[0], whole.reach[0])
                        .effects()
                        .map(effects -> effects.weather)
                        .orElseGet(() -> Vectors.ones(whole.axis.size()));
    }

    Fault judge(Finding finding) {
        Case one = new Case(finding);
        Verdict verdict =
                switch (finding.sign()) {
                    case SILENT -> first(one.network ? one.networkSilence() : one.silence(), Verdict.OUTAGE);
                    case FEWER -> first(one.explained(), first(one.dip(), Verdict.THINNED));
                    case RECURRING -> Verdict.RECURRING;
                    case MORE -> first(one.explained(), Verdict.SURPLUS);
                    case STEP -> Verdict.LASTING_CHANGE;
                    case SHIFTED -> Verdict.CLOCK_SHIFT;
                    case WILD -> Verdict.OUTLIER;
                };
        TimeAxis axis = whole.axis;
        Run run = finding.run();
        // A place that is not there has no trips to lose. One that fell silent days ago may still be only a feed that
        // is down.
        boolean absent = verdict == Verdict.RECURRING
                || verdict == Verdict.NOT_YET_OPEN
                || (verdict == Verdict.NOT_REOPENED && one.isLong());
        boolean silent = finding.sign() == Finding.Sign.SILENT || finding.sign() == Finding.Sign.RECURRING;
        boolean shifted = verdict == Verdict.CLOCK_SHIFT;
        return new Fault(
                finding.place()
                        .span(
                                new Run(
                                        verdict == Verdict.NOT_YET_OPEN ? 0 : run.from(),
                                        verdict == Verdict.NOT_REOPENED ? axis.size() : run.to()),
                                axis,
                                silent ? 0 : finding.ratio()),
                verdict,
                absent ? 0 : shifted ? finding.counted() : Math.abs(finding.expected() - finding.counted()),
                finding.shift() * (axis.slot().toMillis() / 3.6e6),
                finding.sure()
                        && !absent
                        && !Set.of(Verdict.DIVERTED, Verdict.WEATHER, Verdict.HOLIDAY)
                                .contains(verdict)
                        && (silent || shifted || verdict == Verdict.OUTLIER || one.looksTechnical()),
                finding.group());
    }

    private static Verdict first(List<Rule> rules, Verdict otherwise) {
        return rules.stream()
                .filter(rule -> rule.holds().getAsBoolean())
                .map(Rule::verdict)
                .findFirst()
                .orElse(otherwise);
    }

    /** One finding, with the questions that the rules ask of it. */
    private final class Case {
        final Finding finding;
        final Run run;
        final boolean network;
        final int day = whole.axis.slotsPerDay();

        Case(Finding finding) {
            this.finding = finding;
            run = finding.run();
            network = finding.place().equals(Place.NETWORK);
        }

        List<Rule> networkSilence() {
            return List.of(
                    // The first train may just have been later.
                    new Rule(Verdict.UNCERTAIN, () -> !finding.sure() || isEdgeOfNight()),
                    // The records that were given begin later, end earlier, or leave months out.
                    new Rule(Verdict.NO_DATA, () -> isLong() || isLifeless(false) || isLifeless(true)),
                    new Rule(Verdict.UNCERTAIN, () -> !isRunningAround() || shutsForDays()));
        }

        List<Rule> silence() {
            return List.of(
                    // One pair's silence is more often a closed road or line than a feed.
                    new Rule(Verdict.UNCERTAIN, () -> !finding.place().isOfZone() || isEdgeOfNight()),
                    new Rule(Verdict.NOT_YET_OPEN, () -> isLifeless(false)),
                    new Rule(Verdict.NOT_REOPENED, () -> isLifeless(true)),
                    new Rule(Verdict.LONG_CLOSURE, this::isLong),
                    new Rule(Verdict.HOLIDAY, () -> run.length() >= 0.6 * day && isHoliday()),
                    new Rule(Verdict.UNCERTAIN, () -> !finding.sure() || !isRunningAround() || shutsForDays()),
                    new Rule(Verdict.UNCERTAIN, () -> finding.group() == 0 && comesAndGoes()),
                    new Rule(Verdict.DIVERTED, this::isDiverted));
        }

        List<Rule> explained() {
            // No holiday and no weather doubles every count.
            return finding.ratio() == 2
                    ? List.of()
                    : List.of(new Rule(Verdict.WEATHER, this::isWeather), new Rule(Verdict.HOLIDAY, this::isHoliday));
        }

        /** Whether the weather, against that of the two weeks around, accounts for half of the log ratio. */
        private boolean isWeather() {
            Series series = series(whole);
            float[] weighted = new float[weather.length];
            Vectors.multiply(weather, series.expected, weighted);
            Series effect = new Series(whole.axis, weighted, series.expected);
            return Math.log(effect.ratio(run) / effect.ratio(new Run(run.from() - 7 * day, run.to() + 7 * day)))
                            / Math.log(finding.ratio())
                    >= 0.5;
        }

        /** A zone can all but shut on a holiday; the network keeps a tenth of its trips even at Christmas. */
        private boolean isHoliday() {
            return 2
                                    * IntStream.range(run.from(), run.to())
                                            .filter(feed.drivers()::isSpecial)
                                            .count()
                            >= run.length()
                    && (!network || finding.ratio() >= WORST_WEATHER / 2);
        }

        List<Rule> dip() {
            return List.of(
                    // Rain, a holiday and a lockdown all look like a thinned feed.
                    new Rule(Verdict.NETWORK_DIP, () -> network),
                    new Rule(Verdict.LASTING_CHANGE, () -> isLong() && run.to() == whole.axis.size()),
                    // A closure that begins and ends within a slot leaves a few trips.
                    new Rule(Verdict.UNCERTAIN, () -> finding.ratio() < WORST_WEATHER && comesAndGoes()),
                    new Rule(
                            Verdict.UNCERTAIN,
                            () -> !finding.place().isOfZone() || !finding.sure() || feed.censored() || isLong()),
                    // A short or shallow dip is too often real, and little is lost by leaving it.
                    new Rule(Verdict.UNCERTAIN, () -> 2 * run.length() < day || finding.ratio() > 1 / DEEP),
                    new Rule(
                            Verdict.UNCERTAIN,
                            () -> !looksTechnical() || !isBack(false) || !isBack(true) || isProne() || isUnusualTime()),
                    new Rule(Verdict.DIVERTED, this::isDiverted));
        }

        private Series series(Ledger ledger) {
            return expectation.series(ledger, ledger.number(finding.place()), 1);
        }

        boolean isLong() {
            Series series = series(whole);
            double days = IntStream.range(run.from(), run.to())
                    .filter(k -> series.expected[k] > 0)
                    .mapToDouble(k -> series.days(new Run(k, k + 1)))
                    .sum();
            return days > (network ? LONGEST_NETWORK_OUTAGE_DAYS : LONGEST_OUTAGE_DAYS);
        }

        /** Whether the time before or after holds stragglers alone. Hours beside a declared gap are its ragged edge. */
        private boolean isLifeless(boolean after) {
            Series series = series(whole);
            Run beyond = after ? new Run(run.to(), series.size()) : new Run(0, run.from());
            long unseen = IntStream.range(beyond.from(), beyond.to())
                    .filter(k -> series.expected[k] == 0)
                    .count();
            return (run.length() >= day || 2 * unseen < day)
                    && series.observed(beyond)
                            <= Math.max(
                                    Math.min(SilentRuns.MOST_STRAGGLERS, SilentRuns.STRAGGLERS * finding.expected()),
                                    SilentRuns.STRAGGLERS * series.expected(beyond));
        }

        /** Whether little was lost, next to hours in which nothing ever moves. */
        private boolean isEdgeOfNight() {
            Series series = series(whole);
            double slot = series.expected(series.all()) / series.size();
            return finding.expected() < SilentRuns.STRAGGLERS * slot * day
                    && IntStream.of(run.from() - 1, run.to())
                            .anyMatch(k -> k >= 0
                                    && k < series.size()
                                    && whole.reach[0][k] > 0
                                    && series.expected[k] < SilentRuns.STRAGGLERS * slot);
        }

        /** A feed that fails was running on both sides, and its silence is beyond chance even at the quieter side's level. */
        private boolean isRunningAround() {
            Series series = series(whole);
            double level = Stream.of(false, true)
                    .map(after -> series.flank(run, after, 1, 2 * ENOUGH))
                    .filter(flank -> series.expected(flank) > ENOUGH / 3)
                    .mapToDouble(series::ratio)
                    .min()
                    .orElse(1);
            double spread = noise.spread(whole.number(finding.place()), run.length());
            return level >= WORST_WEATHER
                    && (finding.group() != 0
                            || level > 1 / DEEP
                            || noise.isSilence(
                                    finding.place().kind(),
                                    run.length(),
                                    noise.deviation(0, level * finding.expected(), spread),
                                    true));
        }

        /** Whether the days beside a dip are nearer to the usual than to the dip. Those not measured are not. */
        private boolean isBack(boolean after) {
            Series series = series(whole);
            Run flank = series.flank(run, after, 2 * day, Math.min(finding.expected(), 10 * ENOUGH));
            return series.expected(flank) >= ENOUGH && Math.log(series.ratio(flank)) > Math.log(finding.ratio()) / 3;
        }

        private Stream<Finding> others() {
            return all.stream()
                    .filter(other -> !other.equals(finding)
                            && other.place().isOfZone() == finding.place().isOfZone()
                            && other.place().home() == finding.place().home());
        }

        /** A place that is shut on some days of the week may be shut on a holiday too. A day's traffic is over in 14 hours. */
        private boolean shutsForDays() {
            return run.length() >= 0.6 * day
                    && others().anyMatch(other -> other.sign() == Finding.Sign.RECURRING
                            && other.run().length() >= 0.6 * day);
        }

        /** Whether a zone found alone has other losses of the kind: its bikes run out, or its street is often shut. */
        private boolean isProne() {
            return finding.group() == 0
                    && others().filter(other -> other.group() == 0
                                            && other.sign() != Finding.Sign.RECURRING
                                            && other.ratio() < 1 / DEEP
                                            && other.expected() - other.counted()
                                                    >= (finding.expected() - finding.counted()) / 4)
                                    .count()
                            >= OFTEN - 1;
        }

        /** Whether zones of this feed are often shut for long, or this one is silent for much of its life. */
        private boolean comesAndGoes() {
            List<Finding> passing = all.stream()
                    .filter(other -> other.sign() == Finding.Sign.SILENT
                            && other.place().isOfZone()
                            && other.run().from() > 0
                            && other.run().to() < whole.axis.size())
                    .toList();
            long shut = passing.stream()
                    .filter(other -> other.run().length() > LONGEST_OUTAGE_DAYS * day)
                    .map(other -> other.place().home())
                    .distinct()
                    .count();
            List<Finding> own = passing.stream()
                    .filter(other -> other.place().home() == finding.place().home())
                    .toList();
            Series series = series(whole);
            return shut >= Math.max(OFTEN, MUCH * whole.cells.zones())
                    || (own.size() >= OFTEN
                            && own.stream().mapToDouble(Finding::expected).sum()
                                    > MUCH * series.expected(series.all()));
        }

        private boolean isDiverted() {
            int[] near = Arrays.stream(feed.neighbours().apply(finding.place().home()))
                    .map(zone -> whole.number(Place.of(zone, Place.Kind.ZONE)))
                    .toArray();
            if (near.length == 0) {
                return false;
            }
            Series sum = Series.sum(Arrays.stream(near)
                    .mapToObj(zone -> expectation.series(whole, zone, 1))
                    .toList());
            double spread = Noise.median(Arrays.stream(near).mapToDouble(zone -> noise.spread(zone, run.length())), 0);
            return sum.observed(run) - sum.expected(run) >= (finding.expected() - finding.counted()) / 3
                    && noise.deviation(sum.observed(run), sum.expected(run), spread / Math.sqrt(2)) >= BEYOND_CHANCE;
        }

        /** Whether the network was at half its usual, or the other zones strayed so far too that the dip is no longer sure, as over Christmas. */
        private boolean isUnusualTime() {
            double unrest = Noise.median(
                            Arrays.stream(whole.ofKind(Place.Kind.ZONE))
                                    .filter(zone -> whole.places.get(zone).home()
                                            != finding.place().home())
                                    .mapToDouble(zone -> {
                                        Series series = expectation.series(sound, zone, 1);
                                        return series.expected(run) < ENOUGH
                                                ? Double.NaN
                                                : Math.abs(noise.deviation(zone, series, run));
                                    }),
                            0)
                    / NORMAL_MAD;
            Series all = expectation.series(sound, 0, 1);
            double own = noise.deviation(
                    finding.counted(), finding.expected(), noise.spread(whole.number(finding.place()), run.length()));
            return all.ratio(run) < 0.5
                    || -own / Math.max(1, unrest)
                            < noise.threshold(finding.place().kind(), run.length(), false, true);
        }

        /** Whether it is the feed's doing rather than the city's, which a few hours cannot show unless every count is doubled. */
        boolean looksTechnical() {
            return finding.ratio() == 2
                    || (2 * run.length() >= day
                            && finding.place().kind() != Place.Kind.PAIR
                            && (finding.even() || finding.ratio() < WORST_WEATHER));
        }
    }
}
