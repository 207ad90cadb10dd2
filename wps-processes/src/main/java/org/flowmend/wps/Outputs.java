package org.flowmend.wps;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.flowmend.core.run.Progress;
import org.flowmend.geo.features.Layer;
import org.flowmend.io.gpkg.GeoPackageWriter;
import org.flowmend.io.out.Scratch;

/**
 * What a process made, in the order of its signature: layers, text, or files that are written if they are asked for.
 *
 * @param geoPackage writes all its layers into one file
 */
record Outputs(List<Object> values, Written geoPackage) {
    /** Writes a file. */
    @FunctionalInterface
    interface Written {
        void write(Path file, Progress progress) throws IOException;

        /** Writes it into a temporary file, which goes when the stream is closed. */
        default InputStream open(BooleanSupplier cancelled) throws IOException {
            Scratch scratch = new Scratch();
            Path file = scratch.folder().resolve("output");
            try {
                write(file, new Progress() {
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
                        scratch.close();
                    }
                };
            } catch (IOException | RuntimeException e) {
                scratch.close();
                throw e;
            }
        }
    }

    /** Writes into a folder. A server gives its files as a zip. */
    @FunctionalInterface
    interface Folder {
        void write(Path folder) throws IOException;

        default Written zipped() {
            return (file, progress) -> {
                try (Scratch scratch = new Scratch();
                        ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
                    write(scratch.folder());
                    try (Stream<Path> files = Files.list(scratch.folder())) {
                        for (Path each : files.filter(each -> !each.endsWith(".flowmend-lock"))
                                .sorted()
                                .toList()) {
                            zip.putNextEntry(new ZipEntry(each.getFileName().toString()));
                            Files.copy(each, zip);
                        }
                    }
                }
            };
        }
    }

    static Outputs of(Object... values) {
        return new Outputs(
                List.of(values),
                (file, progress) -> GeoPackageWriter.write(layers(List.of(values)), null, file, progress));
    }

    static List<Layer<?>> layers(List<Object> values) {
        return values.stream()
                .filter(Layer.class::isInstance)
                .<Layer<?>>map(value -> (Layer<?>) value)
                .toList();
    }

    static Written bytes(byte[] content) {
        return (file, progress) -> Files.write(file, content);
    }
}
