/**
 * What cells say in words, in many languages. The text of a cell goes in, and its meaning comes out: a total, an
 * unknown place, a withheld count. Start at {@code Labels}.
 */
package org.flowmend.geo.columns.internal;
