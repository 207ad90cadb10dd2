package org.flowmend.io.in.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.mozilla.universalchardet.UniversalDetector;

/** Guesses the encoding of text that is not ASCII. */
public final class Encodings {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private static final Charset CHINESE = Charset.forName("GB18030");
    /** With fewer bytes beyond ASCII, the statistics of languages say nothing. */
    private static final int ENOUGH = 60;

    private Encodings() {}

    public static Charset guess(ByteBuffer sample) {
        byte[] bytes = new byte[sample.remaining()];
        sample.get(bytes);
        String utf8 = new String(bytes, UTF_8);
        if (utf8.chars().filter(c -> c > 127 && c != 0xFFFD).count() >= 2 * faults(utf8) + (faults(utf8) > 0 ? 1 : 0)) {
            return UTF_8;
        }
        int high = 0;
        int alone = 0;
        for (int i = 0; i < bytes.length; i++) {
            high += bytes[i] < 0 ? 1 : 0;
            // Accents stand among ASCII letters, singly or by twos; other scripts come in runs of their own.
            alone += bytes[i] < 0 && (isLetter(bytes, i - 1) || isLetter(bytes, i + 1) || isAlone(bytes, i)) ? 1 : 0;
        }
        if (3 * alone > 2 * high) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        boolean chinese = faults(new String(bytes, CHINESE)) == 0;
        if (name != null && Charset.isSupported(name) && (high >= ENOUGH || !chinese)) {
            return Charset.forName(name);
        }
        return chinese ? CHINESE : WESTERN;
    }

    private static boolean isLetter(byte[] bytes, int at) {
        return at >= 0 && at < bytes.length && bytes[at] > 0 && Character.isLetter(bytes[at]);
    }

    private static boolean isAlone(byte[] bytes, int at) {
        return (at == 0 || bytes[at - 1] >= 0) && (at + 1 == bytes.length || bytes[at + 1] >= 0);
    }

    /** The last character is left out: the sample may end inside it. */
    private static long faults(String decoded) {
        return decoded.chars()
                .limit(Math.max(0, decoded.length() - 1))
                .filter(c -> c == 0xFFFD)
                .count();
    }
}
