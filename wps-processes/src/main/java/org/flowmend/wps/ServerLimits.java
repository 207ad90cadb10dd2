package org.flowmend.wps;

import java.util.Locale;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.Limits;
import org.flowmend.geo.options.Option;
import org.geotools.process.ProcessException;

/** The largest job this server takes. Each limit is a system property, or an environment variable of that name. */
record ServerLimits(Limits ofJob, int features) {
    private static final String ZONES = "FLOWMEND_MAX_ZONES";
    private static final String SLOTS = "FLOWMEND_MAX_SLOTS";
    private static final String FEATURES = "FLOWMEND_MAX_FEATURES";
    private static final String THREADS = "FLOWMEND_MAX_THREADS";

    static ServerLimits current() {
        Limits standard = Limits.standard();
        return new ServerLimits(
                new Limits(read(ZONES, 5_000), read(SLOTS, 50_000), read(THREADS, Math.min(4, standard.threads()))),
                read(FEATURES, 1_000_000));
    }

    private static int read(String name, int unset) {
        String text = System.getProperty(name, System.getenv(name));
        try {
            return text == null || text.isBlank() ? unset : Option.parseWhole(text.strip(), 1, Integer.MAX_VALUE);
        } catch (IllegalArgumentException e) {
            throw new ProcessException("The server setting " + name + " must be " + e.getMessage() + ".", e);
        }
    }

    /** Refuses an output of more features than the limit. */
    void checkFeatures(long count, String remedy) {
        if (count > features) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The output would have %,d features or more and this server allows %,d (%s). %s",
                    count,
                    features,
                    FEATURES,
                    remedy));
        }
    }

    /** Adds the names of the settings to a refusal by the pipeline, which does not know them. */
    String explain(String message) {
        return message.matches("(?s).*the limit (is|of) .*")
                ? message + " The administrator sets the limits with " + ZONES + " and " + SLOTS + "."
                : message;
    }
}
