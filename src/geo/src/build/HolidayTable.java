import de.focus_shift.jollyday.core.CalendarHierarchy;
import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayCalendar;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Year;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/**
 * Writes Jollyday's public holidays as a table when flowmend is built, so that GeoServer needs neither the library nor its
 * XML binding. A line has a country or region, a holiday's name, and its days since 1970. A region has only the lines that
 * differ from its country's.
 */
public final class HolidayTable {
    private static final int FIRST_YEAR = 2000;
    private static final int LAST_YEAR = 2045;

    private HolidayTable() {}

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        Path draft = Files.createDirectories(file.getParent()).resolve("holidays.tmp");
        try (Writer out = new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(draft)), StandardCharsets.UTF_8)) {
            out.write(FIRST_YEAR + "\t" + LAST_YEAR + "\n");
            for (HolidayCalendar country : HolidayCalendar.values()) {
                if (country.getId().length() == 2) {
                    HolidayManager manager = HolidayManager.getInstance(ManagerParameters.create(country));
                    String code = country.getId().toUpperCase(Locale.ROOT);
                    Map<String, String> national = days(manager);
                    write(out, code, national);
                    CalendarHierarchy regions = manager.getCalendarHierarchy();
                    for (String region : new TreeSet<>(regions.getChildren().keySet())) {
                        Map<String, String> own = days(manager, region);
                        own.entrySet().removeAll(national.entrySet());
                        write(out, code + "-" + region.toUpperCase(Locale.ROOT), own);
                    }
                }
            }
        }
        Files.move(draft, file, StandardCopyOption.REPLACE_EXISTING);
    }

    private static Map<String, String> days(HolidayManager manager, String... region) {
        Map<String, TreeSet<Long>> byName = new TreeMap<>();
        for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
            for (Holiday holiday : manager.getHolidays(Year.of(year), region)) {
                if (holiday.getType() != HolidayType.OBSERVANCE) {
                    byName.computeIfAbsent(holiday.getDescription(Locale.ENGLISH), name -> new TreeSet<>())
                            .add(holiday.getDate().toEpochDay());
                }
            }
        }
        Map<String, String> lines = new TreeMap<>();
        byName.forEach((name, days) -> lines.put(name, days.stream().map(String::valueOf).collect(Collectors.joining(" "))));
        return lines;
    }

    /** A line without a holiday says that the region exists. */
    private static void write(Writer out, String code, Map<String, String> days) throws IOException {
        out.write(code + "\n");
        for (Map.Entry<String, String> holiday : days.entrySet()) {
            out.write(code + "\t" + holiday.getKey() + "\t" + holiday.getValue() + "\n");
        }
    }
}
