package org.flowmend.io.in.internal.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The encoding that a shapefile states: in its .cpg file, or else in the language byte of its .dbf. */
final class CodePages {
    /** A code page, then the language bytes that stand for it, in hex. Writers put 03 and 57, for Windows-1252, whatever the text is. */
    private static final List<String> LANGUAGES = List.of(
            "437 01 09 0b 0d 0f 11 15 18 19 1b",
            "850 02 0a 0e 10 12 14 16 1a 1d 25 37",
            "852 1f 22 23 40 64 87",
            "857 6b 88",
            "860 24",
            "861 67",
            "863 1c 6c",
            "865 08 17 66",
            "866 26 65",
            "737 6a 86",
            "874 50 7c",
            "932 13 7b",
            "936 4d 7a",
            "949 4e 79",
            "950 4f 78",
            "1250 c8",
            "1251 c9",
            "1252 58 59",
            "1253 cb",
            "1254 ca",
            "1255 7d",
            "1256 7e",
            "1257 cc");

    private static final Pattern ISO = Pattern.compile("(?i)(?:iso)?[ _-]?8859[ _-]?(\\d\\d?)|2859(\\d)");
    private static final Pattern NUMBER = Pattern.compile("(?i)(?:ansi|oem|cp|windows)?[ _-]?(\\d{3,5})");

    private CodePages() {}

    /** That of a text such as UTF-8, 1251, ANSI 1252 or 88592. */
    static Optional<Charset> named(String text) {
        Matcher iso = ISO.matcher(text);
        Matcher number = NUMBER.matcher(text);
        if (iso.matches()) {
            return known("ISO-8859-" + iso.group(iso.group(1) == null ? 2 : 1));
        } else if (number.matches()) {
            String page = number.group(1);
            return page.equals("65001")
                    ? Optional.of(UTF_8)
                    : known("windows-" + page).or(() -> known("cp" + page));
        }
        return known(text.replace(' ', '-'));
    }

    static Optional<Charset> ofLanguage(byte language) {
        String hex = String.format(Locale.ROOT, " %02x ", language);
        return LANGUAGES.stream()
                .filter(row -> (row + " ").contains(hex))
                .findFirst()
                .flatMap(row -> named(row.substring(0, row.indexOf(' '))));
    }

    private static Optional<Charset> known(String name) {
        return name.matches("\\w[\\w-]*") && Charset.isSupported(name)
                ? Optional.of(Charset.forName(name))
                : Optional.empty();
    }
}
