package org.flowmend.io.in.internal.excel;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;
import org.flowmend.geo.table.Rows;
import org.flowmend.geo.table.Table;
import org.flowmend.geo.table.ValueRows;
import org.flowmend.io.in.internal.source.FileLayer;
import org.flowmend.io.in.internal.source.Heading;
import org.flowmend.io.in.internal.source.Source;

/** A sheet of an Excel workbook. */
public final class SheetTable extends FileLayer {
    private static final int TOP_ROWS = 30;

    private final WorkbookOutline outline;
    private final int index;
    private final boolean amongOthers;

    private SheetTable(Source source, WorkbookOutline outline, Sheet sheet, boolean amongOthers) {
        super(source, "row", sheet.getName());
        this.outline = outline;
        this.index = sheet.getIndex();
        this.amongOthers = amongOthers;
    }

    /** The sheets that the user names, else all that are visible. Several are sorted out as the files of a folder are. */
    public static List<Table> sheets(Source packed, Settings settings) throws IOException {
        Source source = packed.unpacked();
        if (!source.sniff().matches("xlsx|zip")) {
            throw new InputException(source.name()
                    + " is no Excel workbook, or has a password. Save it as .xlsx without one, or as CSV.");
        }
        try {
            WorkbookOutline outline = new WorkbookOutline(source);
            try (ReadableWorkbook workbook = new ReadableWorkbook(source.path().toFile())) {
                List<Sheet> all = workbook.getSheets().toList();
                List<String> names = all.stream().map(Sheet::getName).toList();
                List<String> named = named(names, settings);
                List<Sheet> sheets = all.stream()
                        .filter(sheet -> named.isEmpty()
                                ? sheet.getVisibility() == SheetVisibility.VISIBLE
                                : named.contains(sheet.getName()))
                        .toList();
                if (sheets.isEmpty() || (named.isEmpty() && sheets.size() > 1 && settings.given(InputOptions.LAYER))) {
                    throw choice(source, "sheets", names, settings);
                }
                return sheets.stream()
                        .<Table>map(sheet -> new SheetTable(source, outline, sheet, sheets.size() > 1))
                        .toList();
            }
        } catch (RuntimeException e) {
            throw Source.failure(source.name(), e);
        }
    }

    @Override
    public boolean incidental() {
        return amongOthers || source.incidental();
    }

    @Override
    public Rows read() throws IOException {
        ReadableWorkbook workbook = null;
        try {
            workbook = new ReadableWorkbook(source.path().toFile(), new ReadingOptions(outline.hasStyles(), true));
            Sheet sheet = workbook.getSheet(index).orElseThrow();
            return rows(
                    new SheetLines(
                            sheet.openStream().iterator(),
                            new CellTexts(workbook.isDate1904(), outline.withoutPhonetics()),
                            outline.merges(sheet)),
                    workbook);
        } catch (IOException | RuntimeException e) {
            if (workbook != null) {
                release(workbook);
            }
            throw Source.failure(name(), e);
        }
    }

    private Rows rows(SheetLines lines, ReadableWorkbook workbook) {
        Deque<Heading.Line> early = Stream.generate(lines::next)
                .limit(TOP_ROWS)
                .takeWhile(Objects::nonNull)
                .collect(Collectors.toCollection(ArrayDeque::new));
        int width = early.stream().mapToInt(Heading.Line::filled).max().orElse(1);
        // A table need not start in the first column.
        int margin = (int) IntStream.range(0, width)
                .takeWhile(column -> early.stream()
                                .allMatch(line -> line.filled() < 3
                                        || line.cells().get(column).isEmpty())
                        && early.stream().anyMatch(line -> line.filled() >= 3))
                .count();
        Heading heading =
                Heading.read(() -> early.isEmpty() ? null : indented(early.remove(), margin, width), width - margin);
        Iterator<Heading.Line> first = heading.rows().iterator();
        return new ValueRows(heading.columns()) {
            private Heading.Line line = new Heading.Line(0, List.of(), 0);

            @Override
            protected boolean advance() {
                try {
                    boolean read = first.hasNext();
                    Heading.Line next = read ? first.next() : early.isEmpty() ? lines.next() : early.remove();
                    line = next == null ? line : read ? next : indented(next, margin, width);
                    return next != null;
                } catch (RuntimeException e) {
                    throw Source.failure(where(line.number() + 1), e);
                }
            }

            @Override
            protected Object value(int column) {
                return line.cells().get(column);
            }

            @Override
            public long line() {
                return line.number();
            }

            @Override
            public void close() {
                release(workbook);
            }
        };
    }

    /** The cells from the margin to the table's width. Those beyond are remarks, since a sheet's cells never shift. */
    private static Heading.Line indented(Heading.Line line, int margin, int width) {
        List<String> cells = IntStream.range(margin, width)
                .mapToObj(column -> column < line.cells().size() ? line.cells().get(column) : "")
                .toList();
        return new Heading.Line(line.number(), cells, Math.max(0, Math.min(line.filled(), width) - margin));
    }
}
