/**
 * One job from end to end. Inputs and settings go in; a {@link org.flowmend.geo.pipeline.Result} or an {@link
 * org.flowmend.geo.pipeline.Evaluation} comes out, with its report. Start at {@link org.flowmend.geo.pipeline.Pipeline}.
 */
package org.flowmend.geo.pipeline;
