/**
 * Cross-validation in the shape of the real gaps. A feed goes in; folds come out, each with some measured cells hidden
 * and a weighted sample of those cells, on which any {@link Predictor} can be tuned and checked. Start at {@link Folds}.
 */
package org.flowmend.core.completion.internal.validation;
