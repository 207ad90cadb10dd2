package org.flowmend.geo.survey.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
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
    private final Header header;

    public Layouts(Sample firstSample, Preference preference, Recognition recognition) {
        this.recognition = recognition;
        this.preference = preference;
        this.firstSample = firstSample;
        this.header = new Header(firstSample, recognition);
        this.first = new LayoutFinder(header, preference).find();
        known.put(key(firstSample.columns(), firstSample.crs()), first);
    }

    /** The columns of the first table, with their roles. */
    public Header header() {
        return header;
    }

    public Layout first() {
        return first;
    }

    public synchronized Layout of(Table table, Rows rows) {
        return known.computeIfAbsent(key(rows.columns(), rows.crs()), key -> {
            Layout layout = new LayoutFinder(new Header(new Sample(table), recognition), preference).find();
            if (!layout.kind().words.equals(first.kind().words)) {
                throw new InputException(firstSample.table().name() + " holds " + first.kind().words + " but "
                        + table.name() + " holds " + layout.kind().words + ". Give one kind of movements at a time.");
            }
            return layout;
        });
    }

    private static List<String> key(List<String> columns, String crs) {
        List<String> key = new ArrayList<>(columns);
        key.add(crs);
        return key;
    }
}
