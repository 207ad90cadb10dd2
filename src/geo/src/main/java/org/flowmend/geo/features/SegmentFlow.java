package org.flowmend.geo.features;

/** A row of the segments layer. */
public record SegmentFlow(Flow flow, String segment) {}
