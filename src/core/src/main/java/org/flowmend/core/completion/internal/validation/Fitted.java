package org.flowmend.core.completion.internal.validation;

import java.util.List;
import java.util.Map;

/**
 * What every method gives.
 *
 * @param model fitted to all measured cells
 * @param heldOut estimates of hidden cells that took no part in any choice
 * @param settings those given and those chosen, by name
 */
public record Fitted(Predictor model, List<HeldOutCell> heldOut, Map<String, Object> settings) {}
