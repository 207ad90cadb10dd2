/**
 * From the coordinates that people have to WGS 84, and from there to metres.
 *
 * <p>The EPSG database takes over a second to open, so WGS 84, the Chinese datums and the grid's projection do without.
 *
 * <p>A code or WKT goes in, and a way to transform points comes out. Start at {@code CoordinateSystem}.
 */
package org.flowmend.geo.crs;
