/**
 * The totals of pairs that were seen little or never. The measured pairs' totals and the zones' places and urban
 * features go in; a total for any pair comes out. Start at {@link GravityModel}.
 */
package org.flowmend.core.completion.internal.gravity;
