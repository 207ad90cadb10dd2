package org.flowmend.geo.survey.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.cluster.Cluster;
import org.flowmend.geo.cluster.Cluster.Packet;
import org.flowmend.geo.cluster.Cluster.Portion;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.layout.Layouts;
import org.flowmend.geo.survey.internal.reshape.Reshaper;
import org.flowmend.geo.survey.internal.reshape.TableView;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.PartialScan;
import org.flowmend.geo.survey.internal.scan.Reading;
import org.flowmend.geo.survey.internal.scan.Reading.Sources;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A worker's reading: chunks of its log, and last a report or a refusal.
 *
 * @param sources with the movements as they were before they were reshaped
 * @param read the places among the movements of the tables that are read, which leaves out copies
 */
record ReadStep(Sources sources, int[] read, Settings settings, Limits limits, Utm utm)
        implements Cluster.Step<Portion> {
    static final String CHUNK = "chunk";
    static final String REPORT = "report";
    static final String REFUSAL = "refusal";

    /** The heap that a reader's log may take. No result depends on it. */
    private static final long CHUNK_BYTES = 8 << 20;

    /**
     * What the driver must know of a worker's reading.
     *
     * @param recognised the first table of each kind of header that the worker met
     */
    record Report(
            PartialScan.Findings findings,
            List<Integer> recognised,
            InputOptions.@Nullable DateOrder dateOrder,
            List<String> notes,
            List<String> warnings)
            implements Serializable {}

    @Override
    public Iterator<Packet> apply(Iterator<Portion> portions) {
        return new Batches() {
            private @Nullable Task task;

            @Override
            boolean fill(List<Packet> packets) {
                try {
                    task = task == null ? new Task(ReadStep.this, portions) : task;
                    return task.fill(packets);
                } catch (InputException e) {
                    if (e.getCause() instanceof IOException) {
                        // A file that cannot be read now may be on the engine's next try.
                        throw e;
                    }
                    packets.add(Parcels.wrap(REFUSAL, String.valueOf(e.getMessage())));
                    return false;
                }
            }
        };
    }

    /** Has the columns of a table recognised, unless it is empty. */
    static Optional<Layout> recognise(Table table, Reading reading) {
        try (Rows rows = table.open()) {
            return rows.next() ? Optional.of(reading.layouts.of(table, rows)) : Optional.empty();
        }
    }

    private static final class Task {
        private final Iterator<Portion> portions;
        private final Reading reading;
        private final List<Table> tables;
        private final PartialScan scan;
        private final Set<List<String>> headers = new HashSet<>();
        private final List<Integer> recognised = new ArrayList<>();
        private int examined;
        private int number;
        private Table table;
        private @Nullable Rows rows;

        Task(ReadStep step, Iterator<Portion> portions) {
            this.portions = portions;
            // One thread is the caller's own, so there is nothing to close.
            Workers alone = new Workers(1, Progress.NONE);
            Recognition recognition = new Recognition(step.settings(), alone);
            Sources sent = step.sources();
            Reshaper reshaper = new Reshaper(recognition, sent.given().size());
            List<Table> shaped =
                    sent.movements().stream().map(reshaper::reshape).toList();
            reading = new Reading(
                    new Sources(shaped, sent.given(), sent.zones(), sent.stations(), sent.dated()),
                    recognition,
                    step.limits());
            tables = IntStream.of(step.read()).mapToObj(shaped::get).toList();
            table = tables.get(0);
            scan = new PartialScan(new MovementScan(
                    tables,
                    reading,
                    step.utm(),
                    () -> {
                        throw new InputException("An executor has too little memory to read the movements.");
                    },
                    alone));
        }

        boolean fill(List<Packet> packets) {
            boolean full = false;
            while (!full && (rows != null || portions.hasNext())) {
                Rows open = rows != null ? rows : open(portions.next());
                try {
                    full = scan.read(number, table, open, CHUNK_BYTES);
                } finally {
                    rows = full ? open : null;
                    if (!full) {
                        open.close();
                    }
                }
            }
            packets.add(Parcels.wrap(CHUNK, scan.drain()));
            if (!full) {
                packets.add(Parcels.wrap(
                        REPORT,
                        new Report(
                                scan.findings(),
                                recognised,
                                reading.conventions.knownOrder().orElse(null),
                                reading.recognition.notes(),
                                reading.recognition.warnings())));
            }
            return full;
        }

        private Rows open(Portion portion) {
            number = portion.table();
            TableView whole = (TableView) tables.get(number);
            table = new TableView(portion.rows(), (raw, part) -> {
                recogniseUpTo(Layouts.key(raw));
                return whole.view().apply(raw, part);
            });
            return table.open();
        }

        /** Tables with one header are all read as the first of them shows, which may be another worker's. */
        private void recogniseUpTo(List<String> header) {
            for (; !headers.contains(header) && examined <= number; examined++) {
                List<String> other;
                try (Rows raw = ((TableView) tables.get(examined)).table().open()) {
                    other = Layouts.key(raw);
                }
                if (!headers.contains(other)
                        && recognise(tables.get(examined), reading).isPresent()) {
                    headers.add(other);
                    recognised.add(examined);
                }
            }
        }
    }
}
