/**
 * What a result keeps so that records can be added to it: the file {@code counts.flowmend}. A running survey and the
 * job's options go in, and come out again. Start with {@link org.flowmend.io.update.Counts}.
 *
 * <p>It is a zip, in which the tail, the edition and the breakdown came with format 3 and may be absent:
 *
 * <ul>
 *   <li>{@code job.properties}: the format's version, the options, the zones' ids, the trips at each named station, the
 *       axis, the tally of records, and a checksum of each table of movements that was read;
 *   <li>{@code cells/NAME}: the counts, those inside declared gaps, the half-known trips, and the blank and withheld rows;
 *   <li>{@code minutes}: the number of records in each minute, which shows silences shorter than a slot;
 *   <li>{@code tail}: the time and the zones of the last day's trips, and how each object's trace ended;
 *   <li>{@code edition}: the rows, totals, gaps and closures as they were written;
 *   <li>{@code breakdown}: the counts of each segment, and the trips by day and class of duration;
 *   <li>{@code KIND/NUMBER}: a copy of each table of zones, stations, POIs, gaps, closures and control totals, and of
 *       the base map; of an OpenStreetMap extract, the part around the zones. These are
 *       read again at each update, so a closure that lies in the future takes effect when its time comes.
 * </ul>
 */
package org.flowmend.io.update;
