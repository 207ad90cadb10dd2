package org.flowmend.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.flowmend.core.run.InputException;
import org.flowmend.core.run.Progress;
import org.flowmend.core.run.Workers;
import org.flowmend.geo.features.Layer;
import org.flowmend.wps.internal.server.ServerFiles;
import org.geotools.api.data.Parameter;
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
            Map<String, Object> outputs = new LinkedHashMap<>();
            run(
                    input,
                    limits,
                    new ListenerProgress(listener, System::nanoTime),
                    (output, value) -> outputs.put(output.key, served(output, value, listener)));
            listener.complete();
            return outputs;
        } catch (InputException | CancellationException e) {
            // No cause is attached, as GeoServer would print its message a second time.
            throw new ProcessException(readable(limits.explain(String.valueOf(e.getMessage()))));
        } catch (IOException | UncheckedIOException e) {
            throw new ProcessException(readable(signature.name() + " failed: " + e.getMessage()), e);
        } catch (OutOfMemoryError e) {
            // What the job held is free again by now, so the server can go on.
            throw new ProcessException(
                    "The server ran out of memory. Choose larger cells, longer slots or a shorter period, or ask"
                            + " its administrator for a larger heap.");
        }
    }

    private static Object served(Parameter<?> output, Object value, ProgressListener listener) {
        if (value instanceof Outputs.Folder folder) {
            return served(output, folder.zipped(), listener);
        } else if (value instanceof Outputs.Written file) {
            return ServerFiles.output(() -> file.open(listener::isCanceled), Signature.mimeType(output));
        }
        return value instanceof Layer<?> layer ? layer.features() : value;
    }

    /** Takes each output while the job still has its threads. */
    @FunctionalInterface
    interface Sink {
        void take(Parameter<?> output, Object value) throws IOException;
    }

    final void run(Map<String, Object> input, ServerLimits limits, Progress progress, Sink sink) throws IOException {
        try (Workers workers = new Workers(limits.ofJob().threads(), progress)) {
            // GeoServer cannot dismiss a job until it has shown some progress.
            workers.report("Reading", 0.01);
            Outputs made = work.apply(new Request(signature, input, limits, workers));
            workers.report("Writing the output", 1);
            int index = 0;
            for (Parameter<?> output : signature.results().values()) {
                sink.take(output, index < made.values().size() ? made.values().get(index++) : made.geoPackage());
            }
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
