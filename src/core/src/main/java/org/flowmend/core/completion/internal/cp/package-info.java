/**
 * The paper's methods. A feed and its folds go in; a CP model of the counts comes out. Start at {@link CpMethod}. They
 * minimise, over the measured cells W and by alternating least squares,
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
 */
package org.flowmend.core.completion.internal.cp;
