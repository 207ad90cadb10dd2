package org.flowmend.geo.night;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowmend.core.flows.SumInterval;
import org.flowmend.core.gaps.Cause;
import org.flowmend.core.gaps.Closure;
import org.flowmend.core.gaps.Gap;
import org.flowmend.geo.options.Option;
import org.flowmend.geo.pipeline.FlowRow;
import org.flowmend.geo.pipeline.Pipeline;
import org.flowmend.geo.pipeline.Result;
import org.flowmend.geo.pipeline.Status;
import org.flowmend.geo.pipeline.ZoneTotals;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.zones.ZoneIds;

/** Reads the edition of a result of format 1 or 2 back from its layers, so that its figures settle as later ones do. */
public final class Recovery {
    /** Opens a layer of that result, if it has one. */
    @FunctionalInterface
    public interface Layers {
        Optional<Table> open(String name);
    }

    private final Layers layers;
    private final Survey survey;
    private final ZoneIds ids;
    private final String[] names;

    private Recovery(Layers layers, Survey survey) {
        this.layers = layers;
        this.survey = survey;
        ids = new ZoneIds(survey.zones());
        names = IntStream.range(0, survey.zones().size())
                .mapToObj(survey.zones()::name)
                .toArray(String[]::new);
    }

    /**
     * Empty where the layers do not fit the counts.
     *
     * @param pipeline that of today's counts, with the same gaps, closures and control totals as {@code before}
     */
    public static Optional<Edition> of(Layers layers, Survey before, Pipeline pipeline) {
        Survey survey = pipeline.survey();
        if (before.axis().start(0) != survey.axis().start(0)) {
            return Optional.empty();
        }
        try {
            return layers.open("flows").map(flows -> new Recovery(layers, survey).edition(flows, before, pipeline));
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
            return Optional.empty();
        }
    }

    private Edition edition(Table flows, Survey before, Pipeline pipeline) {
        List<FlowRow> all = new ArrayList<>();
        forEach(Optional.of(flows), row -> all.add(flow(row)));
        all.sort(Comparator.comparingInt(FlowRow::origin)
                .thenComparingInt(FlowRow::destination)
                .thenComparingInt(FlowRow::slot));
        List<Span> spans = new ArrayList<>();
        forEach(layers.open("gaps"), row -> spans.add(new Span(gap(row), null, false)));
        forEach(
                layers.open("closures"),
                row -> spans.add(
                        new Span(gap(row), Option.parseChoice(text(row, "reason"), Closure.Reason.class), false)));
        forEach(layers.open("zones"), row -> name(row, "id", "name"));
        Result.Parts parts = pipeline.partsOf(all::forEach, Span.gaps(spans), Span.closures(spans));
        forEach(layers.open("zone_totals"), row -> total(row, parts.totals()));

        int slots = before.axis().size();
        Fingerprints prints = new Fingerprints(
                Fingerprints.of(before).counted(), Fingerprints.of(survey).declared());
        List<Gap> told = parts.gaps().stream().filter(Gap::detected).toList();
        return new Edition(
                parts,
                survey.keepingNames(IntStream.range(0, names.length)
                                .boxed()
                                .collect(Collectors.toMap(survey.zones()::id, zone -> names[zone])))
                        .zones(),
                before.axis(),
                prints,
                Optional.of(PackedRows.of(all::forEach, 0, slot -> true)),
                told,
                before.axis().start(slots),
                Map.of());
    }

    private FlowRow flow(Rows row) {
        name(row, "origin", "origin_name");
        name(row, "destination", "destination_name");
        FlowRow plain = new FlowRow(
                zone(row, "origin"),
                zone(row, "destination"),
                slot(row),
                number(row, "flow"),
                number(row, "observed"),
                Option.parseChoice(text(row, "status"), Status.class),
                number(row, "low"),
                number(row, "high"));
        return text(row, "cause").isEmpty()
                ? plain
                : new FlowRow(
                        plain.origin(),
                        plain.destination(),
                        plain.slot(),
                        plain.flow(),
                        plain.observed(),
                        plain.status(),
                        plain.low(),
                        plain.high(),
                        Option.parseChoice(text(row, "cause"), Cause.class),
                        number(row, "sd_own"),
                        number(row, "sd_shared"));
    }

    private Gap gap(Rows row) {
        return new Gap(
                zone(row, "zone"),
                zone(row, "origin"),
                zone(row, "destination"),
                time(row, "start"),
                time(row, "end"),
                text(row, "source").equals("detected"),
                number(row, "expected"),
                text(row, "kept").isEmpty() ? 0 : number(row, "kept"));
    }

    /** The layer's totals also hold the estimates that were too small for a row. */
    private void total(Rows row, ZoneTotals totals) {
        for (String side : List.of("departures", "arrivals")) {
            SumInterval sum = SumInterval.of(
                    number(row, side),
                    number(row, "observed_" + side),
                    number(row, "sd_own_" + side),
                    number(row, "sd_shared_" + side));
            totals.restore(zone(row, "zone"), slot(row), side.equals("departures"), sum, number(row, "filled_" + side));
        }
    }

    private void name(Rows row, String id, String name) {
        if (!text(row, name).isEmpty()) {
            names[zone(row, id)] = text(row, name);
        }
    }

    private int zone(Rows row, String column) {
        return text(row, column).isEmpty() ? Gap.ANY : Objects.checkIndex(ids.find(text(row, column)), names.length);
    }

    private int slot(Rows row) {
        return Objects.checkIndex(
                survey.axis().slotOf(time(row, "time")), survey.axis().size());
    }

    private static long time(Rows row, String column) {
        return Instant.parse(text(row, column)).toEpochMilli();
    }

    private static double number(Rows row, String column) {
        return text(row, column).isEmpty() ? Double.NaN : Double.parseDouble(text(row, column));
    }

    /** Blank for a column that its format did not have. */
    private static String text(Rows row, String column) {
        int index = row.columns().indexOf(column);
        return index < 0 ? "" : row.cell(index).toString();
    }

    private static void forEach(Optional<Table> table, Consumer<Rows> action) {
        table.ifPresent(present -> {
            try (Rows rows = present.open()) {
                while (rows.next()) {
                    action.accept(rows);
                }
            }
        });
    }
}
