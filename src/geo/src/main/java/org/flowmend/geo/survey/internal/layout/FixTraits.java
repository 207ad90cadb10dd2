package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Numbers;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;
import org.flowmend.geo.columns.TimeReader;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.table.Cell;
import org.flowmend.geo.table.Rows;

/**
 * What a table says of its fixes beside their time and place. A column that is not there is {@link Header#ABSENT}.
 *
 * @param tap the column that tells a card's entries from its exits
 * @param entries its values that mean an entry; words in any other are looked up
 * @param byMinute whether the times are cut to the minute, so that different fixes may share one
 */
public record FixTraits(int tap, Set<String> entries, Set<String> exits, int valid, int accuracy, boolean byMinute) {
    public static final FixTraits NONE = new FixTraits(ABSENT, Set.of(), Set.of(), ABSENT, ABSENT, false);

    /** In metres: the side of the default cell. */
    private static final double WORST = 1000;
    /** V is NMEA's word for a void fix. */
    private static final Pattern NO = Pattern.compile(
            "(?iu)0(\\.0)?|f|false|n|no|v|void|invalid[eoa]?|no[ _]?fix|falsch|nein|ungültig|falso|faux|non|não|nee|nei|nej|нет|否|无效|無効|未定位");

    static FixTraits ofFixes(Header header, TimeColumn time, boolean positions) {
        Sample sample = header.sample();
        boolean kept = header.recognition().keeps(InputOptions.Fault.INVALID);
        // A flag that is never set says nothing.
        int valid = kept
                ? ABSENT
                : header.find(
                        Role.VALID, c -> !sample.longer().values(c).stream().allMatch(FixTraits::denies));
        if (valid == ABSENT && !kept && !header.isDenied(Role.VALID)) {
            valid = IntStream.range(0, sample.columns().size())
                    .filter(c ->
                            !header.isUsed(c) && Set.copyOf(sample.values(c)).size() <= 4 && marksInvalid(header, c))
                    .findFirst()
                    .orElse(ABSENT);
        }
        return new FixTraits(
                ABSENT,
                Set.of(),
                Set.of(),
                header.use(Role.VALID, valid),
                kept
                        ? ABSENT
                        : header.use(
                                Role.ACCURACY,
                                header.find(
                                        Role.ACCURACY,
                                        c -> sample.mostly(c, value -> Numbers.parse(Cell.of(value)) < WORST))),
                positions
                        && Arrays.stream(time.clocks(sample))
                                .allMatch(clock -> clock == TimeReader.NONE || clock % 60_000 == 0));
    }

    /** Under any name, a word that says no more than that a fix is invalid, or NMEA's A and V as a status. No other value may deny. */
    private static boolean marksInvalid(Header header, int column) {
        Set<String> values = Set.copyOf(header.sample().values(column));
        return values.equals(Set.of("A", "V"))
                ? header.plainNames().get(column).matches(".*(stat|estado|etat|flag|fix).*")
                : values.size() > 1
                        && values.stream().anyMatch(FixTraits::denies)
                        && values.stream()
                                .filter(FixTraits::denies)
                                .allMatch(value -> value.matches("(?iu)inval.*|void|no.?fix|ungültig|[无無]效"));
    }

    public static boolean denies(String flag) {
        return NO.matcher(flag).matches();
    }

    public boolean isInaccurate(Rows rows) {
        return accuracy != ABSENT && Numbers.parse(rows.cell(accuracy)) >= WORST;
    }

    /** 1 for an entry, 0 for an exit, and -1 for any other event. */
    public int direction(String value) {
        return entries.contains(value) ? 1 : exits.contains(value) ? 0 : Taps.direction(value);
    }
}
