/** The {@code publish} command, and GeoServer's catalogue as its REST interface shows it. The steps are in {@code io.publish}. */
package org.flowmend.cli.publish;
