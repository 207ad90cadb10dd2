package org.flowmend.wps.internal.server;

import org.geotools.api.filter.capability.FunctionName;
import org.geotools.filter.FunctionExpressionImpl;
import org.geotools.filter.capability.FunctionNameImpl;
import org.jspecify.annotations.Nullable;

/**
 * The filter function {@code flowmendInWms()}: whether the request being answered is one to WMS. A published layer's
 * filter uses it to keep the blank rows, which WMS needs for quiet times, from every other service.
 */
public final class InWms extends FunctionExpressionImpl {
    private static final FunctionName NAME = new FunctionNameImpl("flowmendInWms", Boolean.class);

    public InWms() {
        super(NAME);
    }

    @Override
    public Object evaluate(@Nullable Object feature) {
        return Host.request()
                .flatMap(request -> request.call("getServiceDescriptor"))
                .filter(service ->
                        "WMS".equalsIgnoreCase(service.get("getId").value().toString()))
                .isPresent();
    }
}
