package org.flowmend.core.completion;

/** The ways to fill a gap. */
public enum Method {
    /** Seasonal, local and low-rank effects, blended on held-out cells. */
    AUTO,
    /** Ben Said and Erradi's method, penalising differences between similar zones and slots a period apart. */
    URBAN_CP,
    /** Their objective as printed. */
    URBAN_CP_PRINTED,
    /** CP completion with a ridge penalty alone. */
    CP,
    /** The mean of each pair by time of day and weekend. */
    AVERAGE;

    /** Whether it can fit counts of which only a bound is known. */
    public boolean fitsBounds() {
        return this == AUTO || this == AVERAGE;
    }
}
