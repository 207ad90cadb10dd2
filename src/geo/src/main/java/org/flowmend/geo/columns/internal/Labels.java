package org.flowmend.geo.columns.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Words that stand where the id of a place is expected, and name none. */
public final class Labels {
    private static final String SUM =
            "(grand|sub)? ?(total|totals|totaal|totalt|totale|totali|totales|totaux|totais)|sums?|summe|summa|suma|soma|somme|som"
                    + "|(ins)?gesamt(summe|ergebnis)?|zusammen|zwischensumme|ensemble|i ?alt|yhteensa|razem|ogołem|celkem|spolu|osszesen"
                    + "|ukupno|toplam|jumlah|tong|всего|итого|усього|разом|общо|συνολο|المجموع";
    private static final String ALL =
            "all|alle|alla|alles|tous|toutes|tout|todos|todas|tutti|tutte|kaikki|wszystkie|все|overall";
    private static final Pattern TOTAL = Pattern.compile("(" + SUM + ")( .*)?|.* (total|gesamt)|(" + ALL
            + ")( (the )?(zones|stations|stops|origins|destinations|areas|regions|modes|days|hours|\\p{L}+en|l[aeo]s \\p{L}+))?"
            + "|[合总總総小共]?[计計]|[总總総][数數和]|全部|全体|全體|所有|" + Normalizer.normalize("합계|총계|소계|전체|계", Normalizer.Form.NFKD));
    private static final Pattern SUM_ALONE = Pattern.compile(SUM + "|[合总總総][计計]");
    private static final Pattern UNKNOWN =
            Pattern.compile("(unknown|not (known|recorded|stated|available)|unspecified|undefined"
                    + "|unbekannt|inconnue?|desconocid[oa]|desconhecid[oa]|sconosciut[oa]|onbekend|ukjent|ukendt|okand|tuntematon|nieznan[ay]"
                    + "|неизвестно|不明|不詳|未知)( (zone|station|stop|origin|destination))?");
    private static final Pattern OUTSIDE = Pattern.compile(
            "(outside|out of|ausserhalb|außerhalb|fuera de|hors)( .*)?|external|externo?|exterior|abroad"
                    + "|ausland|extranjero|etranger|elsewhere|域外|区域外|境外");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final int LONGEST = 40;

    private Labels() {}

    /** Whether the text is a word such as Total or All stations. */
    public static boolean isTotal(String text) {
        return says(TOTAL, text);
    }

    /** Whether the text is a word for a sum, and nothing else. */
    public static boolean isSum(String text) {
        return says(SUM_ALONE, text);
    }

    /** Whether the text says that the place is not known. */
    public static boolean isUnknown(String text) {
        return says(UNKNOWN, text);
    }

    /** Whether the text says that the place lies outside the area. */
    public static boolean isOutside(String text) {
        return says(OUTSIDE, text);
    }

    private static boolean says(Pattern words, String text) {
        if (text.length() > LONGEST) {
            return false;
        }
        String letters =
                ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        return words.matcher(NO_LETTER
                        .matcher(letters.toLowerCase(Locale.ROOT))
                        .replaceAll(" ")
                        .strip())
                .matches();
    }
}
