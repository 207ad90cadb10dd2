package org.flowmend.geo.survey.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.cluster.Cluster.Packets;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Counting;
import org.flowmend.geo.survey.internal.counting.CountingRules;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.reshape.TableView;
import org.flowmend.geo.survey.internal.scan.Chunk;
import org.flowmend.geo.survey.internal.scan.Legend;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.PartialScan;
import org.flowmend.geo.survey.internal.scan.Reading;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads and counts on a cluster. This is the driver's side, which holds what the workers found, and then the cells. */
public final class ClusterEngine implements Engine {
    private final Cluster cluster;
    private final LocalEngine local;
    private @Nullable Packets chunks;
    private @Nullable Spread spread;

    /** A scan whose log lies on the cluster. */
    private record Spread(MovementScan scan, Packets runs) {}

    /** {@code local} takes count tables, which are no larger than their result. */
    public ClusterEngine(Cluster cluster, LocalEngine local) {
        this.cluster = cluster;
        this.local = local;
    }

    @Override
    public MovementScan read(List<Table> tables, Reading reading, Utm utm) {
        close();
        if (reading.layout.kind() == Layout.Kind.COUNT) {
            reading.recognition.note("These are counts already, so the driver alone adds them up.");
            return local.read(tables, reading, utm);
        }
        readFirstTime(tables, reading);
        Packets read = cluster.read(unshaped(tables), step(tables, reading, utm));
        chunks = read;
        MovementScan scan = new MovementScan(tables, reading, utm, local.disk, local.workers);
        PartialScan all = new PartialScan(scan);
        Map<String, Integer> places = new HashMap<>();
        Map<String, Integer> unknown = new HashMap<>();
        Function<Legend, IntUnaryOperator> adopt = legend -> legend.renumbering(
                label -> places.computeIfAbsent(label, all::place), id -> unknown.computeIfAbsent(id, all::unknownEnd));
        Set<Integer> recognised = new HashSet<>();
        List<Layout> layouts = new ArrayList<>();
        read.map(ClusterEngine::withoutChunks).forEach(packet -> {
            if (packet.key().equals(ReadStep.REFUSAL)) {
                throw new InputException(Parcels.unwrap(packet, String.class));
            }
            ReadStep.Report report = Parcels.unwrap(packet, ReadStep.Report.class);
            report.recognised().stream()
                    .filter(recognised::add)
                    .forEach(table ->
                            ReadStep.recognise(tables.get(table), reading).ifPresent(layouts::add));
            Optional.ofNullable(report.dateOrder()).ifPresent(reading.conventions::agreeOn);
            report.notes().forEach(reading.recognition::note);
            report.warnings().forEach(reading.recognition::warn);
            all.addAll(report.findings(), adopt.apply(report.findings().legend));
        });
        Chunk late = all.finish();
        CountingRules rules = CountingRules.of(reading);
        CutStep cut = new CutStep(places, unknown, rules);
        List<Packet> lateRuns = new ArrayList<>();
        cut.cut(late, IntUnaryOperator.identity(), lateRuns);
        Packets runs = read.map(cut).plus(cluster.of(lateRuns)).grouped();
        if (layouts.stream().anyMatch(layout -> layout.kind() == Layout.Kind.LINE)) {
            runs.map(new RepeatedLines(rules.content())).forEach(packet -> RepeatedLines.takeBack(packet, scan));
        }
        spread = new Spread(scan, runs);
        return scan;
    }

    /** If its date leaves a doubt, the search for the order of day and month is made once, and not by every worker. */
    private static void readFirstTime(List<Table> tables, Reading reading) {
        try (Rows rows = tables.get(0).open()) {
            if (rows.next() && reading.layout.vertexTimes() == Header.ABSENT) {
                reading.layouts.of(tables.get(0), rows).time().read(rows, new TimeReader(reading.conventions));
            }
        }
    }

    private ReadStep step(List<Table> tables, Reading reading, Utm utm) {
        Reading.Sources own = reading.sources;
        Set<Table> read = new HashSet<>(tables);
        Settings settings = reading.recognition.settings();
        return new ReadStep(
                new Reading.Sources(
                        unshaped(own.movements()),
                        own.given(),
                        copies(own.zones()),
                        copies(own.stations()),
                        copies(own.dated())),
                IntStream.range(0, own.movements().size())
                        .filter(index -> read.contains(own.movements().get(index)))
                        .toArray(),
                reading.conventions
                        .knownOrder()
                        .map(order -> settings.with(InputOptions.DATE_ORDER, Option.word(order)))
                        .orElse(settings),
                reading.limits,
                utm);
    }

    private static List<Table> unshaped(List<Table> tables) {
        return tables.stream().map(table -> ((TableView) table).table()).toList();
    }

    private List<Table> copies(List<Table> tables) {
        return tables.stream().map(cluster::copyOf).toList();
    }

    private static Iterator<Packet> withoutChunks(Iterator<Packet> packets) {
        return Batches.of(packets, (packet, kept) -> {
            if (!packet.key().equals(ReadStep.CHUNK)) {
                kept.add(packet);
            }
        });
    }

    @Override
    public Counter countOnce(Counting counting, Counter.Frame frame, long step) {
        if (spread == null) {
            return local.countOnce(counting, frame, step);
        }
        CounterRecipe recipe = CounterRecipe.of(counting.rules(), frame);
        Counter counter = counting.rules().counter(frame, spread.scan().keys);
        spread.runs()
                .map(new CountStep(recipe))
                .grouped()
                .map(new CellPackets(recipe))
                .forEach(packet -> CellPackets.add(packet, counter));
        RunningTally all = new RunningTally();
        all.addAll(spread.scan().tally);
        all.addAll(counter.tally);
        if (all.read()
                != all.used() + Stream.of(Drop.values()).mapToLong(all::dropped).sum()) {
            throw changed();
        }
        return counter;
    }

    static InputException changed() {
        return new InputException(
                "Some movements were read again after a worker was lost, and were not the same. Give files or a Dataset that do not change.");
    }

    @Override
    public void close() {
        local.close();
        if (chunks != null) {
            chunks.release();
        }
        chunks = null;
        spread = null;
    }
}
