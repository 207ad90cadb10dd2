package org.flowmend.geo.survey.internal.layout;

import static org.flowmend.geo.columns.Header.ABSENT;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.columns.Header;
import org.flowmend.geo.columns.Role;
import org.flowmend.geo.columns.Sample;
import org.flowmend.geo.columns.TimeColumn;

/**
 * Recognises a card log, which has a row for each entry and each exit. The card is the column by which the two take turns,
 * whatever it is called: a gate sees entry after entry.
 */
record Taps(int card, FixTraits traits) {
    private static final String BEFORE = "(tap|touch|check|swipe|gate|tag|station|metro|validation)?";
    private static final Pattern IN = Pattern.compile(
            BEFORE
                    + "(in|on|i|entry|enter|entered|entrance|board(ing|ed)?|ein(stieg|gang|tritt|fahrt)?|entrada|ingreso|subida|embarque|entree|montee"
                    + "|entrata|ingresso|salita|(in)?stap|incheck|inn|inngang|ind|pastigning|wejscie|giris|masuk|вход)|.*([进進入]站|入場|入场|上车|上車|乗車|승차).*|[进進入]");
    private static final Pattern OUT = Pattern.compile(
            BEFORE
                    + "(out|off|o|exit(ed)?|leave|alight(ing|ed)?|aus(stieg|gang|tritt|fahrt)?|salida|bajada|saida|desembarque|sortie|descente"
                    + "|uscita|discesa|uit(stap|check)?|ut|utgang|ud|avstigning|wyjscie|cıkıs|keluar|выход)|.*(出站|出場|出场|下车|下車|降車|하차).*|出");
    /** Without words for them, two codes must take turns so often that it is no chance: a million to one. */
    private static final int SURE = 20;

    /** 1 for a word for an entry, 0 for one for an exit, else -1. */
    static int direction(String value) {
        String letters = Normalizer.normalize(
                        Normalizer.normalize(value, Normalizer.Form.NFKD).replaceAll("[^\\p{L}]", ""),
                        Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT);
        return IN.matcher(letters).matches() ? 1 : OUT.matcher(letters).matches() ? 0 : -1;
    }

    /** {@code place} is the column of the stations, or {@link Header#ABSENT} where the rows have positions. */
    static Optional<Taps> find(Header header, TimeColumn time, int place) {
        if (header.isUnnamed() || header.isDenied(Role.TAP)) {
            return Optional.empty();
        }
        List<Integer> spare = IntStream.range(0, header.plainNames().size())
                .filter(c -> !header.isUsed(c) && c != place)
                .boxed()
                .toList();
        for (int column : header.named(Role.TAP) != ABSENT ? List.of(header.named(Role.TAP)) : spare) {
            // Fixes have flags too, such as an ignition that is on or off.
            boolean likely = header.named(Role.TAP) == column
                    || (Set.copyOf(header.sample().values(column)).size() <= 6
                            && (place != ABSENT
                                    || header.plainNames().stream()
                                            .anyMatch(name -> name.matches(".*(card|tap|karte|tarjeta|carte|卡).*"))));
            Optional<Taps> taps = likely ? of(header, time, column, spare, place) : Optional.empty();
            if (taps.isPresent()) {
                return taps;
            }
        }
        return Optional.empty();
    }

    private static Optional<Taps> of(Header header, TimeColumn time, int column, List<Integer> spare, int place) {
        Sample sample = header.sample().longer();
        List<String> kinds = sample.values(column).stream().distinct().sorted().toList();
        boolean worded = kinds.stream().anyMatch(kind -> direction(kind) == 1)
                && kinds.stream().anyMatch(kind -> direction(kind) == 0);
        boolean named = header.named(Role.TAP) == column;
        if (!worded && kinds.size() != 2) {
            if (named) {
                throw new InputException(
                        sample.table().name() + ": " + sample.columns().get(column)
                                + " should tell entries from exits, as two values or by words such as in and out.");
            }
            return Optional.empty();
        }
        Map<String, Integer> sides = kinds.stream()
                .collect(Collectors.toMap(kind -> kind, kind -> worded ? direction(kind) : kinds.indexOf(kind)));
        int[] side = sample.all(column).stream()
                .mapToInt(kind -> sides.getOrDefault(kind, -1))
                .toArray();
        long[] clocks = time.clocks(sample);
        int[] order = IntStream.range(0, side.length)
                .filter(row -> side[row] >= 0)
                .boxed()
                .sorted(Comparator.comparingLong(row -> clocks[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        Optional<Turns> best = (header.named(Role.OBJECT) != ABSENT
                        ? Stream.of(header.named(Role.OBJECT))
                        : spare.stream().filter(c -> c != column))
                .map(c -> Turns.of(c, sample.all(c), side, order))
                .filter(turns -> turns.taken >= 2 * turns.missed && turns.taken > 0)
                .max(Comparator.<Turns>comparingInt(turns -> turns.taken - turns.missed)
                        .thenComparing(turns -> header.rank(Role.OBJECT, turns.card) >= 0));
        if (best.isEmpty()) {
            if (named || (worded && place != ABSENT && header.find(Role.OBJECT) == ABSENT)) {
                throw new InputException(sample.table().name()
                        + " looks like a card log, but no column has an entry and then an exit. Name the card with "
                        + header.recognition().naming(Role.OBJECT) + ", or give tap=none.");
            }
            return Optional.empty();
        }
        Turns turns = best.get();
        if (worded) {
            return Optional.of(new Taps(turns.card, new FixTraits(column, Set.of(), Set.of(), ABSENT, ABSENT, false)));
        }
        // Nearly every card is first seen on its way in.
        int entry = turns.openings[1] > turns.openings[0] ? 1 : 0;
        boolean clear = turns.openings[entry] >= 3 * turns.openings[1 - entry] && turns.taken >= 9 * turns.missed;
        boolean card = header.rank(Role.OBJECT, turns.card) >= 0
                || header.plainNames()
                        .get(turns.card)
                        .matches(".*(card|kart|tarjeta|carta|carte|tessera|kort|卡|カード|카드).*");
        return named || (clear && (turns.taken >= SURE || (card && turns.taken > 2)))
                ? Optional.of(new Taps(
                        turns.card,
                        new FixTraits(
                                column, Set.of(kinds.get(entry)), Set.of(kinds.get(1 - entry)), ABSENT, ABSENT, false)))
                : Optional.empty();
    }

    /** How often an id's next tap is of the other side, how often of the same, and by side how many ids start with it. */
    private static final class Turns {
        final int card;
        final int[] openings = new int[2];
        int taken;
        int missed;

        Turns(int card) {
            this.card = card;
        }

        static Turns of(int card, List<String> ids, int[] side, int[] order) {
            Turns turns = new Turns(card);
            Map<String, Integer> last = new HashMap<>();
            for (int row : order) {
                Integer before = last.put(ids.get(row), side[row]);
                turns.openings[side[row]] += before == null ? 1 : 0;
                turns.taken += before != null && before != side[row] ? 1 : 0;
                turns.missed += before != null && before == side[row] ? 1 : 0;
            }
            // In a few rows, all of them together may take turns by chance.
            turns.taken = last.size() > 1 || order.length <= 2 || turns.missed == 0 ? turns.taken : 0;
            return turns;
        }
    }
}
