/**
 * Two tables of counts side by side, as when new records are added to a result. {@code Cells} combines them, and {@code
 * Likeness} tells whether the second repeats the first.
 */
package org.flowmend.geo.survey.internal.merging;
