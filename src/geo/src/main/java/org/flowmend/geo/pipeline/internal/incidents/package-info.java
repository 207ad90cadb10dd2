/**
 * Tells of each fault once. The rows of the gaps and closures go in; they come out numbered by incident, each incident
 * with its story in plain words. Start at {@link org.flowmend.geo.pipeline.internal.incidents.Incidents}.
 */
package org.flowmend.geo.pipeline.internal.incidents;
