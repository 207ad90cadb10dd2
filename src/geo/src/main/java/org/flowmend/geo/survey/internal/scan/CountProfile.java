package org.flowmend.geo.survey.internal.scan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.internal.Withheld;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/**
 * Reads the counts of tables, and remembers enough of them to tell what a mark such as {@code *} hides. For one thread.
 */
public final class CountProfile {
    /** Publishers withhold counts below 3, 5, 10 or a few tens. */
    private static final int SMALL = 101;

    /** With so many rows at the least count, it is no chance that none lies just below. */
    private static final int ENOUGH = 10;

    /** More wild counts than this are told without their lines. */
    private static final int LARGEST = 32;

    private final long[] small = new long[SMALL];
    private final Set<Integer> bounds = new TreeSet<>();
    private final Map<String, Double> known = new HashMap<>();
    /** The first row with each of the largest counts. */
    private final NavigableMap<Double, Map.Entry<Long, String>> largest = new TreeMap<>();

    private boolean fractions;
    private double code;
    private boolean incomplete;
    private long markRow = Long.MAX_VALUE;
    private String mark = "";

    /** The count of this row: NaN when it is blank, and negative when it is {@link Withheld}. */
    double read(Conventions conventions, Table table, Rows rows, int column, long row) {
        Cell cell = rows.cell(column);
        double number = Numbers.parse(cell);
        double count = cell.isEmpty() || !Double.isNaN(number) ? Double.NaN : withheld(cell.toString());
        if (number < 0 && conventions.recognition().settings().given(InputOptions.SUPPRESSED_BELOW)) {
            count = Withheld.MARK;
            addCode(number);
        }
        if (Double.isNaN(count)) {
            count = conventions.count(table, rows, column);
        } else if (count != Withheld.MARK) {
            bounds.add((int) -count);
        } else if (row < markRow) {
            markRow = row;
            mark = table.where(rows.line()) + ": the count " + cell.quoted();
        }
        if (count >= SMALL / 2.0
                && (largest.size() < LARGEST || count >= largest.firstKey())
                && row
                        < largest.getOrDefault(count, Map.entry(Long.MAX_VALUE, ""))
                                .getKey()) {
            note(count, Map.entry(row, table.where(rows.line())));
        }
        incomplete |= !(count >= 0);
        if (count >= 0 && count < SMALL) {
            small[(int) count]++;
            fractions |= count != Math.rint(count);
        }
        return count;
    }

    private void note(double count, Map.Entry<Long, String> place) {
        largest.merge(count, place, (one, other) -> one.getKey() <= other.getKey() ? one : other);
        if (largest.size() > LARGEST) {
            largest.pollFirstEntry();
        }
    }

    /** Where each of the largest counts first stands. */
    public Map<Double, String> largest() {
        return largest.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, count -> count.getValue().getValue()));
    }

    /** One negative number may be a publisher's mark. Several are a fault. */
    private void addCode(double negative) {
        if (code < 0 && negative < 0 && code != negative) {
            throw new InputException("The counts " + new Cell().set(Math.min(code, negative)) + " and "
                    + new Cell().set(Math.max(code, negative))
                    + " are negative. Only one such code can mark the withheld counts: leave the other blank.");
        }
        code = Math.min(code, negative);
    }

    private double withheld(String text) {
        return known.size() < 1000 ? known.computeIfAbsent(text, Withheld::parse) : Withheld.parse(text);
    }

    void addAll(CountProfile other) {
        Arrays.setAll(small, count -> small[count] + other.small[count]);
        bounds.addAll(other.bounds);
        other.largest.forEach(this::note);
        addCode(other.code);
        fractions |= other.fractions;
        incomplete |= other.incomplete;
        if (other.markRow < markRow) {
            markRow = other.markRow;
            mark = other.mark;
        }
    }

    /** Whether some count is blank or withheld. */
    public boolean isIncomplete() {
        return incomplete;
    }

    /** The first count that is a mark without a number, and where it is. */
    public Optional<String> firstMark() {
        return Optional.of(mark).filter(text -> !text.isEmpty());
    }

    /** How many rows have a count from 1 to one less than {@code bound}. */
    public long rowsBelow(int bound) {
        return Arrays.stream(small, 1, Math.min(bound, SMALL)).sum();
    }

    /**
     * What the marks lie below, where the table leaves no doubt: its other bounds all agree, or its counts start
     * abruptly above 1 and go on from there by ones. 0 where there is a doubt.
     */
    public int boundOfMarks() {
        if (!bounds.isEmpty()) {
            return bounds.size() == 1 ? bounds.iterator().next() : 0;
        }
        int least = IntStream.range(1, SMALL - 1)
                .filter(count -> small[count] > 0)
                .findFirst()
                .orElse(0);
        return !fractions && least > 1 && small[least] >= ENOUGH && small[least + 1] > 0 ? least : 0;
    }
}
