package org.flowmend.geo.table;

import org.locationtech.jts.geom.Envelope;

/** A map of a city or a country, which has rows only once it is known what part of it is wanted. */
public interface Extract extends Table {
    /**
     * What lies in a box, with geometries in WGS 84.
     *
     * @param pois points with the columns {@code category}, {@code name} and {@code wikidata}
     * @param map shapes with the columns {@code kind}, {@code name} and {@code credit}
     */
    record Part(Table pois, Table map) {}

    /** Reads the part in a box of degrees. */
    Part within(Envelope box);
}
