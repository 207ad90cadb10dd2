package org.flowmend.geo.survey.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.survey.internal.layout.LayoutFinder.Preference;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;

/** The layouts of a job's movements. Thousands of files with the same columns are recognised once. */
public final class Layouts {
    private final Recognition recognition;
    private final Preference preference;
    private final Map<List<String>, Layout> known = new HashMap<>();
    private final Sample firstSample;
    private final Layout first;

    public Layouts(Sample firstSample, Preference preference, Recognition recognition) {
        this.recognition = recognition;
        this.preference = preference;
        this.firstSample = firstSample;
        this.first = new LayoutFinder(recognition.examine(firstSample), preference).find();
        try (Rows rows = firstSample.table().open()) {
            known.put(key(rows), first);
        }
    }

    public Layout first() {
        return first;
    }

    public synchronized Layout of(Table table, Rows rows) {
        return known.computeIfAbsent(key(rows), key -> {
            Layout layout = new LayoutFinder(recognition.examine(new Sample(table)), preference).find();
            if (!layout.kind().words.equals(first.kind().words)
                    || layout.kind().isTrace() != first.kind().isTrace()) {
                throw new InputException(firstSample.table().name() + " holds " + words(first) + " but " + table.name()
                        + " holds " + words(layout) + ". Give one kind of movements at a time.");
            }
            return layout;
        });
    }

    /** What tables that are recognised together have in common. */
    public static List<String> key(Rows rows) {
        List<String> key = new ArrayList<>(rows.columns());
        key.add(rows.crs());
        IntStream.range(0, rows.columns().size()).mapToObj(rows::crs).forEach(key::add);
        return key;
    }

    private static String words(Layout layout) {
        return layout.kind() == Layout.Kind.TAP ? "taps" : layout.kind().words;
    }
}
