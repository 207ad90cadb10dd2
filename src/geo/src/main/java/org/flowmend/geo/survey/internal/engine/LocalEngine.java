package org.flowmend.geo.survey.internal.engine;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Counting;
import org.flowmend.geo.survey.internal.log.BlockStore;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.Reading;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads and counts on this machine's threads. */
public final class LocalEngine implements Engine {
    private final UnaryOperator<List<Table>> parts;
    final Supplier<BlockStore> disk;
    final Workers workers;
    private @Nullable MovementScan scan;

    /** {@code parts} gives what is read of the tables: all their rows, or a sample. */
    public LocalEngine(UnaryOperator<List<Table>> parts, Supplier<BlockStore> disk, Workers workers) {
        this.parts = parts;
        this.disk = disk;
        this.workers = workers;
    }

    @Override
    public MovementScan read(List<Table> tables, Reading reading, Utm utm) {
        close();
        MovementScan fresh = new MovementScan(parts.apply(tables), reading, utm, disk, workers);
        scan = fresh;
        fresh.read();
        return fresh;
    }

    @Override
    public Counter countOnce(Counting counting, Counter.Frame frame, long step) {
        return counting.count(frame, step, workers);
    }

    @Override
    public void close() {
        if (scan != null) {
            scan.close();
            scan = null;
        }
    }
}
