/**
 * Publishes a result as WMS layers with time. A stored result goes in, and changes to a {@link
 * org.flowmend.io.publish.Catalogue} come out: the command line makes them over REST, and the extension inside GeoServer.
 * Start with {@link org.flowmend.io.publish.Publisher}.
 *
 * <p>GeoServer closes a store when it is changed, which fails the requests that are using it. So a publication has two
 * stores that take turns. The idle one is pointed at the new data and tried out with hidden layers. Then each real layer
 * is moved over to it in one step and otherwise stays what it was, so that access rules and groups that name it keep
 * working. Every change records how it is undone, and a failure undoes them all.
 */
package org.flowmend.io.publish;
