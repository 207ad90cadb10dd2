/**
 * The account of the records. Every step reports what it read, used and dropped to a {@code RunningTally}, which gives
 * the totals and an example of each reason. Start at {@code Drop}, the list of reasons.
 */
package org.flowmend.geo.survey.internal.tally;
