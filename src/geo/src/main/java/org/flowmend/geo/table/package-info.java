/**
 * Rows of text, whatever they came from. Every reader, of a file or of a feature collection, gives its values as
 * {@link org.flowmend.geo.table.Cell}s, so that one recognition of columns, numbers and times serves them all.
 *
 * <p>Start at {@code Table}, which opens {@code Rows}.
 */
package org.flowmend.geo.table;
