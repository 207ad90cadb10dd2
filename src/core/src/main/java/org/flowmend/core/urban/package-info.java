/**
 * The character of a zone, from its points of interest (Ben Said and Erradi).
 *
 * <p>With {@code p} the shares of a zone's categories: richness is their number, diversity is {@code exp(-sum p ln p)}
 * and concentration is {@code 1 / sum p^2}, the Hill numbers of order 0, 1 and 2. Convenience is the share of transport
 * POIs. The similarity of two zones is the cosine of their vectors of these four.
 */
package org.flowmend.core.urban;
