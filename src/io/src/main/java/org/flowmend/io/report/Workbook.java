package org.flowmend.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes tables as an Excel workbook. It takes no library, since the GeoServer extension has none of its own. */
final class Workbook {
    /** Beside the heading. The CSV of a longer table is whole. */
    static final int MOST_ROWS = 1_048_575;

    private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static final String RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
    private static final LocalDate ORIGIN = LocalDate.of(1899, 12, 30);
    /** The styles by number: plain, a heading, a day, a month, a number of trips and a share. */
    private static final String STYLES =
            "<numFmts count='3'><numFmt numFmtId='164' formatCode='yyyy\\-mm\\-dd'/><numFmt numFmtId='165' formatCode='yyyy\\-mm'/>"
                    + "<numFmt numFmtId='166' formatCode='0.0%'/></numFmts><fonts count='2'><font/><font><b/></font></fonts>"
                    + "<fills count='2'><fill><patternFill patternType='none'/></fill><fill><patternFill patternType='gray125'/></fill></fills>"
                    + "<borders count='1'><border/></borders><cellStyleXfs count='1'><xf/></cellStyleXfs><cellXfs count='6'><xf/><xf fontId='1' applyFont='1'/>"
                    + Stream.of(164, 165, 3, 166)
                            .map(format -> "<xf numFmtId='" + format + "' applyNumberFormat='1'/>")
                            .collect(Collectors.joining())
                    + "</cellXfs><cellStyles count='1'><cellStyle name='Normal' xfId='0' builtinId='0'/></cellStyles>";

    private final ZipOutputStream zip;

    private Workbook(ZipOutputStream zip) {
        this.zip = zip;
    }

    static void write(List<Sheet> sheets, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            Workbook book = new Workbook(zip);
            Function<IntFunction<String>, String> each = line ->
                    IntStream.rangeClosed(1, sheets.size()).mapToObj(line).collect(Collectors.joining());
            book.part(
                    "[Content_Types].xml",
                    "<Types xmlns='" + PACKAGE
                            + "content-types'><Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                            + "<Default Extension='xml' ContentType='application/xml'/>"
                            + override("workbook", "sheet.main") + override("styles", "styles")
                            + each.apply(n -> override("worksheets/sheet" + n, "worksheet")) + "</Types>");
            book.part(
                    "_rels/.rels",
                    "<Relationships xmlns='" + PACKAGE + "relationships'>"
                            + relation(0, "officeDocument", "xl/workbook") + "</Relationships>");
            book.part(
                    "xl/workbook.xml",
                    "<workbook xmlns='" + MAIN + "' xmlns:r='" + RELATION + "'><sheets>"
                            + each.apply(n -> "<sheet name='"
                                    + sheets.get(n - 1).name() + "' sheetId='" + n + "' r:id='rId" + n + "'/>")
                            + "</sheets></workbook>");
            book.part(
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships xmlns='" + PACKAGE + "relationships'>" + relation(0, "styles", "styles")
                            + each.apply(n -> relation(n, "worksheet", "worksheets/sheet" + n)) + "</Relationships>");
            book.part("xl/styles.xml", "<styleSheet xmlns='" + MAIN + "'>" + STYLES + "</styleSheet>");
            for (int n = 1; n <= sheets.size(); n++) {
                book.sheet(n, sheets.get(n - 1));
            }
        }
    }

    private static String override(String part, String type) {
        return "<Override PartName='/xl/" + part + ".xml' ContentType='" + TYPE + type + "+xml'/>";
    }

    private static String relation(int id, String type, String target) {
        return "<Relationship Id='rId" + id + "' Type='" + RELATION + "/" + type + "' Target='" + target + ".xml'/>";
    }

    private void part(String name, String xml) throws IOException {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(("<?xml version='1.0' encoding='UTF-8' standalone='yes'?>" + xml).getBytes(UTF_8));
    }

    private void sheet(int number, Sheet sheet) throws IOException {
        part(
                "xl/worksheets/sheet" + number + ".xml",
                "<worksheet xmlns='" + MAIN + "'><sheetViews><sheetView workbookViewId='0'>"
                        + "<pane ySplit='1' topLeftCell='A2' state='frozen'/></sheetView></sheetViews><cols><col min='1' max='"
                        + sheet.columns().size() + "' width='21' customWidth='1'/></cols><sheetData>");
        for (int row = 0; row <= Math.min(sheet.rows().size(), MOST_ROWS); row++) {
            StringBuilder line = new StringBuilder("<row r='" + (row + 1) + "'>");
            List<?> cells = row == 0 ? sheet.columns() : sheet.rows().get(row - 1);
            for (int column = 0; column < cells.size(); column++) {
                line.append(cell(
                        "<c r='" + (char) ('A' + column) + (row + 1) + "' ",
                        cells.get(column),
                        row == 0,
                        sheet.columns().get(column)));
            }
            zip.write(line.append("</row>").toString().getBytes(UTF_8));
        }
        zip.write("</sheetData></worksheet>".getBytes(UTF_8));
    }

    /** A text is never a formula, whatever it starts with. */
    private static String cell(String start, Object value, boolean heading, String column) {
        if (value instanceof Number number) {
            int style = column.startsWith("change") || column.startsWith("share")
                    ? 5
                    : Math.abs(number.doubleValue()) >= 100 ? 4 : 0;
            return Double.isFinite(number.doubleValue()) ? start + "s='" + style + "'><v>" + number + "</v></c>" : "";
        } else if (value instanceof LocalDate day) {
            return start + "s='2'><v>" + ChronoUnit.DAYS.between(ORIGIN, day) + "</v></c>";
        } else if (value instanceof YearMonth month) {
            return start + "s='3'><v>" + ChronoUnit.DAYS.between(ORIGIN, month.atDay(1)) + "</v></c>";
        }
        return start + "s='" + (heading ? 1 : 0) + "' t='inlineStr'><is><t xml:space='preserve'>"
                + Markup.text(value.toString().replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_")) + "</t></is></c>";
    }
}
