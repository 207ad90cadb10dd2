package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the parts of a workbook by hand, so that a test can hold what no library would write. */
final class Workbooks {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    /** Writes a part. */
    interface Part {
        void write(OutputStream out) throws IOException;
    }

    private Workbooks() {}

    static Part text(String text) {
        return out -> out.write(text.getBytes(UTF_8));
    }

    /** A workbook with one sheet, whose rows are the XML in {@code rows}, and with {@code texts} as its shared ones. */
    static byte[] of(Part rows, Part texts) throws IOException {
        Map<String, List<Part>> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                List.of(text("<Types><Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE
                        + "sharedStrings+xml'/></Types>")));
        parts.put(
                "xl/workbook.xml",
                List.of(text("<workbook xmlns:r='" + RELATIONS
                        + "'><sheets><sheet name='S' sheetId='1' r:id='a'/></sheets></workbook>")));
        parts.put(
                "xl/_rels/workbook.xml.rels",
                List.of(text("<Relationships><Relationship Id='a' Target='sheet1.xml'/></Relationships>")));
        parts.put("xl/sharedStrings.xml", List.of(text("<sst>"), texts, text("</sst>")));
        parts.put("xl/sheet1.xml", List.of(text("<worksheet><sheetData>"), rows, text("</sheetData></worksheet>")));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, List<Part>> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                for (Part piece : part.getValue()) {
                    piece.write(zip);
                }
            }
        }
        return bytes.toByteArray();
    }

    /** The XML of some lines of CSV. */
    static String rows(String csv) {
        return csv.lines()
                .map(line -> line.replaceAll("([^,]+),?", "<c t='inlineStr'><is><t>$1</t></is></c>"))
                .collect(Collectors.joining("</row><row>", "<row>", "</row>"));
    }
}
