package org.flowmend.geo.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.flows.FlowCounts;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.survey.Inputs;
import org.flowmend.geo.survey.Survey;
import org.flowmend.geo.survey.Tally;
import org.flowmend.geo.table.Table;

/** Inputs and options for one survey, and its result as text. A subclass says where the inputs are kept. */
public abstract class AbstractTrial<T> {
    /** Three strips between 50 and 50.1 north: A from 10 east, B from 10.1, C from 10.2 to 10.3. */
    public static final String STRIPS = """
            id,wkt
            A,"POLYGON((10 50,10.1 50,10.1 50.1,10 50.1,10 50))"
            B,"POLYGON((10.1 50,10.2 50,10.2 50.1,10.1 50.1,10.1 50))"
            C,"POLYGON((10.2 50,10.3 50,10.3 50.1,10.2 50.1,10.2 50))"
            """;

    protected static final List<String> KINDS =
            List.of("movements", "zones", "stations", "pois", "gaps", "closures", "control-totals");

    private final Map<String, String> options = new HashMap<>();

    protected abstract T self();

    protected abstract List<Table> tables(String kind, Settings settings);

    /** Adds an input of one of the {@link #KINDS}. */
    public abstract T text(String kind, String name, String text);

    public T movements(String csv) {
        return text("movements", "in.csv", csv);
    }

    public T zones(String csv) {
        return text("zones", "zones.csv", csv);
    }

    public T strips() {
        return zones(STRIPS);
    }

    public T gaps(String csv) {
        return text("gaps", "gaps.csv", csv);
    }

    /** Takes flags as the command line does. */
    public T with(String flags) {
        String[] words = flags.split(" ", -1);
        for (int i = 0; i + 1 < words.length; i += 2) {
            set(words[i].substring(2), words[i + 1]);
        }
        return self();
    }

    protected void set(String name, String value) {
        options.put(name, value);
    }

    /** Every survey is checked for lost records. */
    public Survey survey() {
        Settings settings = Settings.parse(
                Stream.concat(InputOptions.SURVEY.stream(), InputOptions.FILES.stream())
                        .toList(),
                options,
                Settings.Spelling.FLAG);
        Function<Integer, List<Table>> tables = k -> tables(KINDS.get(k), settings);
        Inputs inputs = new Inputs(
                tables.apply(0),
                tables.apply(1),
                tables.apply(2),
                tables.apply(3),
                tables.apply(4),
                tables.apply(5),
                tables.apply(6));
        try (Workers workers = new Workers(2, Progress.NONE)) {
            Survey survey = Survey.of(inputs, settings, Limits.standard(), workers);
            for (Tally records : List.of(survey.records(), survey.records().withHalfKnown())) {
                assertThat(records.read())
                        .as("read = used + dropped")
                        .isEqualTo(records.used()
                                + records.dropped().values().stream()
                                        .mapToLong(n -> n)
                                        .sum());
            }
            return survey;
        }
    }

    public String refusal() {
        return assertThrows(InputException.class, this::survey).getMessage();
    }

    public List<String> flows() {
        return flows(survey());
    }

    /** Each listed cell, as in {@code A>B 2021-03-01T08:00 2}, in UTC. */
    public static List<String> flows(Survey survey) {
        return cells(survey, survey.counts());
    }

    /** The same for any table of a survey. */
    public static List<String> cells(Survey survey, FlowCounts counts) {
        List<String> cells = new ArrayList<>();
        for (int pair = 0; pair < counts.pairs(); pair++) {
            for (int entry = counts.first(pair); entry < counts.first(pair + 1); entry++) {
                String count = BigDecimal.valueOf(counts.value(entry))
                        .stripTrailingZeros()
                        .toPlainString();
                cells.add(survey.zones().id(counts.origin(pair)) + ">"
                        + survey.zones().id(counts.destination(pair)) + " "
                        + minute(survey.axis().start(counts.slot(entry))) + " "
                        + (counts.blank(entry) ? "missing" : count));
            }
        }
        return cells;
    }

    public static String minute(long time) {
        return Instant.ofEpochMilli(time).toString().substring(0, 16);
    }

    public static String period(Survey survey) {
        return minute(survey.axis().start(0)) + "/"
                + minute(survey.axis().start(survey.axis().size()));
    }

    public static List<String> ids(Survey survey) {
        return IntStream.range(0, survey.zones().size())
                .mapToObj(survey.zones()::id)
                .toList();
    }
}
