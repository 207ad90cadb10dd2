/**
 * Puts records in zones. A position or an id goes in, and the number of a <em>place</em> comes out: a zone, or a grid
 * cell or an id that becomes one once all records are read. Start at {@code ZoneSystem}, which chooses the kind of
 * places, and {@code Placer}, which reads them from rows.
 */
package org.flowmend.geo.survey.internal.placing;
