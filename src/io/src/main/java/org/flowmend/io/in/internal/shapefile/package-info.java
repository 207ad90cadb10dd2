/**
 * Shapefiles. A .shp and the files beside it go in, and rows with a geometry come out. Start at {@code ShapefileTable}.
 */
package org.flowmend.io.in.internal.shapefile;
