/**
 * Decides what the rows of a table of movements are. A sample of the table goes in, and a {@code Layout} comes out:
 * trips, counts, fixes or lines, with the column of each role. Start at {@code LayoutFinder}.
 */
package org.flowmend.geo.survey.internal.layout;
