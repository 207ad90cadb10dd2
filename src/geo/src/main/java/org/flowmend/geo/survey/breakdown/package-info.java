/**
 * What is counted beside the flows themselves: their segments and their durations. Start at {@link
 * org.flowmend.geo.survey.breakdown.Breakdown}. {@link org.flowmend.geo.survey.breakdown.SegmentShares} says how the trips of a
 * place and a time usually divide among the segments.
 */
package org.flowmend.geo.survey.breakdown;
