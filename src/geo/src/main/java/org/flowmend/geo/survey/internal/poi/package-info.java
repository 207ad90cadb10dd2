/**
 * Points of interest. Their tables and the zones go in, and the urban features of each zone come out. Start at {@code
 * Pois}.
 */
package org.flowmend.geo.survey.internal.poi;
