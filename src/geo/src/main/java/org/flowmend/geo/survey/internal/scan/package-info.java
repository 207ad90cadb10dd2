/**
 * The one pass over all movements. Tables and their layouts go in; a filled log, the times and places that were seen,
 * and the tally come out. Start at {@code MovementScan}.
 */
package org.flowmend.geo.survey.internal.scan;
