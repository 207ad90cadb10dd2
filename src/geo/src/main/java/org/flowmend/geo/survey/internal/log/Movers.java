package org.flowmend.geo.survey.internal.log;

/** What the keys of traces stand for. */
public interface Movers {
    /** Whether it is a line, which is one record, rather than an object. */
    boolean isLine(int key);

    String name(int key);
}
