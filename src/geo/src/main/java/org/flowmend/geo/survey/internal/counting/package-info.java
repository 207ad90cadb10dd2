/**
 * Counts flows. The tracks of the log, the zones and the axis go in, and counts by origin, destination and slot come
 * out. Start at {@code Counting}.
 */
package org.flowmend.geo.survey.internal.counting;
