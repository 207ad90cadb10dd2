/**
 * The result as a GeoPackage (version 1.3), and what publishing needs to know of one.
 *
 * <p>Beside the layers and QGIS's {@code layer_styles} it has two tables of its own. {@code flowmend_info} holds the
 * format version and the maps' defaults. {@code flowmend_slots} holds each slot's range of feature ids in the layers
 * that are sorted by time, so that a map of one slot need not read the others. Those layers have no spatial index: it
 * would take longer to build than the rest of the file, and a flow's box covers much of the map anyway.
 */
package org.flowmend.io.gpkg;
