/**
 * From the coordinates that people have to WGS 84, and from there to metres.
 *
 * <p>The EPSG database takes over a second to open, so WGS 84, the Chinese datums and the grid's projection do without.
 */
package org.flowmend.geo.crs;
