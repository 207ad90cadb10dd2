/**
 * The shapes of the layers. Zones, gaps and positions go in, and JTS geometries come out. Start with {@code Symbols} for
 * the arrows and circles of a map, and with {@code GapOutlines} for where a gap is drawn.
 */
package org.flowmend.geo.features.internal.geometry;
