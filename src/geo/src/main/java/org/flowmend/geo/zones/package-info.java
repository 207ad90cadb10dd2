/**
 * Zones: the user's polygons or points, or the cells of a grid, and the ways to find one by position or by id.
 *
 * <p>A grid lies on the lattice of a UTM zone, not on the corner of the data, so a cell keeps its outline and its id
 * from one run to the next. Zones are in the order of their ids, whatever the order of their file.
 *
 * <p>Tables of shapes go in and {@code Zones} come out. Start at {@code ZoneReader} or {@code Grid}.
 */
package org.flowmend.geo.zones;
