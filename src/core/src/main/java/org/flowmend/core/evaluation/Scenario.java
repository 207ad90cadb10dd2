package org.flowmend.core.evaluation;

/** The shapes in which measured cells can be hidden. */
public enum Scenario {
    /** Single cells. */
    RANDOM,
    /** Whole days of a pair. */
    PAIRDAY,
    /** Whole days of all flows from and to a zone. */
    ZONEDAY,
    /** A quarter of a day of the whole network. */
    BLACKOUT
}
