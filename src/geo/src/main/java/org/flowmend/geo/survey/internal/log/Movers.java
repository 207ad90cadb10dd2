package org.flowmend.geo.survey.internal.log;

/** What the keys of traces stand for. */
public interface Movers {
    /** Whether it is a line, which is one record, rather than an object. */
    boolean isLine(int key);

    String name(int key);

    /** The name of what moves in the segment with this code. An object that changes its segment starts a new trace. */
    static String named(String name, int segment) {
        return segment == 0 ? name : name + "\t" + segment;
    }

    /** The code of a key's segment, in a job that has segments. */
    default int segment(int key) {
        return Integer.parseInt(name(key).substring(name(key).lastIndexOf('\t') + 1));
    }
}
