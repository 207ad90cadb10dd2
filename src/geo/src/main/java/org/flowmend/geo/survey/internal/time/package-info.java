/**
 * Lays the time axis. The times of all records go into a {@code Timeline}, and the slots that cover them, outliers
 * aside, come out. Start at {@code AxisChoice}.
 */
package org.flowmend.geo.survey.internal.time;
