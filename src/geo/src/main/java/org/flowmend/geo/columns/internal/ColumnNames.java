package org.flowmend.geo.columns.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the names of spare columns suggest, in many languages. Each pattern matches a whole name in lower case, without
 * spacing or accents. A name is a hint: the values decide.
 */
public final class ColumnNames {
    private static final String OF_START = "(start|departure|dep|pickup|trip|service|local)?";

    public static final Pattern YEAR =
            names(OF_START + "(year|yr|yyyy|jahr|annee|an|ano|anio|anno|jaar|ar|aar|rok|vuosi|yıl|год|年份?|년|연도)");
    public static final Pattern MONTH = names(
            OF_START + "(month|mon|mo|monat|mois|mes|mese|maand|maned|manad|miesiac|mesic|kuukausi|ay|месяц|月份?|월)");
    public static final Pattern DAY =
            names(OF_START + "(day|dd|dayofmonth|dom|tag|jour|dia|giorno|dag|dzien|den|paiva|gun|день|日|일)");
    public static final Pattern HOUR = names(OF_START
            + "(hour|hr|hh?|hod|hourofday|stunde|std|uhr|heure|hora|ora|uur|timme|tunti|godzina|godz|hodina|saat|jam"
            + "|час|ωρα|[时時]段?|小[时時]|時間帯|時台|시|시간대?)");
    public static final Pattern MINUTE = names(OF_START
            + "(minute|min|mi|minuto|minuut|minutt|minut|minuta|minuutti|dakika|menit|минута|分[钟鐘]?|분)(ofhour)?");
    public static final Pattern SECOND =
            names(OF_START + "(second|sec|ss|sekunde|seconde|segundo|secondo|sekund|секунда|秒|초)");

    /** A year and a month in one number. */
    public static final Pattern YEAR_MONTH =
            names("yearmonth|yyyymm|ym|period[eo]?|time|date|jahrmonat|anomes|年月|년월|" + MONTH.pattern());

    /** Numbers of travellers: the count of a table, or the size of one party. */
    public static final Pattern PEOPLE = names(
            "(n|num|no|noof|numberof|total|sum|anzahl|anz|(nb|nombre|numero|num)(de|di)?|aantal|antall?|liczba|pocet|qtd)?(trips|rides|journeys|viajes|viagens|fahrten|wege|trajets|voyages|validations|validaciones|einsteiger|reisen"
                    + "|matkustajat|pasazerow|cestujici|yolcu|penumpang|passengers|pax|people|persons|riders|travell?ers|commuters|users"
                    + "|vehicles|movements|boardings|taps|fahrgaste|reisende|personen|pendler|voyageurs|passagers|personnes|deplacements"
                    + "|pasajeros|personas|usuarios|passageiros|passeggeri|spostamenti|viaggi|reizigers|passagiers|ritten|reiser|resor"
                    + "|passasjerer|resenarer|matkat|pasazerowie|пассажиры|поездки|人次|人[数數]|客流量?|利用者数|인원|승객수)|aantal|antall?|nombre|cantidad|quantidade");

    /** What a heading such as trips_07 may say before its time. */
    public static final Pattern UNIT = names("counts?|cnt|flows?|vol(ume)?|anzahl|" + PEOPLE.pattern());

    /** Numbers that measure or classify a trip, and so are neither its count nor its hour. */
    public static final Pattern ATTRIBUTE = names(
            "|.*(id|code|time|lat|latitude|lon|lng|longitude|km|miles|met(er|re)s|minutes|mins|seconds|secs|hours|type|class|group|year)"
                    + "|.*(duration|distan|dauer|duree|duracion|length|speed|fare|price|cost|amount|temp|rain|wind|categor|purpose|gender).*"
                    + "|week|(week)?day.*|dow|wochentag|age|alter|edad|sex|mode|modo|line|linie|route|direction|index|row|fid|rating|zip|unnamed.*|"
                    + YEAR.pattern() + "|" + MONTH.pattern() + "|" + DAY.pattern());

    /** The number that a publisher gives to one record. */
    public static final Pattern RECORD_ID = names(
            "(?!.*(station|stop|zone|user|bike|card|route|line|vehicle|customer|member))"
                    + ".*(id|no|nr|nummer|number|numero|ref|reference|key|uuid|guid|编号|編號|番号|번호|номер)|(id|numero|num|codigo).+");

    private ColumnNames() {}

    private static Pattern names(String names) {
        return Pattern.compile(Normalizer.normalize(names, Normalizer.Form.NFKD).replaceAll("\\p{M}", ""));
    }

    /** The first of some plain names that matches, or -1. */
    public static int find(Pattern pattern, List<String> names) {
        return IntStream.range(0, names.size())
                .filter(column -> pattern.matcher(names.get(column)).matches())
                .findFirst()
                .orElse(-1);
    }
}
