/**
 * Delimited text. A source goes in, and rows come out once its separator and its header are found. A large file is
 * split so that threads can share it. Start at {@code TextTable}.
 */
package org.flowmend.io.in.internal.csv;
