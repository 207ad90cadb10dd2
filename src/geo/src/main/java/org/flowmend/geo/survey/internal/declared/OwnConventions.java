package org.flowmend.geo.survey.internal.declared;

import java.time.ZoneId;
import java.util.function.Function;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.columns.Recognition;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;

/** Reads a table from elsewhere, of which the flags that describe the movements say nothing. */
final class OwnConventions {
    private OwnConventions() {}

    /** Times without an offset are in {@code zone}. The user's order of day and month serves only where the table's own dates leave it open. */
    static <T> T read(Settings settings, ZoneId zone, Function<Recognition, T> reading) {
        Settings own = settings.without(InputOptions.COLUMNS).with(InputOptions.TIMEZONE, zone.getId());
        try (Workers alone = new Workers(1, Progress.NONE)) {
            try {
                return reading.apply(new Recognition(own.without(InputOptions.DATE_ORDER), alone));
            } catch (InputException e) {
                if (!settings.given(InputOptions.DATE_ORDER)) {
                    throw e;
                }
                return reading.apply(new Recognition(own, alone));
            }
        }
    }
}
