/**
 * Counts with their exposure, as every model reads them. The exposure of a cell is the share of its trips that could
 * have been counted: its count has the mean {@code exposure x level}. Start at {@link CountSeries}.
 */
package org.flowmend.core.internal.series;
