package org.flowmend.io.in;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.flowmend.geo.survey.Survey;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TextFormsTest {
    private static final String HEADER = "origin,destination,time,count\n";
    private static final String ROWS = "Zürich,Genève,2021-03-01T08:00Z,2.5\nGenève,Zürich,2021-03-01T09:00Z,4\n";
    private static final String CLEAN = HEADER + ROWS;
    private static final String BOM = "\uFEFF";

    @TempDir
    Path folder;

    private static Named<byte[]> form(String name, String text) {
        return named(name, text.getBytes(UTF_8));
    }

    static Stream<Named<byte[]>> forms() {
        return Stream.of(
                form("clean", CLEAN),
                form("byte-order mark", BOM + CLEAN),
                named("UTF-16LE", (BOM + CLEAN).getBytes(UTF_16LE)),
                named("UTF-16BE", (BOM + CLEAN).getBytes(UTF_16BE)),
                named("UTF-16 without a mark", CLEAN.getBytes(UTF_16LE)),
                named("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                form("CRLF", CLEAN.replace("\n", "\r\n")),
                form("CR", CLEAN.replace("\n", "\r")),
                form("no last line end", CLEAN.strip()),
                form("tabs", CLEAN.replace(',', '\t')),
                form("bars", CLEAN.replace(',', '|')),
                form("semicolons and decimal commas", CLEAN.replace(',', ';').replace("2.5", "2,5")),
                form("Excel's separator line", "sep=;\n" + CLEAN.replace(',', ';')),
                form("quotes", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
                form("padded quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\" ")),
                form("title", "Trips by hour, March 2021\n\n" + CLEAN),
                form("title from a spreadsheet", "Trips by hour,,,\nExported,2021-04-01,,\n,,,\n" + CLEAN),
                form("empty rows", "\n" + CLEAN.replace("\n", "\n\n,,,\n")),
                form("trailing separators", CLEAN.replace("\n", ",\n")),
                form("case and spacing", " ORIGIN , Destination Zone,Start_Time,TRIP COUNT\n" + ROWS),
                form("row numbers", CLEAN.replaceAll("(?m)^(?=[ZG])", "7,").replace("origin", ",origin")),
                form("no header", ROWS));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheCleanResult(byte[] bytes) {
        Survey survey = new Trial(folder).file("movements", "in.csv", bytes).survey();

        assertThat(Trial.flows(survey))
                .containsExactly("Genève>Zürich 2021-03-01T09:00 4", "Zürich>Genève 2021-03-01T08:00 2.5");
        assertThat(survey.records().read()).isEqualTo(2);
    }

    @Test
    void chineseTextIsRecognisedAndTheGuessIsTold() {
        byte[] bytes = "起点,终点,时间,流量\n海淀区,朝阳区,2021-03-01T08:00Z,3\n".getBytes(Charset.forName("GB18030"));
        Survey survey = new Trial(folder).file("movements", "in.csv", bytes).survey();

        assertThat(Trial.flows(survey)).containsExactly("海淀区>朝阳区 2021-03-01T08:00 3");
        assertThat(survey.recognised()).anyMatch(line -> line.contains("GB18030") && line.contains("--encoding"));
    }

    @Test
    void theEncodingMayShowOnlyLateOrBeNamed() {
        String late = HEADER + "A,B,2021-03-01T08:00Z,1\n".repeat(2000) + "Łódź,B,2021-03-01T08:00Z,1\n";

        assertThat(Trial.ids(new Trial(folder).movements(late).survey())).contains("Łódź");
        assertThat(Trial.ids(new Trial(folder)
                        .file("movements", "in.csv", late.getBytes(Charset.forName("windows-1250")))
                        .with("--encoding windows-1250")
                        .survey()))
                .contains("Łódź");
    }

    @Test
    void coordinatesMayHaveDecimalCommas() {
        Trial trial = new Trial(folder)
                .strips()
                .movements("1;2021-03-01T08:00Z;10,05;50,05\n1;2021-03-01T08:01Z;10,15;50,05\n");

        assertThat(trial.flows()).containsExactly("A>B 2021-03-01T08:00 1");
    }

    @Test
    void aRowWithTooManyCellsIsNotMisread() {
        Survey survey = new Trial(folder)
                .movements("time,origin,destination\n" + "2021-03-01T08:00Z,A,B\n".repeat(2)
                        + "2021-03-01T08:00Z,Paris, Texas,B\n")
                .survey();

        assertThat(survey.records().dropped()).containsExactly(entry("more cells than the header", 1L));
    }

    @Test
    void aQuoteLeftOpenDoesNotSwallowRows() {
        String row = "A,B,2021-03-01T08:00Z,1\n";

        assertThat(new Trial(folder)
                        .movements(HEADER + row + "\"" + row.repeat(3))
                        .refusal())
                .contains("line 3", "quote");
    }

    /** Such a file is cut into parts, and each part changes parser at its first quote. */
    @Test
    void aLargeFileKeepsItsRowsAndLineNumbers() {
        String plain = "A,B,2021-03-01T08:00:00Z,nothing to remark on this trip\r\n";
        String quoted = "B,A,2021-03-01T08:00:00Z,\"two\r\nlines\"\r\n";
        Survey survey = new Trial(folder)
                .movements("origin,destination,time,remark\r\n" + (plain.repeat(9_999) + quoted).repeat(32)
                        + "A,B,never,\r\n")
                .survey();

        assertThat(Trial.flows(survey))
                .containsExactly("A>B 2021-03-01T08:00 " + 32 * 9_999, "B>A 2021-03-01T08:00 32");
        assertThat(survey.records().examples().get("no readable time")).contains("line " + (32 * 10_001 + 2) + ":");
    }
}
