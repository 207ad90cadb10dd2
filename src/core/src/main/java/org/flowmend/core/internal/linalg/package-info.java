/**
 * Loops over plain arrays, for the sums that are too many and too small for EJML's matrices. Arrays go in, and are
 * written in place unless a method returns one. Start at {@link Vectors}.
 */
package org.flowmend.core.internal.linalg;
