/** Writes results to files, and puts those files into their folder together or not at all. */
package org.flowmend.io.out;
