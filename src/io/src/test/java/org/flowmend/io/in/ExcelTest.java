package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.flowmend.core.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks as openpyxl writes them, and damaged ones. */
class ExcelTest {
    private static final String TRIPS = "started_at,from,to\n2021-03-25T07:04:11Z,A,B";

    @TempDir
    Path folder;

    private Trial book(String script) throws Exception {
        Python.run(
                "openpyxl",
                folder,
                "from datetime import *\nb = openpyxl.Workbook()\ns = b.active\ndef put(s, *rows):\n for r in rows: s.append(r)\n"
                        + script + "\nb.save('book.xlsx')");
        return new Trial(folder).file("movements", folder.resolve("book.xlsx")).with("--timezone UTC");
    }

    private Trial raw(Workbooks.Part rows, Workbooks.Part texts) throws Exception {
        return new Trial(folder).file("movements", "book.xlsx", Workbooks.of(rows, texts));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "put(s, ['time','from','to','count'], [datetime(2021,3,25,7),'A','B',3], [datetime(2021,3,25,8),'A','B',4])",
                "b.epoch = openpyxl.utils.datetime.CALENDAR_MAC_1904\nput(s, ['time','from','to','count'], [datetime(2021,3,25,7),'A','B',3], [datetime(2021,3,25,8),'A','B',4])",
                "put(s, ['Fahrten im März'], ['Stand', date(2021,4,1)], [], ['Datum','Uhrzeit','von','nach','Anzahl'], [date(2021,3,25),time(7),'A','B',3], [date(2021,3,25),time(8),'A','B',4], [], ['Quelle: Amt'])",
                "put(s, ['Title'], [None,'date','hour','from','to','count'], [None,datetime(2021,3,25),7,'A','B',3], [None,datetime(2021,3,25),8,'A','B',4])",
                "put(s, ['date','from','to',time(7),time(8)], [date(2021,3,25),'A','B',3,4])",
                "put(s, ['date','from','to','hour','count'], [date(2021,3,25),'A','B',7,3], [None,None,'B',8,4])\ns.merge_cells('A2:A3')\ns.merge_cells('B2:B3')",
                "put(s, ['About'], ['Counts of trips'])\nfor h in 7, 8: put(b.create_sheet(f'part {h}'), ['time','from','to','count'], [datetime(2021,3,25,h),'A','B',h-4])\nput(b.create_sheet('Total'), ['time','from','to','count'], [datetime(2021,3,25,7),'A','B',7])",
                "s.title = '2021-03-25'\nput(s, ['hour','from','to','count'], [7,'A','B',3], [8,'A','B',4])\nt = b.copy_worksheet(s)\nt.sheet_state = 'hidden'\nt['D2'] = 9"
            })
    void threeAtSevenAndFourAtEight(String script) throws Exception {
        assertThat(book(script).flows()).containsExactly("A>B 2021-03-25T07:00 3", "A>B 2021-03-25T08:00 4");
    }

    @Test
    void sheetsThatNoDateTellsApartAreAskedAbout() throws Exception {
        Trial book =
                book("s.title = 'trips'\nput(s, [None,1,2], [1,0,3], [2,0,0])\nput(b.create_sheet('km'), [None,1,2], [1,0,9], [2,9,0])")
                        .with("--from 2021-03-25");

        assertThat(book.refusal()).contains("km and trips", "--layer");
        assertThat(book.with("--layer trips").flows()).contains("1>2 2021-03-25T00:00 3");
    }

    @Test
    void theStationsMayBeASheetOfTheSameWorkbook() throws Exception {
        Trial book = book(
                "put(s, ['started_at','from','to'], [datetime(2021,3,25,7,4,11),12,7])\ns['B2'].number_format = '0000'\nput(b.create_sheet('Orte'), ['id','lon','lat'], ['0012',10.05,50.05], [7,10.15,50.05], [12,10.25,50.05])");

        assertThat(book.strips().file("stations", folder.resolve("book.xlsx")).flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }

    @Test
    void aFormulaWithoutItsValueIsMissing() throws Exception {
        assertThat(book("put(s, ['time','from','to','count'], [datetime(2021,3,25,7),'A','B','=1+2'])")
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 missing");
    }

    @Test
    void aWorkbookNeedsNoStyles() throws Exception {
        assertThat(raw(Workbooks.text(Workbooks.rows(TRIPS)), Workbooks.text(""))
                        .flows())
                .containsExactly("A>B 2021-03-25T07:00 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "<row><c t='s'><v>2000000000</v></c></row>|a text that the workbook lacks",
                "<row><c r='ZZZZZZ1'/></row>|beyond the last column",
                "<row><c>|not sound XML"
            })
    void damageIsRefused(String rows, String message) throws Exception {
        assertThat(raw(Workbooks.text(rows), Workbooks.text("")).refusal()).contains("book.xlsx", message);
    }

    @Test
    void theLimitsHold() throws Exception {
        Workbooks.Part none = Workbooks.text("");
        Workbooks.Part gigabyte = out -> {
            byte[] blanks = " ".repeat(1 << 20).getBytes(UTF_8);
            for (int i = 0; i < 1024; i++) {
                out.write(blanks);
            }
        };

        assertThat(raw(gigabyte, none).refusal()).contains("unpacks to more than the limit");
        assertThat(raw(none, Workbooks.text("<si><t>" + "x".repeat(9_000_000) + "</t></si>"))
                        .refusal())
                .contains("longer than the limit");
        assertThat(raw(Workbooks.text("<row>".repeat(200)), none).refusal()).contains("not sound XML");
    }
}
