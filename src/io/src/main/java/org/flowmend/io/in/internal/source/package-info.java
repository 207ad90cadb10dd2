/**
 * What all readers share. A path goes in; bytes or decoded text come out, unpacked and within the limits on size. Start
 * at {@code Source} and {@code FileTable}.
 */
package org.flowmend.io.in.internal.source;
