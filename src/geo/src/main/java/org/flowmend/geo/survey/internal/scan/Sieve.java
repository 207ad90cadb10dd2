package org.flowmend.geo.survey.internal.scan;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.List;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Condition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.internal.layout.Layout;
import org.flowmend.geo.survey.internal.placing.TextCache;
import org.flowmend.geo.survey.internal.tally.Drop;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.ZoneNames;
import org.jspecify.annotations.Nullable;

/** Says whether the user wants a row, and which segment it is of. For one thread. */
final class Sieve {
    final SegmentNames names;
    private final Settings settings;
    private final List<Condition> conditions;
    private final List<TextCache> verdicts;
    private final TextCache codes;
    private final double least;
    private final double most;
    private int by = ABSENT;
    private int[] columns = {};

    Sieve(Settings settings) {
        this.settings = settings;
        names = new SegmentNames(settings.find(InputOptions.BY).orElse(""));
        conditions = settings.find(InputOptions.WHERE).orElse(List.of());
        verdicts = conditions.stream()
                .map(condition -> new TextCache(
                        value -> condition.holds(condition.values().contains(value) ? value : tidy(value)) ? 1 : 0))
                .toList();
        codes = new TextCache(value -> names.code(tidy(value)));
        least = settings.find(InputOptions.MIN_DURATION)
                .map(length -> (double) length.toMillis())
                .orElse(Double.NEGATIVE_INFINITY);
        most = settings.find(InputOptions.MAX_DURATION)
                .map(length -> (double) length.toMillis())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The words that exports write for no value are a blank, but for those that may be a kind. */
    private static String tidy(String value) {
        return value.matches("(?i)null|nan|#n/a|<na>|\\\\n") ? "" : ZoneNames.oneLine(ZoneIds.tidy(value));
    }

    /** Is told of each table, and refuses one that lacks a column which an option needs. */
    void begin(Layout layout, Table table, Rows rows) {
        by = names.column().isEmpty() ? ABSENT : column(table, rows, names.column(), InputOptions.BY);
        columns = conditions.stream()
                .mapToInt(condition -> column(table, rows, condition.column(), InputOptions.WHERE))
                .toArray();
        if ((least > 0 || Double.isFinite(most)) && layout.length().column() == ABSENT) {
            throw new InputException(table.name() + " does not say how long its trips took, which "
                    + settings.spelling(least > 0 ? InputOptions.MIN_DURATION : InputOptions.MAX_DURATION)
                    + " needs. Name the time of their end, or a duration with its unit in its heading, with "
                    + settings.spelling(InputOptions.COLUMNS) + " duration=NAME.");
        }
    }

    private int column(Table table, Rows rows, String name, Option<?> option) {
        List<String> all = rows.columns();
        return all.contains(name)
                ? all.indexOf(name)
                : IntStream.range(0, all.size())
                        .filter(column -> all.get(column).equalsIgnoreCase(name)
                                || (all.get(column).isEmpty() && name.equals(String.valueOf(column + 1))))
                        .findFirst()
                        .orElseThrow(() -> new InputException(settings.spelling(option) + " names the column '" + name
                                + "', which " + table.name() + " lacks. Its columns are "
                                + String.join(", ", all.subList(0, Math.min(40, all.size()))) + "."));
    }

    /** The column whose value rules this row out, or {@link Header#ABSENT}. */
    int objection(Rows rows) {
        for (int i = 0; i < columns.length; i++) {
            if (verdicts.get(i).get(rows.cell(columns[i])) == 0) {
                return columns[i];
            }
        }
        return ABSENT;
    }

    /** Why a trip of so many milliseconds is dropped; null when it is not, as for NaN. */
    @Nullable
    Drop objection(double millis) {
        return millis < least ? Drop.TOO_SHORT : millis > most ? Drop.TOO_LONG : null;
    }

    /** The code of this row's segment; 0 without segments. */
    int segment(Rows rows) {
        return by == ABSENT ? 0 : codes.get(rows.cell(by));
    }
}
