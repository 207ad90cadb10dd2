package org.flowmend.cli.publish;

import java.net.URI;
import java.net.URISyntaxException;
import org.flowmend.core.run.InputException;

/** A GeoServer's base address, ending in a slash. */
record Address(URI base) {
    /** Also takes the address of its web interface or of a service, as copied from a browser. */
    static Address of(String text) {
        if (text.matches("[^/]*//[^/]*@.*")) {
            throw new InputException("Leave the user and password out of --server. Use --user and GEOSERVER_PASSWORD.");
        }
        String expected = "--server takes an address such as http://localhost:8080/geoserver, not '" + text + "'.";
        try {
            URI uri = new URI(text.strip()
                            .replaceFirst("[?#].*", "")
                            .replaceFirst("(?<!/)/(web(/.*)?|rest|ows|wms|wps|index\\.html)?/*$", "")
                    + "/");
            if (uri.getHost() == null || !("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))) {
                throw new InputException(expected);
            }
            return new Address(uri);
        } catch (URISyntaxException e) {
            throw new InputException(expected, e);
        }
    }

    URI resolve(String path) {
        return base.resolve(path);
    }

    /** True when a password would cross a network in the clear. */
    boolean isExposed() {
        return base.getScheme().equals("http") && !base.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }
}
