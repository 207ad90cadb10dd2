package org.flowmend.wps;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.Layer;
import org.flowmend.wps.internal.server.ServerFiles;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.Process;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;

/** Runs one job: checks its parameters, gives it threads of its own, and names its outputs. */
class FlowmendProcess implements Process {
    private final Signature signature;
    private final Function<Request, Outputs> work;

    FlowmendProcess(Signature signature, Function<Request, Outputs> work) {
        this.signature = signature;
        this.work = work;
    }

    final Signature signature() {
        return signature;
    }

    @Override
    public final Map<String, Object> execute(Map<String, Object> input, @Nullable ProgressListener given) {
        ProgressListener listener = given == null ? new NullProgressListener() : given;
        ServerLimits limits = ServerLimits.current();
        try {
            Outputs made = run(input, limits, new ListenerProgress(listener, System::nanoTime));
            Map<String, Object> outputs = new LinkedHashMap<>();
            for (int i = 0; i < made.values().size(); i++) {
                Object value = made.values().get(i);
                outputs.put(signature.outputs().get(i).key, value instanceof Layer<?> layer ? layer.features() : value);
            }
            if (signature.hasLayers()) {
                outputs.put(Signature.GEOPACKAGE, ServerFiles.output(() -> made.openGeoPackage(listener::isCanceled)));
            }
            listener.complete();
            return outputs;
        } catch (InputException | CancellationException e) {
            // No cause is attached, as GeoServer would print its message a second time.
            throw new ProcessException(readable(limits.explain(String.valueOf(e.getMessage()))));
        } catch (OutOfMemoryError e) {
            // What the job held is free again by now, so the server can go on.
            throw new ProcessException(
                    "The server ran out of memory. Choose larger cells, longer slots or a shorter period, or ask"
                            + " its administrator for a larger heap.");
        }
    }

    final Outputs run(Map<String, Object> input, ServerLimits limits, Progress progress) {
        try (Workers workers = new Workers(limits.ofJob().threads(), progress)) {
            // GeoServer cannot dismiss a job until it has shown some progress.
            workers.report("Reading", 0.01);
            Outputs outputs = work.apply(new Request(signature, input, limits, workers));
            workers.report("Writing the output", 1);
            return outputs;
        }
    }

    /** GeoServer escapes XML's special characters twice in an error, so clients would show their entities. */
    private static String readable(String message) {
        return message.replaceAll("(^|[\\s(])['\"](?![.,]?(\\s|$))", "$1‘")
                .replaceAll("['\"]", "’")
                .replace('<', '‹')
                .replace('>', '›')
                .replace('&', '＆')
                .replaceAll("\\p{Cntrl}", " ");
    }
}
