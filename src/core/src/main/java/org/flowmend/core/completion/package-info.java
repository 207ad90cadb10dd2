/**
 * Fills the gaps. Counts and what is known of them go in as a {@link org.flowmend.core.completion.Coverage}, which also
 * finds the gaps and closures that nobody declared. Out comes a {@link org.flowmend.core.completion.Completion}: for each
 * cell, what to add to its count, why, and with what interval. Start there; docs/method.md has the reasons.
 *
 * <p>The work lies in {@code internal}, in this order: {@code evidence} turns shares, bounds and sums into counts with
 * exposures; {@code validation} hides some of them; {@code auto} or {@code cp} fits a model of the means, with {@code
 * gravity} for the pairs' totals; {@code interval} learns the errors; and {@code estimate} puts the cells together.
 */
package org.flowmend.core.completion;
