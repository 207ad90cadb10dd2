/**
 * Holds all records between reading and counting, at a few bytes each. Times and places go in under a key, in any
 * order, and come out as one {@code Track} for each key. Start at {@code TrackLog}.
 */
package org.flowmend.geo.survey.internal.log;
