/** Turns amounts and times into the words of a map's caption and of its answer to a click. Start at {@code Wording}. */
package org.flowmend.geo.features.internal.words;
