package org.flowmend.geo.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.InputOptions.DateOrder;
import org.flowmend.geo.options.InputOptions.Decimal;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * How some tables write dates and numbers. The first value that leaves a doubt has them searched for a proof.
 *
 * @deprecated It is no part of the API. It is public for flowmend's other packages, and goes on working.
 */
@Deprecated
public final class Conventions {
    private final List<Table> tables;
    private final Recognition recognition;
    private final Map<Table, Optional<Decimal>> marks = new HashMap<>();
    private volatile @Nullable DateOrder order;

    public Conventions(List<Table> tables, Recognition recognition) {
        this.tables = tables;
        this.recognition = recognition;
        this.order = recognition.settings().find(InputOptions.DATE_ORDER).orElse(null);
    }

    public Recognition recognition() {
        return recognition;
    }

    /** The order of day and month, if the user gave it or a date has needed it. */
    public Optional<DateOrder> knownOrder() {
        return Optional.ofNullable(order);
    }

    /** Takes the order that another reader of the same tables found. */
    public synchronized void agreeOn(DateOrder found) {
        if (knownOrder().orElse(found) != found) {
            throw new InputException(
                    "Some dates seem to have the day first and others the month. Write all dates the same way, or give "
                            + recognition.spelling(InputOptions.DATE_ORDER) + " dmy or mdy.");
        }
        order = found;
    }

    DateOrder dateOrder(Cell doubtful, boolean dotted) {
        DateOrder known = order;
        return known != null ? known : findDateOrder(doubtful, dotted);
    }

    private synchronized DateOrder findDateOrder(Cell doubtful, boolean dotted) {
        DateOrder found = order;
        if (found == null) {
            Stamp stamp = new Stamp();
            Function<Cell, @Nullable DateOrder> proof = cell -> provenOrder(stamp, cell);
            found = Optional.ofNullable(proof.apply(doubtful))
                    .or(() -> search(tables, -1, proof))
                    .or(() -> Optional.ofNullable(dotted ? DateOrder.DMY : null))
                    .orElseThrow(() -> new InputException("The date " + doubtful.quoted()
                            + " is ambiguous: the day or the month may come first, and no other date tells which. Give "
                            + recognition.spelling(InputOptions.DATE_ORDER) + " dmy or mdy."));
            recognition.note("Dates have the " + (found == DateOrder.DMY ? "day" : "month") + " first ("
                    + recognition.spelling(InputOptions.DATE_ORDER) + " " + Option.word(found) + ").");
            order = found;
        }
        return found;
    }

    private static @Nullable DateOrder provenOrder(Stamp stamp, Cell cell) {
        if (!stamp.read(cell) || !stamp.orderOpen) {
            return null;
        }
        boolean monthFirst = stamp.clock(stamp.first, stamp.second) != Stamp.INVALID;
        boolean dayFirst = stamp.clock(stamp.second, stamp.first) != Stamp.INVALID;
        return monthFirst == dayFirst ? null : dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    /** The count in a column of this row: NaN when it is missing. One that cannot be a count is refused. */
    public double count(Table table, Rows rows, int column) {
        Cell cell = rows.cell(column);
        double count = Numbers.parse(cell);
        if (Double.isNaN(count) && Numbers.isMissing(cell)) {
            return count;
        } else if (!(count >= 0 && count <= 1e15)) {
            throw new InputException(table.where(rows.line()) + ": the count " + cell.quoted() + " is "
                    + (count < 0
                            ? "negative"
                            : Double.isFinite(count)
                                    ? "beyond the limit of 1e15, and may be a code for a missing value"
                                    : "not a finite number")
                    + ". Leave it blank or write NA where it is missing."
                    + (count < 0
                            ? " If it marks a withheld count, give "
                                    + recognition.spelling(InputOptions.SUPPRESSED_BELOW) + "."
                            : ""));
        }
        Decimal written = Numbers.doubtfulMark(cell);
        return written == null || written == decimalMark(table, rows, column, written)
                ? count
                : Math.rint(count * 1000);
    }

    private synchronized Decimal decimalMark(Table table, Rows rows, int column, Decimal written) {
        return recognition
                .settings()
                .find(InputOptions.DECIMAL)
                .or(() -> Optional.of(written).filter(mark -> mark == Decimal.POINT && !rows.localNumbers()))
                .or(() -> marks.computeIfAbsent(table, key -> search(List.of(table), column, Numbers::provenMark)))
                .orElseThrow(() -> new InputException(table.where(rows.line()) + ": the count "
                        + rows.cell(column).quoted() + " is ambiguous: its mark may be decimal or group thousands."
                        + " Name the decimal mark with " + recognition.spelling(InputOptions.DECIMAL)
                        + " point or comma."));
    }

    /** The first proof in a column, or with -1 in any. */
    private <T> Optional<T> search(List<Table> among, int column, Function<Cell, @Nullable T> proof) {
        for (Table table : among) {
            try (Rows rows = table.open()) {
                int end = column < 0 ? rows.columns().size() : column + 1;
                while (rows.next()) {
                    recognition.checkpoint(rows);
                    for (int c = Math.max(column, 0); c < end; c++) {
                        T found = proof.apply(rows.cell(c));
                        if (found != null) {
                            return Optional.of(found);
                        }
                    }
                }
            }
        }
        return Optional.empty();
    }
}
