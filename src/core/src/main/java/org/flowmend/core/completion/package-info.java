/**
 * Fills the gaps. {@link org.flowmend.core.completion.Completion} is the way in; docs/method.md has the reasons.
 *
 * <p>The CP methods minimise, over the measured cells W and by alternating least squares,
 *
 * <pre>
 * |W * (X - [[A,B,C]])|^2 + lambda (|A|^2 + |B|^2 + |C|^2)
 *     + beta (|[[PA,B,C]]|^2 + |[[A,PB,C]]|^2 + |[[A,B,QC]]|^2)
 * </pre>
 *
 * As printed by Ben Said and Erradi, P is U and Q is To. In {@code urban-cp}, P is the identity less U with its rows
 * normalised, and Q is To without its last rows. With {@code *} elementwise, the step for A solves
 *
 * <pre>
 * a_i (sum_jk w_ijk v v' + lambda I + beta ((PB)'PB * C'C + B'B * (QC)'QC)) + beta (P'PA)_i (B'B * C'C)
 *     = sum_jk w_ijk x_ijk v,    v = b_j * c_k
 * </pre>
 *
 * and those for B and C follow by symmetry.
 *
 * <p>The default method multiplies effects, each shrunk towards 1:
 *
 * <pre>
 * pair total x network series x origin's seasons x destination's seasons   (MainEffects)
 *     x low-rank seasons x low-rank events x pair's seasons                (InteractionEffects)
 *     x exp(weights . signs)                                               (ResidualFeatures, ResidualRegression)
 * </pre>
 */
package org.flowmend.core.completion;
