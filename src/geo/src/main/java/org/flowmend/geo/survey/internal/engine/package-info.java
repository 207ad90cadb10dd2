/**
 * Where the movements are read and counted: on this machine's threads, or on a cluster. Start at {@code Engine}.
 *
 * <p>On a cluster, each worker recognises the tables as the driver did and reads its share into chunks of a log, which
 * stay with it ({@code ReadStep}). The driver gathers what the workers found, and settles the zones and the axis as one
 * machine would. The chunks are then cut into short runs in order of time ({@code CutStep}), which are grouped by object,
 * or for trips by origin, and counted as they stream past ({@code CountStep}). The cells are added up by origin
 * ({@code CellPackets}), and only those sums come to the driver.
 */
package org.flowmend.geo.survey.internal.engine;
