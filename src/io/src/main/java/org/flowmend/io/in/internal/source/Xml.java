package org.flowmend.io.in.internal.source;

import java.io.Reader;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.flowmend.core.run.InputException;

/** Reads XML within the limit on nesting. No DTD or entity is read. */
public final class Xml {
    private Xml() {}

    public static XMLStreamReader reader(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", FileTable.MAX_DEPTH);
        return factory.createXMLStreamReader(text);
    }

    /** The error for the user when a file is not what its {@code format} asks for. */
    public static InputException unsound(String name, String format, XMLStreamException e) {
        String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNumber();
        return new InputException(
                name + line + " is not sound " + format + ": "
                        + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""),
                e);
    }
}
