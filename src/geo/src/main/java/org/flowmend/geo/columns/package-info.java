/**
 * The recognition of columns, numbers, times and positions, for both front ends.
 *
 * <p>A column is found by its name, whatever the letter case and spacing, and confirmed by the values of the first
 * rows; without a header, by those values alone. What could be read two ways is settled by the rest of the data or by
 * an option, or else refused.
 *
 * <p>A {@code Sample} of a table goes in, and the column of each {@code Role} comes out. Start at {@code Header}.
 */
package org.flowmend.geo.columns;
