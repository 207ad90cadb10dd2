package org.flowmend.io.in.internal.source;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.flowmend.core.run.InputException;
import org.flowmend.geo.options.InputOptions;
import org.flowmend.geo.options.Settings;

/** One of the tables in a file that may hold several: a sheet, a matrix or a layer. */
public abstract class FileLayer extends FileTable {
    private final String layer;

    /** {@code layer} is blank where there is no need to name it. */
    protected FileLayer(Source source, String unit, String layer) {
        super(source, unit);
        this.layer = layer;
    }

    /** Those of a file's layers that the user names. */
    public static List<String> named(Collection<String> layers, Settings settings) {
        String given = settings.find(InputOptions.LAYER).orElse("");
        List<String> names = Arrays.asList(given.split("\\s*,\\s*", -1));
        return layers.stream()
                .filter(layer -> !given.isEmpty() && (names.contains(layer.strip()) || given.equals(layer)))
                .toList();
    }

    /** The only layer of a file, or those that the user names. {@code noun} is what the format calls them. */
    public static List<String> chosen(Source source, String noun, List<String> layers, Settings settings) {
        List<String> chosen = layers.size() == 1 ? layers : named(layers, settings);
        if (chosen.isEmpty()) {
            throw choice(source, noun, layers, settings);
        }
        return chosen;
    }

    /** The refusal of a file of whose layers none is named. */
    public static InputException choice(Source source, String noun, List<String> layers, Settings settings) {
        return new InputException(source.name()
                + (layers.isEmpty()
                        ? " has no " + noun + "."
                        : " has the " + noun + " " + layers.subList(0, Math.min(layers.size(), 50))
                                + ". Name the one to read with " + settings.spelling(InputOptions.LAYER) + "."));
    }

    @Override
    public final String name() {
        return source.name() + (layer.isEmpty() ? "" : " [" + layer + "]");
    }

    @Override
    public final String identity() {
        return source.identity() + "#" + layer;
    }
}
