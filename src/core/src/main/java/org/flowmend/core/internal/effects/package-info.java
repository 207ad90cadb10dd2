/**
 * The expectation that both the detector and the fill start from. Counts with their exposure go in; a level for each
 * pair and slot comes out. Start at {@link MainEffects}, which multiplies what the other classes here estimate.
 */
package org.flowmend.core.internal.effects;
