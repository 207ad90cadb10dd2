/**
 * JSON in its dialects. A source goes in, and each object or feature comes out as a row with its geometry. Start at
 * {@code JsonTable}.
 */
package org.flowmend.io.in.internal.json;
