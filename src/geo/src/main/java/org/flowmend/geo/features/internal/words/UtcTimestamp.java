package org.flowmend.geo.features.internal.words;

import java.sql.Timestamp;
import java.time.Instant;

/** A time that prints in UTC. GeoServer writes CSV with toString, which would give its own clock time and no offset. */
public final class UtcTimestamp extends Timestamp {
    private static final long serialVersionUID = 1;

    public UtcTimestamp(Instant time) {
        super(time.toEpochMilli());
    }

    @Override
    public String toString() {
        return toInstant().toString();
    }
}
