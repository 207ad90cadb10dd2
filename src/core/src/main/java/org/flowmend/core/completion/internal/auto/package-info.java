/**
 * The default method. A feed and its folds go in; a model of every cell's mean comes out, with its estimates of the
 * held-out cells. Start at {@link AutoMethod}. The model multiplies effects, each shrunk towards 1:
 *
 * <pre>
 * pair's total x network's level x origin's effects x destination's effects   (MainEffects)
 *     x low-rank seasons x low-rank events x pair's seasons                   (InteractionEffects)
 *     x exp(weights . features)                                               (ResidualFeatures, ResidualRegression)
 * </pre>
 */
package org.flowmend.core.completion.internal.auto;
