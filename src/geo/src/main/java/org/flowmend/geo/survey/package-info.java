/**
 * From the user's tables to zones, a time axis and counts.
 *
 * <p>The movements are read once, side by side, into a log of times and <em>places</em> at a few bytes each. A place is
 * a zone, or a grid cell or an id that may yet become one. What the whole log shows settles the zones and the axis,
 * strays aside; then each track of the log is counted by itself. So neither the order of rows and files nor the number
 * of threads changes a count, and every record read is either used or dropped for a reason.
 *
 * <p>{@link org.flowmend.geo.survey.Inputs} go in and a {@link org.flowmend.geo.survey.Survey} comes out. Start at
 * {@code Surveyor}, which calls the packages below {@code internal} in turn: reshape, layout, scan, placing, time, declared,
 * counting and poi. An engine does the reading and the counting, on this machine or on a cluster.
 */
package org.flowmend.geo.survey;
