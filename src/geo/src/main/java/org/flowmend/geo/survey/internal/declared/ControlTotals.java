package org.flowmend.geo.survey.internal.declared;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.gaps.Evidence;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Conventions;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.survey.internal.time.Timeline;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;
import org.flowmend.geo.zones.Zones;

/** The departures and arrivals that gates, counters or a census saw. A row that cannot be read is refused. */
public final class ControlTotals {
    private record Entry(
            Table table, long line, String zone, long start, long end, double departures, double arrivals) {
        String where() {
            return table.where(line);
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private final Conventions conventions;
    private final Recognition recognition;

    public ControlTotals(List<Table> tables, Conventions conventions, Recognition recognition) {
        this.conventions = conventions;
        this.recognition = recognition;
        tables.forEach(this::read);
    }

    private void read(Table table) {
        Header header = new Header(new Sample(table), recognition);
        if (header.sample().isEmpty()) {
            recognition.warn(table.name() + " holds no control totals.");
            return;
        }
        SpanColumns span = new SpanColumns(header, "total", conventions);
        int named = header.find(Role.ZONE, c -> !header.isUsed(c));
        int zone = header.use(Role.ZONE, named != ABSENT ? named : header.find(Role.ZONE_ID));
        int departures = header.use(Role.DEPARTURES, header.find(Role.DEPARTURES));
        int arrivals = header.use(Role.ARRIVALS, header.find(Role.ARRIVALS));
        if (zone == ABSENT || (departures == ABSENT && arrivals == ABSENT)) {
            throw zone == ABSENT
                    ? header.lacks("zones", Role.ZONE)
                    : header.lacks("departures or arrivals", Role.DEPARTURES);
        }
        int before = entries.size();
        try (Rows rows = table.open()) {
            while (rows.next()) {
                recognition.checkpoint(rows);
                String where = table.where(rows.line());
                if (rows.overfull()) {
                    throw new InputException(where + " has more cells than the header.");
                }
                entries.add(new Entry(
                        table,
                        rows.line(),
                        rows.cell(zone).toString(),
                        span.start(rows, where),
                        span.end(rows, where),
                        departures == ABSENT ? Double.NaN : conventions.count(table, rows, departures),
                        arrivals == ABSENT ? Double.NaN : conventions.count(table, rows, arrivals)));
            }
        }
        recognition.note(String.format(
                Locale.ROOT, "%s: %,d control totals%s.", table.name(), entries.size() - before, header.describe()));
    }

    /** The start and the end of each total that has both. */
    public List<Timeline.Span> spans() {
        return entries.stream()
                .filter(entry -> entry.start() != Long.MIN_VALUE && entry.end() != Long.MAX_VALUE)
                .map(entry -> new Timeline.Span(entry.start(), entry.end()))
                .distinct()
                .toList();
    }

    /** The totals that lie within the axis, in an order of their own. Of any other, the part inside is not known. */
    public List<Evidence.ControlTotal> resolve(Zones zones, TimeAxis axis) {
        ZoneIds ids = new ZoneIds(zones);
        long last = axis.start(axis.size());
        List<Evidence.ControlTotal> totals = new ArrayList<>();
        List<Entry> beyond = new ArrayList<>();
        for (Entry entry : entries) {
            int zone = ids.find(entry.zone());
            long start = entry.start() == Long.MIN_VALUE ? axis.start(0) : entry.start();
            long end = entry.end() == Long.MAX_VALUE ? last : entry.end();
            if (zone < 0) {
                throw new InputException(entry.where() + ": the total names the zone "
                        + Cell.of(entry.zone()).quoted() + ", which is unknown. The zones have ids such as '"
                        + zones.id(0) + "'.");
            } else if (start < axis.start(0) || end > last || end <= start) {
                beyond.add(entry);
            } else if (!isBound(axis, start) || !isBound(axis, end)) {
                throw new InputException(entry.where() + ": the total does not cover whole slots, since "
                        + Instant.ofEpochMilli(isBound(axis, start) ? end : start) + " lies inside one. Choose "
                        + recognition.spelling(InputOptions.SLOT) + " and "
                        + recognition.spelling(InputOptions.TIMEZONE) + " to fit the totals.");
            } else if (!Double.isNaN(entry.departures()) || !Double.isNaN(entry.arrivals())) {
                totals.add(new Evidence.ControlTotal(zone, start, end, entry.departures(), entry.arrivals()));
            }
        }
        if (!beyond.isEmpty()) {
            recognition.warn(String.format(
                    Locale.ROOT,
                    "%,d control totals reach outside the period and are left out, such as %s. To use them, widen it with %s and %s.",
                    beyond.size(),
                    beyond.get(0).where(),
                    recognition.spelling(InputOptions.FROM),
                    recognition.spelling(InputOptions.TO)));
        }
        return totals.stream()
                .sorted(Comparator.comparingLong(Evidence.ControlTotal::start)
                        .thenComparingLong(Evidence.ControlTotal::end)
                        .thenComparingInt(Evidence.ControlTotal::zone)
                        .thenComparingDouble(Evidence.ControlTotal::departures)
                        .thenComparingDouble(Evidence.ControlTotal::arrivals))
                .toList();
    }

    private static boolean isBound(TimeAxis axis, long time) {
        int slot = axis.slotOf(time);
        return axis.start(slot < 0 ? axis.size() : slot) == time;
    }
}
