/**
 * The origin x destination x slot tensor, held sparse by pair, and its time axis.
 *
 * <p>Zones are numbers from 0. Times are milliseconds since the epoch, and every end is exclusive.
 */
package org.flowmend.core.flows;
