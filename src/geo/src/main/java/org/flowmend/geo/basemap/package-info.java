/** The quiet map under the flows, as a result holds it: {@link org.flowmend.geo.basemap.BaseMap}. */
package org.flowmend.geo.basemap;
