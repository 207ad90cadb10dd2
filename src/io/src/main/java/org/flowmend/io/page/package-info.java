/**
 * The map page: one HTML file that holds its libraries, its source and a result.
 *
 * <p>The result travels in three gzipped blocks, which the page's {@code data/load.js} reads. {@code facts} is JSON. The
 * other two are runs of {@link org.flowmend.geo.table.Packed} numbers:
 *
 * <pre>
 * totals   for departures then arrivals, each zone, each step:  0 count  |  1 flow observed filled low high own shared
 * pairs    for each pair:  origin destination rows
 *          for each row:   steps-since-last  0 count  |  steps-since-last  status flow observed filled low high own shared cause
 * </pre>
 *
 * <p>The totals are those of the whole result. The pairs are the busiest that fit, each with all of its rows.
 */
package org.flowmend.io.page;
