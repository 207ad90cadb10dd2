package org.flowmend.wps;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.flowmend.core.flows.TimeAxis;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.features.Layer;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.jspecify.annotations.Nullable;

/**
 * What a process made: layers or text, in the order of its signature. Its GeoPackage is made from these.
 *
 * @param axis the slots of its flows; null when it has none, or they are sums over one period
 */
record Outputs(List<Object> values, @Nullable TimeAxis axis) {
    static Outputs of(Object... values) {
        return new Outputs(List.of(values), null);
    }

    List<Layer<?>> layers() {
        return values.stream()
                .filter(Layer.class::isInstance)
                .<Layer<?>>map(value -> (Layer<?>) value)
                .toList();
    }

    void writeGeoPackage(Path file, Progress progress) throws IOException {
        GeoPackageWriter.write(layers(), axis, file, progress);
    }

    /** Writes the GeoPackage into a temporary file, which goes when the stream is closed. */
    InputStream openGeoPackage(BooleanSupplier cancelled) throws IOException {
        Path folder = Files.createTempDirectory("flowmend-");
        Path file = folder.resolve("result.gpkg");
        Closeable remove = () -> {
            Files.deleteIfExists(file);
            Files.deleteIfExists(folder);
        };
        try {
            writeGeoPackage(file, new Progress() {
                @Override
                public void report(String task, double fraction) {}

                @Override
                public boolean cancelled() {
                    return cancelled.getAsBoolean();
                }
            });
            return new FilterInputStream(Files.newInputStream(file)) {
                @Override
                public void close() throws IOException {
                    super.close();
                    remove.close();
                }
            };
        } catch (IOException | RuntimeException e) {
            remove.close();
            throw e;
        }
    }
}
