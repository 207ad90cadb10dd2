/**
 * Puts into words and values what the model says beyond the fill: what the weather does, which days are holidays, what
 * will come, and what a change did. Each class gives one {@link org.flowmend.geo.pipeline.internal.outlook.Section} of
 * the report.
 */
package org.flowmend.geo.pipeline.internal.outlook;
