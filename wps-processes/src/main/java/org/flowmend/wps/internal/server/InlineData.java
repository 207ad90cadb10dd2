package org.flowmend.wps.internal.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The text of the request that is being run, as it was before GeoServer made features of it. */
public final class InlineData {
    private InlineData() {}

    /** Each value that the request gives for an input. Empty unless all are written into the request itself. */
    public static Optional<List<String>> of(String input) {

        try {

            Object[] parameters = (Object[]) Host.request()
                    .orElseThrow()
                    .get("getOperation")
                    .get("getParameters")
                    .value();
            List<String> texts = new ArrayList<>();
            for (Host given :
                    new Host(parameters[0]).get("getDataInputs").get("getInput").elements()) {
                if (given.get("getIdentifier").get("getValue").value().equals(input)) {
                    given.get("getData")
                            .get("getComplexData")
                            .get("getData")
                            .elements()
                            .forEach(part -> texts.add(part.value().toString()));
                }
            }
            return Optional.<List<String>>of(texts).filter(all -> !all.isEmpty());
        } catch (RuntimeException referenceOrOtherRequest) {
            return Optional.empty();
        }
    }
}
