package org.flowmend.geo.survey.internal.engine;

import java.util.List;
import org.flowmend.geo.crs.Utm;
import org.flowmend.geo.survey.internal.counting.Counter;
import org.flowmend.geo.survey.internal.counting.Counting;
import org.flowmend.geo.survey.internal.scan.MovementScan;
import org.flowmend.geo.survey.internal.scan.Reading;
import org.flowmend.geo.table.Table;

/** Reads the movements of one job, and then counts what it read last. */
public interface Engine extends AutoCloseable {
    /** Reads the tables, with a grid in this UTM zone if there is one. An earlier scan is given up. */
    MovementScan read(List<Table> tables, Reading reading, Utm utm);

    /** {@code step} is that of a count table's times, or 0. */
    Counter countOnce(Counting counting, Counter.Frame frame, long step);

    /** Counts, and once more should that show rows that came twice. */
    default Counter count(Counting counting, Counter.Frame frame, long step) {
        Counter counted = countOnce(counting, frame, step);
        return counting.learnsOfRepeats(counted) ? countOnce(counting, frame, step) : counted;
    }

    @Override
    void close();
}
