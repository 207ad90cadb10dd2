package org.flowmend.geo.survey.internal.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.log.Hashes;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.survey.internal.tally.RunningTally;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.locationtech.jts.geom.Geometry;

/**
 * Finds tables that hold the same rows as an earlier one, as an archive and the file unpacked from it do. Traces need
 * none of this, since a repeated fix counts once.
 */
public final class Copies {
    private static final int FIRST_ROWS = 20;

    /** Shorter tables may be alike by chance, and are copies only if their names say so. */
    private static final int ENOUGH_ROWS = 10;

    private record Digest(long rows, long hash) {}

    private final List<Table> originals = new ArrayList<>();
    private final RunningTally tally = new RunningTally();

    public Copies(List<Table> tables, Layout layout, Recognition recognition) {
        if (tables.size() == 1 || layout.kind().isTrace() || recognition.keeps(InputOptions.Fault.REPEATS)) {
            originals.addAll(tables);
            return;
        }
        Map<Digest, List<Table>> alike = new HashMap<>();
        Map<String, Digest> wholes = new HashMap<>();
        Function<Table, Digest> whole =
                table -> wholes.computeIfAbsent(table.identity(), any -> digest(table, Long.MAX_VALUE, recognition));
        for (Table table : tables) {
            List<Table> earlier =
                    alike.computeIfAbsent(digest(table, FIRST_ROWS, recognition), any -> new ArrayList<>());
            Optional<Table> original = earlier.stream()
                    .filter(other -> whole.apply(other).equals(whole.apply(table)))
                    .filter(other -> whole.apply(other).rows() >= ENOUGH_ROWS
                            || stem(other).equals(stem(table)))
                    .findFirst();
            if (original.isPresent()) {
                tally.addRead(whole.apply(table).rows());
                tally.drop(Drop.REPEATED_FILE, whole.apply(table).rows());
                tally.offer(
                        Drop.REPEATED_FILE,
                        originals.size(),
                        () -> table.name() + " has the rows of "
                                + original.get().name());
            } else {
                earlier.add(table);
                originals.add(table);
            }
        }
    }

    private static Digest digest(Table table, long most, Recognition recognition) {
        long count = 0;
        long hash = 0;
        try (Rows rows = table.open()) {
            for (; count < most && rows.next(); count++) {
                recognition.checkpoint(rows);
                for (int column = 0; column < rows.columns().size(); column++) {
                    hash = Hashes.mix(hash + rows.cell(column).textHash());
                }
                Geometry shape = rows.geometry();
                hash += shape == null ? 0 : Arrays.hashCode(shape.getCoordinates());
            }
        }
        return new Digest(count, hash);
    }

    /** A file's name without its endings, and without what a browser or a file manager adds to that of a copy. */
    private static String stem(Table table) {
        return table.name()
                .toLowerCase(Locale.ROOT)
                .replaceFirst(".*[/\\\\]", "")
                .replaceFirst("(\\.[a-z]\\w{1,7})+$", "")
                .replaceFirst("( ?\\(\\d+\\)|[ _-]+([ck]op(y|ie|ia)|backup)( \\d+)?)$", "");
    }

    /** The tables to read. */
    public List<Table> originals() {
        return originals;
    }

    /** The rows of the copies, as read and dropped. */
    public RunningTally tally() {
        return tally;
    }
}
