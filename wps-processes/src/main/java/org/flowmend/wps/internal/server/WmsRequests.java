package org.flowmend.wps.internal.server;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowmend.io.publish.Publisher;
import org.jspecify.annotations.Nullable;

/**
 * GeoServer's hook on requests, declared in applicationContext.xml. It touches WMS requests for flowmend's layers alone:
 * it reads a TIME that GeoServer could not, and has a click on a group ask its top layer first.
 */
public final class WmsRequests implements InvocationHandler {
    private static final Logger LOG = Logger.getLogger(WmsRequests.class.getName());

    /** GeoServer's own limit, unless an administrator has set another. */
    private static final int USUAL_TIMES = 100;

    /** A time for each day of a year. SQLite refuses a filter of a thousand. */
    private static final int MOST_TIMES = 400;

    /** A plus that was not escaped in the address arrives as a space. */
    private static final Pattern WITH_OFFSET = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,3})?)?)([-+ ])(\\d\\d(?::?\\d\\d)?)");

    private WmsRequests() {}

    /** {@code type} is GeoServer's DispatcherCallback, which this extension is not compiled against. */
    public static <T> T callback(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new WmsRequests()));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
        try {
            switch (method.getName()) {
                case "equals" -> {
                    return Proxy.isProxyClass(arguments[0].getClass())
                            && equals(Proxy.getInvocationHandler(arguments[0]));
                }
                case "hashCode" -> {
                    return hashCode();
                }
                case "toString" -> {
                    return toString();
                }
                case "serviceDispatched" -> readTime(new Host(arguments[0]), new Host(arguments[1]));
                case "operationDispatched" -> askTopLayerFirst(new Host(arguments[1]));
                default -> {}
            }
        } catch (RuntimeException e) {
            LOG.log(Level.FINE, "The request is left as GeoServer read it", e);
        }
        // To GeoServer, null means that it keeps what it has.
        return null;
    }

    @SuppressWarnings("unchecked")
    private static void readTime(Host request, Host service) {
        if (request.call("getError").isEmpty()
                || !"WMS".equalsIgnoreCase(service.get("getId").value().toString())) {
            return;
        }
        Map<String, Object> others =
                new HashMap<>((Map<String, Object>) request.get("getRawKvp").value());
        if (others.remove("TIME") instanceof String time
                && others.get("LAYERS") instanceof String layers
                && Stream.of(layers.split(",", -1)).allMatch(WmsRequests::isOurs)) {
            int set = (Integer)
                    Host.bean("wms").get("getMaxRequestedDimensionValues").value();
            Host times = Host.create("org.geoserver.ows.kvp.TimeParser", set == USUAL_TIMES ? MOST_TIMES : set)
                    .get("parse", inUtc(time));
            List<Host> errors = Host.statics("org.geoserver.ows.util.KvpUtils")
                    .get("parse", others)
                    .elements();
            ((Map<String, Object>) request.get("getKvp").value()).put("TIME", times.value());
            request.call("setError", errors.isEmpty() ? null : errors.get(0));
        }
    }

    /** Each time keeps its precision, since GeoServer takes 08:20 for that whole minute. */
    static String inUtc(String times) {
        return WITH_OFFSET.matcher(times).replaceAll(time -> {
            String utc = OffsetDateTime.parse(time.group(1) + "Z")
                    .withOffsetSameLocal(ZoneOffset.of(time.group(2).replace(' ', '+') + time.group(3)))
                    .withOffsetSameInstant(ZoneOffset.UTC)
                    .toString();
            int minute = "2016-06-01T08:20".length();
            return utc.substring(0, minute) + time.group(1).substring(minute) + "Z";
        });
    }

    private static boolean isOurs(String name) {
        Host catalog = Host.bean("catalog");
        return catalog.call("getLayerByName", name)
                .map(List::of)
                .or(() -> catalog.call("getLayerGroupByName", name)
                        .map(group -> group.get("layers").elements()))
                .filter(layers -> layers.stream().allMatch(WmsRequests::isPublished))
                .isPresent();
    }

    private static boolean isPublished(Host layer) {
        return layer.call("getResource")
                .flatMap(resource -> resource.get("getStore").call("getDescription"))
                .filter(description -> description.value().equals(Publisher.MARK))
                .isPresent();
    }

    /** GeoServer asks a group's layers from the bottom up and stops at the first answer, which is the zone. */
    private static void askTopLayerFirst(Host operation) {
        Object[] parameters = (Object[]) operation.get("getParameters").value();
        if (parameters.length == 0
                || parameters[0] == null
                || !parameters[0].getClass().getSimpleName().equals("GetFeatureInfoRequest")) {
            return;
        }
        Host click = new Host(parameters[0]);
        Host map = click.get("getGetMapRequest");
        // These go by position, so they would be given to the wrong layers.
        boolean differ = Stream.of(map.call("getFilter"), map.call("getViewParams"), click.call("getPropertyNames"))
                .flatMap(Optional::stream)
                .anyMatch(each -> new HashSet<>((List<?>) each.value()).size() > 1);
        List<?> layers = (List<?>) click.get("getQueryLayers").value();
        String asked = String.valueOf(((Map<?, ?>) click.get("getRawKvp").value()).get("QUERY_LAYERS"));
        if (differ || layers.size() == asked.split(",", -1).length) {
            return;
        }
        int from = 0;
        for (int at = 0; at <= layers.size(); at++) {
            if (at == layers.size() || !isPublished(new Host(layers.get(at)))) {
                Collections.reverse(layers.subList(from, at));
                from = at + 1;
            }
        }
    }
}
