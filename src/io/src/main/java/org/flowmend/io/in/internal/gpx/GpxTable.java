package org.flowmend.io.in.internal.gpx;

import java.io.IOException;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileTable;
import org.flowmend.io.in.internal.source.RecordLimitReader;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.jspecify.annotations.Nullable;

/** The track points of a GPX file. Each segment of a track is a trip of its own, and its times are UTC. No DTD or entity is read. */
public final class GpxTable extends FileTable {
    private static final List<String> COLUMNS = List.of("track", "time (UTC)", "lon", "lat");

    public GpxTable(Source source) {
        super(source, "track point");
    }

    @Override
    public Rows read() throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
        return new Points(new TextDecoder(source.open(), null), factory);
    }

    private InputException unsound(XMLStreamException e) {
        String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNumber();
        return new InputException(
                name() + line + " is not sound GPX: "
                        + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
                e);
    }

    private final class Points extends ValueRows {
        private final RecordLimitReader text;
        private final XMLStreamReader xml;
        private final @Nullable String[] values = new String[COLUMNS.size()];
        private int tracks;
        private int segments;

        Points(TextDecoder decoder, XMLInputFactory factory) {
            super(COLUMNS);
            text = new RecordLimitReader(decoder, name());
            try {
                xml = factory.createXMLStreamReader(text);
            } catch (XMLStreamException e) {
                release(text);
                throw unsound(e);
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
                throw unsound(e);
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
