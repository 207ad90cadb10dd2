package org.flowmend.io.in.internal.gpx;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.RecordLimitReader;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.flowmend.io.in.internal.source.Xml;
import org.jspecify.annotations.Nullable;

/** The track points of a GPX file. Each segment of a track is a trip of its own, and its times are UTC. No DTD or entity is read. */
public final class GpxTable extends FileTable {
    private static final List<String> COLUMNS = List.of("track", "time (UTC)", "lon", "lat");

    public GpxTable(Source source) {
        super(source, "track point");
    }

    @Override
    public Rows read() throws IOException {
        return new Points(new TextDecoder(source.open(), null));
    }

    private final class Points extends ValueRows {
        private final RecordLimitReader text;
        private final XMLStreamReader xml;
        private final @Nullable String[] values = new String[COLUMNS.size()];
        private int tracks;
        private int segments;

        Points(TextDecoder decoder) {
            super(COLUMNS);
            text = new RecordLimitReader(decoder, name());
            try {
                xml = Xml.reader(text);
            } catch (XMLStreamException e) {
                release(text);
                throw Xml.unsound(name(), "GPX", e);
            }
        }

        @Override
        protected boolean advance() {
            text.nextRecord();
            try {
                // The depth below a track point, to tell its time from one in its extensions.
                for (int depth = -1; xml.hasNext(); ) {
                    int event = xml.next();
                    if (event == XMLStreamConstants.START_ELEMENT) {
                        depth = start(xml.getLocalName(), depth);
                    } else if (event == XMLStreamConstants.END_ELEMENT && depth >= 0 && depth-- == 0) {
                        return true;
                    } else if (depth < 0) {
                        text.nextRecord();
                    }
                }
                return false;
            } catch (XMLStreamException e) {
                throw Xml.unsound(name(), "GPX", e);
            }
        }

        private int start(String element, int depth) throws XMLStreamException {
            if (depth == 0 && element.equals("time")) {
                values[1] = xml.getElementText();
                return depth;
            } else if (depth < 0 && element.equals("trkpt")) {
                values[0] = name() + " track " + tracks + (segments > 1 ? " segment " + segments : "");
                values[1] = null;
                values[2] = xml.getAttributeValue(null, "lon");
                values[3] = xml.getAttributeValue(null, "lat");
                return 0;
            }
            tracks += element.equals("trk") ? 1 : 0;
            segments = element.equals("trk") ? 0 : segments + (element.equals("trkseg") ? 1 : 0);
            return depth < 0 ? depth : depth + 1;
        }

        @Override
        protected @Nullable Object value(int column) {
            return values[column];
        }

        @Override
        public void close() {
            release(text);
        }
    }
}
