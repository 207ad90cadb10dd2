/**
 * Open Matrix files, the HDF5 of transport models. A source goes in, and a count table comes out, with a row for each
 * cell that is not zero. Start at {@code OmxTable}.
 */
package org.flowmend.io.in.internal.omx;
