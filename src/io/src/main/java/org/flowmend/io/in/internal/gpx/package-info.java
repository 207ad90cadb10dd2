/**
 * GPX. A file of tracks goes in, and each track point comes out as a row. Start at {@code GpxTable}.
 */
package org.flowmend.io.in.internal.gpx;
