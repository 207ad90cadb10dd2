package org.flowmend.wps.internal.server;

import java.io.IOException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.flowmend.core.run.InputException;
import org.geotools.api.data.FeatureSource;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The layers of this server as inputs. */
public final class ServerLayers {
    private static final String WFS = "org.geoserver.wfs.WFSInfo";

    private ServerLayers() {}

    /** A layer's features that pass a filter and that this user may read. WFS's limit on one answer does not apply. */
    public static SimpleFeatureCollection open(String name, Filter filter) {
        Host layer = Host.bean("catalog")
                .call("getFeatureTypeByName", name)
                .filter(found -> found.get("enabled").isTrue() && !isKeptFromWfs(found))
                .orElseThrow(() -> new InputException("This server has no vector layer called " + name
                        + " that you may read. Name it as workspace:layer."));
        return features(layer, name, filter);
    }

    static SimpleFeatureCollection features(Host layer, String name, Filter filter) {
        Object source =
                layer.call("getFeatureSource", null, null).map(Host::value).orElse(null);
        try {
            if (source instanceof FeatureSource<?, ?> features && features.getSchema() instanceof SimpleFeatureType) {
                return DataUtilities.simple(features).getFeatures(filter);
            }
            throw new InputException("The layer " + name + " has complex features, which flowmend does not read.");
        } catch (IOException e) {
            throw new InputException("Cannot read the layer " + name + ": " + e.getMessage(), e);
        }
    }

    private static boolean isKeptFromWfs(Host layer) {
        return layer.get("isServiceConfiguration").isTrue()
                && layer.call("getDisabledServices").stream()
                        .flatMap(all -> all.elements().stream())
                        .anyMatch(service -> service.value().equals("WFS"));
    }

    /** WFS stops at its limit without a word. Features of a layer here that just reach it are taken to have been cut. */
    public static void refuseIfCut(String input, SimpleFeatureCollection features) {
        SimpleFeatureType type = features.getSchema();
        if (!Host.isPresent() || type == null || type.getName().getNamespaceURI() == null) {
            return;
        }
        Host.bean("catalog").call("getFeatureTypeByName", type.getName()).ifPresent(layer -> {
            Set<Object> limits =
                    new HashSet<>(Set.of(layer.get("getMaxFeatures").value()));
            Host server = Host.bean("geoServer");
            server.call("getService", Host.required(WFS))
                    .ifPresent(wfs -> limits.add(wfs.get("getMaxFeatures").value()));
            int size = features.size();
            if (size > 0 && limits.contains(size)) {
                throw new InputException(String.format(
                        Locale.ROOT,
                        "%s has %,d features, which is where WFS stops, so the rest would be taken for an outage. To read"
                                + " the whole layer, leave the reference out and set layers to %s=%s.",
                        input,
                        size,
                        input,
                        layer.get("prefixedName").value()));
            }
        });
    }
}
