/**
 * What was not measured. Gaps are intervals; a {@link org.flowmend.core.gaps.Mask} turns them into the measured share
 * of each cell, one pair at a time, and {@link org.flowmend.core.gaps.GapFinder} finds those nobody declared.
 */
package org.flowmend.core.gaps;
