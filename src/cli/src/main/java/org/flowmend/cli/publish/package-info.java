/**
 * Publishes a result as WMS layers through GeoServer's REST interface.
 *
 * <p>The GeoPackage is uploaded under a new name, and tried out as hidden layers that must each draw a map. Only then
 * is the real store pointed at it, in one request, and its layers updated in place, so that access rules and groups
 * that name them keep working. Every change records how it is undone, and a failure undoes them all.
 */
package org.flowmend.cli.publish;
