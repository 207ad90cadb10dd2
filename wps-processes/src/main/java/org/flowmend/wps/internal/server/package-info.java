/**
 * What the processes need of GeoServer itself: its layers, its catalogue and its type for files. The extension is not
 * compiled against GeoServer, so that one zip serves all its versions, and these classes reach it by reflection. Start
 * with {@code Host}. Everything is done with the rights of the user who sent the request.
 */
package org.flowmend.wps.internal.server;
