/**
 * The one path that both front ends take: records, zones, counts and gaps, model, rows.
 * {@link org.flowmend.geo.pipeline.Pipeline} is the way in.
 */
package org.flowmend.geo.pipeline;
