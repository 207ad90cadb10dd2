package org.flowmend.io.in.internal.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;
import org.flowmend.core.run.InputException;
import org.flowmend.io.in.internal.source.RecordLimitReader;
import org.flowmend.io.in.internal.source.Source;
import org.flowmend.io.in.internal.source.TextDecoder;
import org.flowmend.io.in.internal.source.Xml;

/**
 * One pass over all XML in a workbook, before the library sees it. It keeps the limits, which the library does not, and
 * finds the merged cells, which are listed only after a sheet's rows.
 */
final class WorkbookOutline {
    private static final long MAX_BYTES = 1_000_000_000;
    private static final int MAX_MERGES = 1_000_000;

    /** What the heap needs for a shared text or a style, beside its characters. */
    private static final int OVERHEAD = 64;

    private final String name;
    private final Map<String, String> partsById = new HashMap<>();
    private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();
    private final Map<String, String> withoutPhonetics = new HashMap<>();
    private long held;
    private long texts;
    private long lastText = -1;
    private int merged;

    WorkbookOutline(Source source) throws IOException {
        name = source.name();
        List<Source> parts = source.entries(part -> true);
        try {
            if (parts.stream().mapToDouble(Source::length).sum() > MAX_BYTES) {
                throw new InputException(
                        name + " unpacks to more than the limit of 1 GB for a workbook. Save its sheets as CSV.");
            }
            for (Source part : parts) {
                if (part.extension().equals("xml") || part.extension().equals("rels")) {
                    scan(part);
                }
            }
        } finally {
            parts.stream().findFirst().ifPresent(Source::closeArchive);
        }
        if (lastText >= texts) {
            throw new IOException("a cell refers to a text that the workbook lacks");
        }
    }

    private void scan(Source part) throws IOException {
        String file = fileName(part.name());
        try (RecordLimitReader text = new RecordLimitReader(new TextDecoder(part.open(), UTF_8), name)) {
            XMLStreamReader xml = Xml.reader(text);
            boolean sheet = false;
            boolean sharedText = false;
            boolean kept = file.matches("(sharedstrings|styles|workbook)\\d*\\.xml.*");
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.CHARACTERS && kept) {
                    hold(2L * xml.getTextLength());
                } else if (event == XMLStreamConstants.START_ELEMENT) {
                    String element = xml.getLocalName();
                    sheet = element.equals("sheetData") || (sheet && !element.equals("mergeCells"));
                    if (!sheet || element.equals("row")) {
                        text.nextRecord();
                    }
                    switch (element) {
                        case "c" -> sharedText = sheet && checkCell(xml);
                        case "v" -> lastText = sharedText ? Math.max(lastText, index(xml.getElementText())) : lastText;
                        case "is" -> inline(xml);
                        case "si" -> {
                            texts++;
                            hold(OVERHEAD);
                        }
                        case "xf", "numFmt", "sheet" -> hold(4 * OVERHEAD);
                        case "mergeCell" -> merge(file, attribute(xml, "ref"));
                        case "Relationship" -> {
                            if (kept) {
                                hold(4 * OVERHEAD);
                                partsById.put(attribute(xml, "Id"), fileName(attribute(xml, "Target")));
                            }
                        }
                        default -> {}
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw Xml.unsound(part.name(), "XML", e);
        }
    }

    /** Reads an inline text, whose phonetic runs the library takes for part of it. */
    private void inline(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder all = new StringBuilder();
        StringBuilder written = new StringBuilder();
        boolean phonetic = false;
        boolean text = false;
        for (int event = xml.next(); !(xml.isEndElement() && xml.getLocalName().equals("is")); event = xml.next()) {
            if (xml.hasName()) {
                phonetic = xml.getLocalName().equals("rPh") ? xml.isStartElement() : phonetic;
                text = xml.isStartElement() && xml.getLocalName().equals("t");
            } else if (event != XMLStreamConstants.COMMENT && xml.hasText()) {
                all.append(xml.getText());
                written.append(text && !phonetic ? xml.getText() : "");
            }
        }
        String read = all.toString().strip();
        if (!read.equals(written.toString().strip())
                && withoutPhonetics.putIfAbsent(read, written.toString()) == null) {
            hold(OVERHEAD + 4L * read.length());
        }
    }

    /** The inline texts that have phonetic runs, from what the library reads to what the cell shows. */
    Map<String, String> withoutPhonetics() {
        return withoutPhonetics;
    }

    private static String attribute(XMLStreamReader xml, String attribute) {
        return Objects.toString(xml.getAttributeValue(null, attribute), "");
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    }

    private static long index(String text) {
        return text.isEmpty() ? -1 : Long.parseLong(text);
    }

    /** Returns whether the cell holds the number of a shared text. */
    private boolean checkCell(XMLStreamReader xml) throws IOException {
        String address = attribute(xml, "r");
        String type = attribute(xml, "t");
        if (address.length() > 3 && address.chars().limit(4).noneMatch(Character::isDigit)) {
            throw new IOException("it has a cell beyond the last column of a sheet");
        } else if (type.equals("d")) {
            throw new InputException(
                    name + " has dates in the Strict Open XML form. Save it as an ordinary Excel workbook, or as CSV.");
        }
        return type.equals("s");
    }

    private void hold(long bytes) {
        held += bytes;
        if (held > Runtime.getRuntime().maxMemory() / 6) {
            throw new InputException(
                    name + " has more text than the limit of a sixth of the heap. Save its sheets as CSV.");
        }
    }

    private void merge(String file, String range) throws IOException {
        if (++merged > MAX_MERGES) {
            throw new IOException("it has more merged cells than the limit of a million");
        }
        CellRangeAddress cells = CellRangeAddress.valueOf(range);
        if (cells.getLastRow() > cells.getFirstRow()) {
            merges.computeIfAbsent(file, any -> new ArrayList<>()).add(cells);
        }
    }

    /** The merged cells of a sheet that span several rows. */
    List<CellRangeAddress> merges(Sheet sheet) {
        return merges.getOrDefault(partsById.getOrDefault(sheet.getId(), ""), List.of());
    }

    /** Whether the workbook has number formats, without which no cell is a date. */
    boolean hasStyles() {
        return partsById.values().stream().anyMatch(part -> part.startsWith("styles"));
    }
}
