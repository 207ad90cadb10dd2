package org.flowmend.geo.columns;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column can hold, with the names it goes by, the surest first. */
public enum Role {
    TIME(
            Words.FROM + Words.WHEN + Words.CLOCK,
            "(time|datetime|timestamp)" + Words.FROM,
            "(gps|fix|event|record|position|slot|local|utc|base|unix|epoch)?(time|datetime|timestamp)" + Words.CLOCK,
            Words.FROM + "(date|day)?" + Words.CLOCK,
            "ts|t|epoch|slot|period|interval|(recorded|created)(at)?(time)?|时间|定位时间|zeit|zeitstempel|fecha|hora|heure",
            "hour|hr|hourofday|hod",
            "date|day|datum|日期|" + Words.DATE),
    DATE(Words.FROM + "(date|day)" + Words.CLOCK, "(service|trip|gps)?date|day|datum|fecha|日期|" + Words.DATE),
    ORIGIN(Words.ids(Words.FROM)),
    DESTINATION(Words.ids(Words.TO)),
    ORIGIN_LON(Words.FROM + Words.PLACE + Words.LON, Words.LON + "(de|di)?" + Words.FROM, Words.LON + "1"),
    ORIGIN_LAT(Words.FROM + Words.PLACE + Words.LAT, Words.LAT + "(de|di)?" + Words.FROM, Words.LAT + "1"),
    DESTINATION_LON(Words.TO + Words.PLACE + Words.LON, Words.LON + "(de|di)?" + Words.TO, Words.LON + "2"),
    DESTINATION_LAT(Words.TO + Words.PLACE + Words.LAT, Words.LAT + "(de|di)?" + Words.TO, Words.LAT + "2"),
    COUNT(
            "counts?",
            "observed",
            "(trip|ride|flow|journey)s?(count|total)|(n|num|numberof|total|countof)(trips|rides|journeys)",
            "flows?|trips|rides|journeys|volume|cnt|anzahl|fahrten|viajes|viagens|trajets|流量|数量",
            "n|value|total|weight|demand|.*ridership|throughput|countstar"),
    LON(
            "lon|lng|long|" + Words.LONGITUDE,
            Words.OF + Words.LON + "(dd|deg|wgs84|coord(inate)?)?",
            "(geo(gr)?)?(länge|laenge)"),
    LAT("lat|" + Words.LATITUDE, Words.OF + Words.LAT + "(dd|deg|wgs84|coord(inate)?)?", "(geo(gr)?)?breite"),
    GEOMETRY(
            "polyline",
            "wkt|wktgeom|(the)?geom(etry)?(wkt)?|(geo)?shape|polygon|geojson",
            "(geo)?point|location|position|coordinates"),
    VERTEX_TIMES("coordtimes|times|timestamps"),
    OBJECT(
            Words.MOVER + "(id|no|nr|num|number|ref|identifier)",
            "uid|oid|vid|mmsi|imei|icao24|vin|(licen[cs]e)?plate|车辆id|车牌号?|车辆编号",
            Words.MOVER + "(name)?",
            Words.CODE + "?" + Words.CARD + Words.CODE + "?",
            Words.CODE
                    + "?(fahrzeug|wagen|vehiculo|vehicule|veicolo|veiculo|voertuig|kjøretøy|fordon|pojazd|dispositivo|matricula|placa|targa|kennzeichen)"
                    + Words.CODE + "?",
            "id"),
    TRIP("(trip|track|trace|traj|trajectory|journey|ride|order)(id|no|nr|number|fid)?|tid"),
    ZONE(
            "(zone|cell|station|taz|area|region|location|stop)(id|code)?",
            Words.CODE + "?" + Words.NAME + "?(de)?" + Words.STOP + Words.CODE + "?" + Words.NAME + "?"),
    START("start|from|begin", "(gap)?(start|from|begin)(s|ed)?(at|time|date|datetime)?" + Words.CLOCK),
    END("end|to|until|stop", "(gap)?(end|to|until|stop)(s|ed)?(at|time|date|datetime)?" + Words.CLOCK),
    ZONE_ID(Words.KEYS),
    STATION_ID(Words.KEYS),
    CATEGORY("(poi|main|primary)?(category|categories|cat)(name)?|fclass|kategorie|categorie|categoria|类别|大类|分类"),
    /** A column that holds the category only when no better one does. */
    KIND("(poi|place|venue)?(type|kind|class)|类型|typ|tipo"),
    KEPT("kept|(share|fraction)kept|kept(share|fraction)"),
    SHIFT("shift|clockshift|shifthours"),
    DEPARTURES("departures?|entries|boardings|productions|outflow"),
    ARRIVALS("arrivals?|exits|alightings|attractions|inflow"),
    /** What people call a zone, a station or a POI. */
    NAME(
            "(zone|station|stop|poi|place|area|display)?" + Words.NAME,
            "zone|station|neighbou?rhood|district|label|title|bezeichnung",
            "(?!file|layer|user).+name\\d{0,4}|" + Words.NAME + "(\\d{1,4}|en|lsad\\d{0,2})|[a-z]+\\d\\dnm"),
    ORIGIN_NAME(Words.FROM + Words.PLACE + Words.NAME),
    DESTINATION_NAME(Words.TO + Words.PLACE + Words.NAME),
    /** How long a trip took. */
    DURATION(
            "(trip|ride|rental|journey|total|fahrt?)?(duration|dauer|duree|duracion|duracao|durata|duur|varighet|kesto|traveltime|时长)(in)?(s|ms|secs?|seconds?|sek(unden)?|m|mins?|minutes?|minuten|minutos)?",
            "trip(seconds|minutes)"),
    /** Whether a row of a card log is an entry or an exit. Its values tell, and not its name. */
    TAP,
    /** Whether a fix is sound, as its receiver says. */
    VALID(
            "(is)?(gps|fix|position|pos|location)?(valid(ity|o|a|e)?|gültig|gueltig|geldig|gyldig|giltig|有效|有効|유효)(fix|flag)?|(gps|fix)(status|quality|ok)|hasfix|定位状态"),
    /** The error of a fix, in metres. */
    ACCURACY(
            "(gps|position|location|horizontal|horiz|h)?(accuracy|acc|error(?=m)|genauigkeit|precisi(on|one)|precisao|nauwkeurigheid|nøyaktighet|精度)(m|meters|metres)?");

    private static final Pattern ASIDE = Pattern.compile("(?<=\\S)\\s*[(\\[][^)\\]]*[)\\]]\\s*$");
    private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list
    private final List<Pattern> names;

    Role(String... names) {
        this.names = Arrays.stream(names)
                .map(name -> Pattern.compile(
                        Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "")))
                .toList();
    }

    /** A name in lower case, without spacing, accents or a unit in brackets. */
    static String plain(String name) {
        String letters = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        return NO_LETTER.matcher(ASIDE.matcher(letters).replaceFirst("")).replaceAll("");
    }

    /** Whether this is the name of any role: the sign of a header row. */
    public static boolean isKnown(String name) {
        String plain = name.length() > 80 ? "" : plain(name);
        return Arrays.stream(values()).anyMatch(role -> role.rank(plain) >= 0);
    }

    /** How sure the plain name is to mean this role, 0 being the surest; -1 when it does not. */
    int rank(String plain) {
        for (int i = 0; plain.length() <= 80 && i < names.size(); i++) {
            if (names.get(i).matcher(plain).matches()) {
                return i;
            }
        }
        return -1;
    }

    /** The parts that names are made of. */
    private static final class Words {
        static final String FROM =
                "(o|(trip|[tl]pep|rental|slot|period|interval)?(start(ed|ing)?|origin|orig|from|pickup"
                        + "|pu|source|src|begin|depart(ure|ed)?|dep|checkout|origen|origem|origine|起点|出发|上车|开始"
                        + "|abfahrt|abholung|inicio|debut|vertrek|von|quelle|herkunft|herkomst|van|fra|från|desde|salida|partenza|entry|boarding|откуда|起點|[进進]站|出発|乗車|출발|승차))";
        static final String TO = "(d|(trip|[tl]pep|rental)?(end(ed|ing)?|destination|dest|to|dropoff|do|target|dst|stop"
                + "|arrival|arr|return|checkin|destino|ziel|终点|到达|下车|结束"
                + "|ankunft|ruckgabe|ende|fin|fim|aankomst|nach|bestemming|naar|till?|hasta|llegada|destinazione|arrivée|arrivo|exit|alighting|куда|終點|迄點|出站|到着|降車|도착|하차))";
        static final String PLACE = "(station|zone|location|loc|stop|centroid|point|taz|area|cell|region|dock|kiosk"
                + "|terminal|community|census|tract|node|grid|h3|complex|district|geom|geometry|wkt|站点|区域"
                + "|geoid|cbg|[lm]soa|position|coordinates|coords|place|zona|estacion|estacao|stazione|gare|haltestelle|站|駅|地|역|지){0,2}";
        static final String STOP =
                "(station|stop|haltestellen?|bahnhof|estacion|parada|estacao|paragem|stazione|fermata|gare|arret|halte|stasjon|holdeplass|hallplats|asema|pysakki|stacja|przystanek|istasyon|durak|stasiun|станция|остановка|车站|站点|車站|站名?|駅名?|역명?|정류장)";
        static final String CODE = "(id|code|cod|codigo|codice|number|nummer|no|nr|num|编号)";
        static final String NAME = "(name|nom|nome|nombre|naam|navn|namn|nimi|nazwa|название|名称|名稱|이름)";
        static final String DATE = "dato|dátum|дата|tarih|tanggal|päivä|pvm|日付|年月日|날짜|일자";
        static final String MOVER = "(object|obj|vehicle|veh|taxi|cab|car|bus|truck|bike|bicycle|scooter|device|user"
                + "|person|agent|driver|vessel|ship|unit|tracker|individual(local)?|animal|entity)";
        static final String CARD =
                "((smart|ic|chip)?card|ticket|passenger|karten?|tarjeta|cartao|carte|tessera|kaart|kort|karta|kart|карта|卡号?|卡號|カード(番号)?|카드(번호)?)";
        static final String WHEN = "(date)?(time|timestamp|at|ts|dt|时间|zeit|zeitpunkt|hora|heure|tijd|tid)";
        static final String CLOCK = "(utc|gmt|local|ms|s|sec|millis|unix|epoch)?";
        static final String LONGITUDE =
                "longitud(e|ine)?|(geogr(afische|aphische)?)?(längen|laengen)grad|lengtegraad|lengdegrad|længdegrad|pituusaste|długość(geograficzna)?|boylam|bujur|долгота|довгота|经度|經度|経度|경도";
        static final String LATITUDE =
                "latitud(e|ine)?|(geogr(afische|aphische)?)?breitengrad|breedtegraad|breddegrad|leveysaste|szerokość(geograficzna)?|enlem|lintang|широта|纬度|緯度|위도";
        static final String LON = "(lon|lng|long|x|easting|east|" + LONGITUDE + ")";
        static final String LAT = "(lat|y|northing|north|" + LATITUDE + ")";
        static final String OF = "(gps|stop|station|location|position|pos|point|poi|zone|centroid|cent(er|re)|coord"
                + "|geo|vehicle|decimal|wgs84|wgs|gcj02|gcj|bd09|bd|utm)?";
        static final String[] KEYS = {
            "id",
            "(zone|location|station|stop|cell|taz|area|region|tract|geo)(id|code|no|nr|number)\\d{0,2}|taz",
            "(?!objectid|fid|ogcfid|gid).+(id|code)|code|number",
            "zone|station|cell|h3",
            "(zone|station|stop|area)?name",
            "objectid|gid|ogcfid|fid"
        };

        static String[] ids(String side) {
            return new String[] {
                side + PLACE + CODE,
                "(?!(node|nod|nodo|idd|ido|nrd)$)(" + CODE + PLACE + "(de)?" + side + PLACE + "|" + PLACE + CODE + side
                        + "|" + PLACE + side + CODE + ")",
                "(?!(start|end|from|to|begin|stop|source|target)$)" + side + PLACE,
                "(?!" + side + "$)" + PLACE + side,
                side,
                side + PLACE + "name",
                ".+(?=start|end|origin|dest|pickup|dropoff)" + side + "(station|zone)(id|code)"
            };
        }
    }
}
