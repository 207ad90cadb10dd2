/**
 * Makes the base map. Tables of shapes and the zones go in; a {@link org.flowmend.geo.basemap.BaseMap} that is cut to the
 * zones and simplified comes out. Start with {@link org.flowmend.geo.survey.internal.basemap.BaseMapReader}.
 */
package org.flowmend.geo.survey.internal.basemap;
