/**
 * Results as map layers. A {@link org.flowmend.geo.features.Layer} is a list of fields and a stream of rows; the
 * GeoPackage and the WPS outputs are both written from it, so each layer's fields are defined once. Start with
 * {@link org.flowmend.geo.features.Layers}, which makes them from a result.
 *
 * <p>Geometry is WGS 84, longitude first. A row with a time has {@code time}, its first instant, and {@code time_last},
 * its last millisecond. WMS takes both ends of an interval as inclusive, so with an exclusive end 08:00 would show two
 * slots.
 */
package org.flowmend.geo.features;
