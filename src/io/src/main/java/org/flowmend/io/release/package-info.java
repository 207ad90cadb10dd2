/**
 * Open data in which no row stands for fewer than some number of counted trips. {@code Pools} puts each cell of a result into
 * at most one row, and all that {@link org.flowmend.io.release.OpenData} writes is made from those rows alone. So no total holds
 * a trip that the rows do not, and there is nothing to subtract from.
 */
package org.flowmend.io.release;
