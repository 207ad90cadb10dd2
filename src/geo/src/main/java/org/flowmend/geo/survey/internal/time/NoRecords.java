package org.flowmend.geo.survey.internal.time;

/** The cause of a refusal of movements that could be read, but hold nothing to count. */
public final class NoRecords extends Exception {
    private static final long serialVersionUID = 1L;
}
