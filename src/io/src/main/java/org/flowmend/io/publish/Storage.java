package org.flowmend.io.publish;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.flowmend.io.gpkg.StoredResult;

/** Where GeoServer reads the layers from: an uploaded GeoPackage, or a database. */
public interface Storage {
    /** GeoServer's name for the type of store. */
    String type();

    /** Puts a served copy there, and gives the connection parameters of a store that reads it. */
    Map<String, String> put(StoredResult served) throws IOException;

    /** What that store calls one of the result's layers or views. */
    String table(String name);

    /** Takes {@link #put} back, as far as that can be done. Says what is left, or nothing when all is as it was. */
    Optional<String> takeBack() throws IOException;
}
