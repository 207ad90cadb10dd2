/**
 * What the user declares about the feed. Small tables that name zones and times go in, and their rows come out on the
 * zones and the axis of the survey. Start at {@code DeclaredSpans}, for gaps and closures, or {@code ControlTotals}.
 */
package org.flowmend.geo.survey.internal.declared;
