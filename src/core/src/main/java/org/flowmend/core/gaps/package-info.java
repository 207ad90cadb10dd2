/**
 * What was not measured. Gaps, closures and other {@link org.flowmend.core.gaps.Evidence} go in; out comes a {@link
 * org.flowmend.core.gaps.Mask} with the measured share of each cell. Start at {@link
 * org.flowmend.core.gaps.Observations}, and at {@link org.flowmend.core.gaps.GapFinder} for gaps that nobody declared.
 */
package org.flowmend.core.gaps;
