/**
 * An update as a night's work. The counts so far and the {@link org.flowmend.geo.night.Edition} that was last written go in. A
 * result whose settled slots are that edition's comes out, with a verdict on the new time and a list of what was revised. Start
 * at {@link org.flowmend.geo.night.Night}.
 *
 * <p>A slot is <em>open</em> when it is new, younger than the time to settle, or touched: its counts or what is declared of it
 * are not what they were. The model is fitted to the open slots and the weeks before them, and only their rows are taken from it.
 */
package org.flowmend.geo.night;
