/**
 * OpenStreetMap's PBF files. A file of any size and a box go in; the POIs and the shapes of a base map in that box come out.
 * Start with {@link org.flowmend.io.in.internal.osm.OsmExtract}.
 */
package org.flowmend.io.in.internal.osm;
