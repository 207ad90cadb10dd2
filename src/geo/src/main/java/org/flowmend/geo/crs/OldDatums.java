package org.flowmend.geo.crs;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;

/**
 * A shapefile's .prj names its datum and leaves out the shift to WGS 84, which for the national grids of the last
 * century is 100 m and more. The EPSG database has the shift under that name.
 */
final class OldDatums {
    /** Within a metre or two of WGS 84, and not worth opening the database for. */
    private static final Pattern MODERN = Pattern.compile(
            "(?i)DATUM\\[\"[^\"]*(WGS.?(19)?84|ETRS|American.[^\"]*1983|NAD.?(19)?83|GDA|199[345]|20\\d\\d)");

    /** EPSG numbers such a datum this far above its geographic system. */
    private static final int DATUM_OFFSET = 2000;

    private OldDatums() {}

    /** Whether positions in this WKT would be off as it stands. */
    static boolean lacksShift(String wkt) {
        return !wkt.contains("TOWGS84") && !MODERN.matcher(wkt).find();
    }

    /** EPSG's geographic system on the datum of this name and ellipsoid. */
    static Optional<GeographicCRS> find(GeodeticDatum datum) {
        String own = datum.getName().getCode().replaceFirst("^D_", "");
        return Stream.concat(
                        Stream.of(own, own.replace('_', ' '), own.replace('_', '-')),
                        datum.getAlias().stream().map(alias -> alias.tip().toString()))
                .flatMap(name -> Stream.of(name, name.replaceFirst(" 19(\\d\\d)$", "$1")))
                .distinct()
                .flatMap(name -> Stream.concat(named(name, false).stream(), named(name, true).stream()))
                .filter(known -> Math.abs(radius(known.getDatum()) - radius(datum)) < 1)
                .findFirst();
    }

    private static double radius(GeodeticDatum datum) {
        return datum.getEllipsoid().getSemiMajorAxis();
    }

    private static Optional<GeographicCRS> named(String name, boolean system) {
        try {
            int code = system
                    ? code(ReferencingFactoryFinder.getCRSAuthorityFactory("EPSG", null)
                            .createGeographicCRS(name))
                    : code(ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
                                    .createGeodeticDatum(name))
                            - DATUM_OFFSET;
            return Optional.of(CRS.getAuthorityFactory(true).createGeographicCRS("EPSG:" + code));
        } catch (FactoryException e) {
            return Optional.empty();
        }
    }

    private static int code(IdentifiedObject known) {
        return Integer.parseInt(known.getIdentifiers().iterator().next().getCode());
    }
}
